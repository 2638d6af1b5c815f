#include "support/words.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace nonsep::detail {
namespace {

template <class Number>
std::optional<Number> parse_whole_word(std::string_view word) {
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

/// Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
std::optional<double> parse_short_decimal(std::string_view word) {
  if (word.empty() || word.size() > 15 || !is_digit(word[0])) return std::nullopt;
  std::int64_t digits = 0;
  std::int64_t divisor = 0;  // until the point
  for (const char c : word) {
    if (is_digit(c)) {
      digits = (10 * digits) + (c - '0');
      divisor *= 10;
    } else if (c == '.' && divisor == 0) {
      divisor = 1;
    } else {
      return std::nullopt;
    }
  }
  return static_cast<double>(digits) / static_cast<double>(std::max<std::int64_t>(divisor, 1));
}

}  // namespace

std::string_view trim_padded(std::string_view text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    if (text.starts_with(no_break_space)) text.remove_prefix(2);
    if (text.ends_with(no_break_space)) text.remove_suffix(2);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string folded_name(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return c == '_' || c == ' ' || c == '-'; });
  return word;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  constexpr std::size_t compared = 64;
  a = a.substr(0, compared);
  b = b.substr(0, compared);
  std::array<std::array<std::size_t, compared + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
    }
  }
  return rows[a.size() % 3][b.size()];
}

bool is_alike(std::string_view typed, std::string_view known) {
  const std::size_t slips = edit_distance(typed, known);
  return (slips < typed.size() && slips <= 1 + (typed.size() / 4)) ||
         (typed.size() > 3 && contains(known, typed));
}

std::optional<std::uint64_t> parse_count(std::string_view word) {
  return parse_whole_word<std::uint64_t>(word);
}

std::optional<double> parse_real(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  if (const std::optional<double> value = parse_short_decimal(word)) return value;
  const std::optional<double> value = parse_whole_word<double>(word);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

}  // namespace nonsep::detail
