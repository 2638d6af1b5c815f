#include "io/epanet/sections.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace nonsep::detail {

std::string_view epanet_section_of(std::string_view line) {
  constexpr auto sections = std::to_array<std::string_view>(
      {"title",       "junctions", "reservoirs", "tanks",    "pipes",   "pumps",
       "valves",      "controls",  "rules",      "demands",  "sources", "emitters",
       "leakage",     "patterns",  "curves",     "quality",  "status",  "roughness",
       "energy",      "reactions", "mixing",     "report",   "times",   "options",
       "coordinates", "vertices",  "labels",     "backdrop", "tags",    "end"});
  line = trim(line);
  if (!line.starts_with('[')) return {};
  const std::string start = lower_case(trim(line.substr(1)).substr(0, 4));
  const auto* const found = std::ranges::find_if(
      sections, [&](std::string_view name) { return start.starts_with(name.substr(0, 4)); });
  return found == sections.end() ? std::string_view() : *found;
}

void EpanetRow::split(std::string_view content, std::size_t line) {
  line_ = line;
  words_.clear();
  for (std::string_view rest = trim(content); !rest.empty(); rest = trim(rest)) {
    const bool is_quoted = rest[0] == '"';
    if (is_quoted) rest.remove_prefix(1);
    const auto ends_word = [&](char c) { return is_quoted ? c == '"' : is_blank(c); };
    const auto size =
        static_cast<std::size_t>(std::ranges::find_if(rest, ends_word) - rest.begin());
    words_.push_back(rest.substr(0, size));
    rest.remove_prefix(std::min(size + 1, rest.size()));
  }
}

std::int64_t EpanetRow::seconds(std::size_t place) const {
  constexpr double hour = 3600;
  double unit = is(place + 1, "sec") ? 1 : is(place + 1, "min") ? 60 : hour;
  if (is(place + 1, "day")) unit = 24 * hour;
  double time = 0;
  std::string_view rest = (*this)[place];
  do {
    const std::size_t end = std::min(rest.find(':'), rest.size());
    time += unit * parse_real(rest.substr(0, end)).value_or(-HUGE_VAL);
    rest.remove_prefix(std::min(end + 1, rest.size()));
    unit /= 60;
  } while (!rest.empty());
  if (!(time >= 0 && time < 1e15)) expected(place, "a time");
  if (is(place + 1, "am") || is(place + 1, "pm"))
    time = std::fmod(time, 12 * hour) + (is(place + 1, "pm") ? 12 * hour : 0);
  return std::llround(time);
}

EpanetSections::EpanetSections(const Text& text) : text_(text), end_(text.content().size()) {
  std::string_view current;
  const bool has_mark = text.content().starts_with("\xef\xbb\xbf");  // if it is not decoded
  for (Lines lines(text.content().substr(has_mark ? 3 : 0)); !has_end() && lines.next();) {
    const std::string_view content = trim(lines.line().substr(0, lines.line().find(';')));
    if (const std::string_view section = epanet_section_of(content); !section.empty()) {
      current = section;
      if (section == "end") end_ = lines.line().data() - text.content().data();
    } else if (content.starts_with('[') && !current.empty() && current != "title") {
      if (is_among(lower_case(content),
                   {"[conduits]", "[subcatchments]", "[outfalls]", "[raingages]", "[evaporation]"}))
        text.fail(lines.number(), content, "this is a model of SWMM, not of EPANET",
                  "export its conduits as GeoJSON or CSV");
      text.fail(lines.number(), content, "EPANET has no section " + quote(content),
                "correct or remove it");
    } else if (!content.empty()) {
      rows_[current].emplace_back(content, lines.number());
    }
  }
}

void EpanetSections::each_row(std::string_view section, std::size_t least_words,
                              const std::function<void(const EpanetRow&)>& read) const {
  if (!has(section)) return;
  EpanetRow row(text_);
  for (const auto& [content, line] : rows_.at(section)) {
    row.split(content, line);
    if (row.size() < least_words) {
      text_.expected(
          line, std::to_string(least_words) + " or more fields in [" + std::string(section) + "]",
          content, "complete the line");
    }
    read(row);
  }
}

void EpanetSections::each_action(const std::function<void(const EpanetRow&)>& read) const {
  bool in_actions = false;
  each_row("rules", 0, [&](const EpanetRow& row) {
    in_actions = row.is(0, "then") || row.is(0, "else") || (in_actions && row.is(0, "and"));
    if (in_actions && row.size() == 6) read(row);
  });
}

}  // namespace nonsep::detail
