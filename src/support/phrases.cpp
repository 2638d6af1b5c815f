#include "support/phrases.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

std::string and_more(std::size_t count, std::size_t shown) {
  return count > shown ? " and " + std::to_string(count - shown) + " more" : "";
}

}  // namespace

std::string count_of(std::size_t count, std::string_view singular, std::string_view plural) {
  const std::string number = std::to_string(count) + " ";
  if (count == 1) return number + std::string(singular);
  return number + (plural.empty() ? std::string(singular) + "s" : std::string(plural));
}

std::string rounded(Length number, int digits, bool upwards) {
  const double value = number.real();
  if (number.is_integer() || value < 1e-9 || value > 1e15)
    return value == 0 ? "0" : to_string(number);
  const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(value))));
  const double scale = std::pow(10.0, decimals);
  double units = std::round(value * scale);
  if (upwards && units / scale < value) ++units;
  std::array<char, 64> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), units / scale,
                                     std::chars_format::fixed)
                           .ptr};
}

std::string join(const std::vector<std::string>& texts, std::string_view separator,
                 std::size_t most) {
  std::string list;
  for (std::size_t i = 0; i < std::min(texts.size(), most); ++i)
    list.append(i == 0 ? "" : separator).append(texts[i]);
  return list + and_more(texts.size(), most);
}

std::string csv_field(const std::string& text) {
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string spell_choice(const std::string& attribute, const std::vector<std::string>& values) {
  std::string list;
  std::set<std::string_view> seen;
  for (const std::string& value : values) {
    if (seen.insert(value).second) list.append(list.empty() ? "" : ",").append(csv_field(value));
  }
  return attribute.empty() ? list : attribute + "=" + list;
}

std::string quote_all(const std::vector<std::string>& texts) {
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t i = 0; i < std::min(texts.size(), most); ++i) {
    list += (i == 0 ? "" : ", ") + quote(texts[i]);
  }
  return list + and_more(texts.size(), most);
}

Phrase list_vertices(std::span<const std::uint32_t> vertices, const char* separator,
                     std::size_t most) {
  Phrase list;
  for (std::size_t i = 0; i < std::min(vertices.size(), most); ++i) {
    if (i > 0) list += separator;
    list += Phrase::vertex(vertices[i]);
  }
  return list + and_more(vertices.size(), most);
}

Message NamedFile::message(std::size_t line, std::string_view value, Phrase problem,
                           Phrase remedy) const {
  return {std::move(problem), std::move(remedy), std::string(value), name_, line};
}

void NamedFile::fail(std::size_t line, std::string_view value, Phrase problem,
                     Phrase remedy) const {
  throw InputError(message(line, value, std::move(problem), std::move(remedy)));
}

void NamedFile::fail(std::size_t line, Message message) const {
  message.file = name_;
  message.line = line;
  throw InputError(std::move(message));
}

void NamedFile::require_count(std::size_t line, std::uint64_t promised, std::uint64_t found,
                              std::string_view things) const {
  if (promised == found) return;
  fail(line, std::to_string(promised),
       "the header promises " + std::to_string(promised) + " " + std::string(things) +
           " but the file has " + std::to_string(found),
       found < promised ? "it may be truncated, or else correct the header"
                        : "correct the header, or remove the surplus");
}

}  // namespace nonsep::detail
