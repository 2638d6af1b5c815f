#include "records/suspect_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "network/unicode.hpp"
#include "nonsep/network_builder.hpp"
#include "support/name_queue.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// As R, pandas, SQL, JavaScript, Julia and spreadsheets write them. "Na" and "Nan" are places.
constexpr auto placeholders = std::to_array<std::string_view>(
    {"NA",      "N/A",    "n/a",    "<NA>",      "NULL",    "null",    "Null",   "(null)",
     "<null>",  "<Null>", "[NULL]", "\\N",       "None",    "nan",     "NaN",    "NAN",
     "-nan",    "NaT",    "nil",    "undefined", "missing", "(blank)", "-",      "--",
     "\u2013",  "\u2014", "?",      "#N/A",      "#NA",     "#NV",     "#NULL!", "#REF!",
     "#VALUE!", "#NAME?", "#NUM!",  "#DIV/0!"});

/// These may be real names, so they get a note only.
constexpr auto possible_placeholders =
    std::to_array<std::string_view>({"na", "n.a.", "N.A.", "none", "NONE", "unknown", "Unknown",
                                     "UNKNOWN", "TBD", "tbd", ".", "-1", "-999", "-9999"});

bool is_plain_integer(std::string_view id) {
  return std::all_of(id.begin(), id.end(), is_digit) && (id.size() == 1 || !id.starts_with('0'));
}

/// A decimal number as its significant digits and a power of ten, so that long ids stay exact.
std::optional<std::string> canonical_number(std::string_view id) {
  if (!parse_real(id)) return std::nullopt;
  const std::size_t mark = std::min(id.find_first_of("eE"), id.size());
  std::string_view power = id.substr(std::min(mark + 1, id.size()));
  if (power.starts_with('+')) power.remove_prefix(1);
  int written_exponent = 0;
  std::from_chars(power.data(), power.data() + power.size(), written_exponent);
  std::int64_t exponent = written_exponent;
  std::string digits;
  bool in_fraction = false;
  for (const char c : id.substr(0, mark)) {
    if (is_digit(c) && (c != '0' || !digits.empty())) digits += c;
    exponent -= in_fraction ? 1 : 0;
    in_fraction = in_fraction || c == '.';
  }
  for (; digits.ends_with('0'); digits.pop_back()) ++exponent;
  if (digits.empty()) return "0";
  return (id.starts_with('-') ? "-" : "") + digits + "e" + std::to_string(exponent);
}

std::string likeness_key(std::string_view id) {
  std::string key = folded(trim(id));
  if (auto number = canonical_number(key)) return std::move(*number);
  if (const std::size_t dot = key.find('.');
      dot != std::string::npos && key.find_last_not_of('0') == dot)
    key.resize(dot);
  key.erase(
      std::unique(key.begin(), key.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
      key.end());
  return key;
}

template <class Ids>
std::optional<std::pair<std::size_t, std::size_t>> look_alikes_among(const Ids& ids) {
  StringTable keys;
  NameQueue queue(keys);
  for (std::uint32_t place = 0; place < ids.size(); ++place) queue.push(likeness_key(ids[place]));
  const Array<std::uint32_t> first = queue.settle();
  for (std::uint32_t place = 0; place < first.size(); ++place) {
    if (first[place] != place) return std::pair(first[place], place);
  }
  return std::nullopt;
}

/// Excel saves 123456789012 as 1.23457E+11, and its neighbours too.
bool is_rounded(std::string_view id) {
  const std::size_t mark = id.find("E+");
  return mark != std::string_view::npos && parse_count(id.substr(mark + 2)) >= 7U &&
         is_digit(id[0]) && (mark == 1 || id[1] == '.' || id[1] == ',');
}

}  // namespace

std::optional<Vertex> find_placeholder(const StringTable& ids) {
  Vertex first = none;
  for (const std::string_view word : placeholders) first = std::min(first, ids.find(word));
  return first == none ? std::nullopt : std::optional(first);
}

std::vector<Message> note_suspect_ids(const StringTable& ids) {
  std::vector<Message> notes;
  Vertex plain = 0;
  while (plain < ids.size() && is_plain_integer(ids[plain])) ++plain;
  if (const auto alike = plain == ids.size() ? std::nullopt : look_alikes_among(ids)) {
    const std::string second(ids[static_cast<Vertex>(alike->second)]);
    notes.push_back({quote(ids[static_cast<Vertex>(alike->first)]) + " and " + quote(second) +
                         " were read as two vertices",
                     "if they are one, spell them the same", second});
  }
  for (Vertex vertex = 0; vertex < ids.size(); ++vertex) {
    if (!is_rounded(ids[vertex])) continue;
    notes.push_back({quote(ids[vertex]) + " looks like an id that a spreadsheet has rounded, so it "
                                          "may stand for several vertices",
                     "export the ids as text", std::string(ids[vertex])});
    break;
  }
  for (const std::string_view word : possible_placeholders) {
    if (ids.find(word) == none || (word == "-1" && ids.find("-2") != none)) continue;
    notes.push_back({quote(word) + " was read as a vertex",
                     "if it marks a missing end, fill that in or remove its rows",
                     std::string(word)});
  }
  return notes;
}

}  // namespace nonsep::detail

namespace nonsep {

bool is_placeholder(std::string_view name) {
  return std::find(detail::placeholders.begin(), detail::placeholders.end(), name) !=
         detail::placeholders.end();
}

bool names_a_total(std::string_view name) {
  constexpr std::string_view words =
      "|total|totals|grand "
      "total|subtotal|sum|all|count|mean|average|summe|gesamt|gesamtergebnis|totale|"
      "totaal|totalt|suma|summa|somme|\u0438\u0442\u043e\u0433\u043e|\u5408\u8ba1|\u5408\u8a08|";
  if (name.ends_with(':')) name.remove_suffix(1);
  const std::string word = detail::folded(name);
  return word.starts_with("total ") ||
         (!detail::contains(word, "|") && detail::contains(words, "|" + word + "|"));
}

std::optional<std::pair<std::size_t, std::size_t>> find_look_alikes(
    const std::vector<std::string>& ids) {
  return detail::look_alikes_among(ids);
}

}  // namespace nonsep
