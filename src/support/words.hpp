// Characters, words and plain numbers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace nonsep::detail {

inline bool is_blank(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

inline bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

inline bool is_among(std::string_view word, std::initializer_list<std::string_view> list) {
  return std::find(list.begin(), list.end(), word) != list.end();
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string_view trim_padded(std::string_view text);
/// Without blanks, and no-break spaces, at either end.
inline std::string_view trim(std::string_view text) {
  const auto is_plain = [](char c) { return static_cast<signed char>(c) > ' '; };
  return !text.empty() && is_plain(text.front()) && is_plain(text.back()) ? text
                                                                          : trim_padded(text);
}
/// For keywords: it changes ASCII letters only.
std::string lower_case(std::string_view text);
/// For the name of a column: in lower case, without blanks, underscores or hyphens.
std::string folded_name(std::string_view name);

/// The fewest bytes to insert, delete, replace or swap with the next, among the first 64 of each.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// Whether whoever typed the one may have meant the other: it is a part of that, or a few slips
/// off.
bool is_alike(std::string_view typed, std::string_view known);

/// Digits and nothing else.
std::optional<std::uint64_t> parse_count(std::string_view word);
/// A finite number, with a decimal point.
std::optional<double> parse_real(std::string_view word);

}  // namespace nonsep::detail
