#include "report/escape.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "nonsep/report.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

struct Character {
  char32_t code;
  std::size_t size;  ///< 0 if the text does not start with a character in UTF-8
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) return {lead, 1};
  if (size == 1 || size > std::min<std::size_t>(4, text.size())) return {lead, 0};
  char32_t code = lead & (0x7fU >> size);
  for (const char c : text.substr(1, size - 1)) {
    if ((c & 0xc0) != 0x80) return {lead, 0};
    code = code << 6 | (c & 0x3f);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool valid = code >= least[size] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return valid ? Character{code, size} : Character{lead, 0};
}

bool is_harmless(char32_t code) {
  return code >= 0x20 && (code < 0x7f || code > 0x9f) && (code < 0x2028 || code > 0x202e) &&
         (code < 0x2066 || code > 0x2069) && code != 0xfffe && code != 0xffff;
}

void append_hex(std::string& text, char32_t code, int digits) {
  for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4)
    text += "0123456789abcdef"[code >> shift & 15];
}

}  // namespace

void append_json_string(std::string& json, std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  json += '"';
  while (!text.empty()) {
    const std::size_t plain = std::find_if_not(text.begin(), text.end(), is_plain) - text.begin();
    json += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    auto [code, size] = first_character(text);
    if (size == 0) code = 0xfffd;
    if (const std::size_t place = std::string_view("\"\\\b\f\n\r\t").find(text[0]);
        place != std::string_view::npos) {
      json.append({'\\', "\"\\bfnrt"[place]});
    } else if (code < 0x10000) {
      append_hex(json += "\\u", code, 4);
    } else {
      append_hex(json += "\\u", 0xd7c0 + (code >> 10), 4);
      append_hex(json += "\\u", 0xdc00 + (code & 0x3ff), 4);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  json += '"';
}

std::string csv_cell(std::string_view text) {
  std::string shown = printable(text);
  const std::string_view start = trim(shown);
  if (start.find_first_of("=+-@") == 0 && !parse_real(start)) shown.insert(0, 1, '\'');
  return csv_field(shown);
}

std::string csv_amount(Length amount) {
  constexpr int digits = 8;
  return rounded(amount, digits);
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool is_special = c == '&' || c == '<' || c == '>' || c == '"' || c == '\'';
    escaped += is_special ? "&#" + std::to_string(c) + ";" : std::string(1, c);
  }
  return escaped;
}

std::string abbreviated(std::string_view text, std::size_t most) {
  std::size_t end = 0;
  for (std::size_t count = 0; end < text.size() && count < most; ++count)
    end += std::max<std::size_t>(first_character(text.substr(end)).size, 1);
  return end + 1 >= text.size() ? std::string(text) : std::string(text.substr(0, end)) + "...";
}

std::string markup(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '\\') {
      escaped += "\\\\";  // DOT reads \N and the like even in its HTML labels
    } else if (c == '&' || c == '<' || c == '>' || c == '"' || c == ']') {
      escaped.append("&#").append(std::to_string(c)).append(";");
    } else {
      escaped += c;
    }
  }
  return escaped;
}

}  // namespace nonsep::detail

std::string nonsep::printable(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; })) {
    return std::string(text);
  }
  std::string shown;
  while (!text.empty()) {
    const auto [code, size] = detail::first_character(text);
    if (size > 0 && detail::is_harmless(code)) {
      shown += text.substr(0, size);
    } else {
      detail::append_hex(shown += code < 0x100 ? "\\x" : "\\u", code, code < 0x100 ? 2 : 4);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return shown;
}
