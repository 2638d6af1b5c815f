#include "records/attribute_names.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>
#include <vector>

#include "nonsep/network_builder.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

std::vector<std::string> words_of(std::string_view name) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const std::string lower = lower_case(name);
  std::vector<std::string> words;
  bool in_word = false;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool belongs = is_lower(lower[i]) || is_digit(name[i]) || (name[i] & 0x80) != 0;
    const bool is_hump = i > 0 && lower[i] != name[i] && is_lower(name[i - 1]);
    if (belongs && (!in_word || is_hump)) words.emplace_back();
    if (belongs) words.back() += lower[i];
    in_word = belongs;
  }
  return words;
}

namespace {

/// "From Node ID" gives "from".
std::string stem_of(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  std::string stem;
  for (const std::string& word : words) {
    if (!is_among(word, {"id", "name", "node", "vertex", "bus", "station", "junction"}))
      stem += word;
  }
  // "node_1" must not become the name of a numbered vertex.
  return stem.size() > 1 ? stem : std::accumulate(words.begin(), words.end(), std::string());
}

}  // namespace

int length_likeness(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const auto means_length = [](const std::string& word) {
    return is_among(word, {"weight", "weights", "length", "len", "dist", "distance", "cost"});
  };
  if (words.size() == 1 && (means_length(words[0]) || is_among(words[0], {"w", "km", "miles"}))) {
    return 2;
  }
  return std::any_of(words.begin(), words.end(), means_length) ? 1 : 0;
}

bool suggests_an_edge(std::string_view name) {
  const std::string lower = lower_case(name);
  return std::ranges::any_of(std::array{"link", "pipe", "main", "line", "edge", "cable", "arc",
                                        "street", "leitung", "conduit"},
                             [&](const char* word) { return contains(lower, word); });
}

bool is_identifier(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.empty() || words.back() == "id" || words[0] == "unnamed" ||
         (words.size() == 1 && is_among(words[0], {"key", "osmid", "index", "from", "to", "u", "v",
                                                   "source", "target"}));
}

}  // namespace nonsep::detail

namespace nonsep {

bool names_a_way(std::string_view attribute) {
  const std::vector<std::string> words = detail::words_of(attribute);
  return detail::is_among(
      std::accumulate(words.begin(), words.end(), std::string()),
      {"osmid", "osmwayid", "way", "wayid", "id", "edgeid", "linkid", "pipeid", "lineid"});
}

std::optional<std::pair<std::size_t, std::size_t>> find_end_columns(
    const std::vector<std::string>& names) {
  // "u" and "v" go before "from" and "to", which OSMnx writes beside them.
  constexpr std::array<std::array<std::string_view, 2>, 22> known{{
      {"source", "target"},
      {"u", "v"},
      {"from", "to"},
      {"src", "dst"},
      {"src", "dest"},
      {"src", "tgt"},
      {"source", "destination"},
      {"source", "dest"},
      {"origin", "destination"},
      {"origin", "dest"},
      {"start", "end"},
      {"tail", "head"},
      {"init", "term"},
      {"node1", "node2"},
      {"nodea", "nodeb"},
      {"vertex1", "vertex2"},
      {"id1", "id2"},
      {"fromnode", "tonode"},
      {"fbus", "tbus"},
      {"bus0", "bus1"},
      {"bus1", "bus2"},
      {"von", "nach"},
  }};
  std::vector<std::string> stems(names.size());
  std::transform(names.begin(), names.end(), stems.begin(), detail::stem_of);
  // "source" goes before a "source_name" beside it.
  const auto place_of = [&](std::string_view stem) -> std::size_t {
    const auto is_exact = [&](const std::string& name) { return detail::lower_case(name) == stem; };
    const auto exact = std::find_if(names.begin(), names.end(), is_exact);
    if (exact != names.end()) return exact - names.begin();
    return std::find(stems.begin(), stems.end(), stem) - stems.begin();
  };
  for (const auto& [source, target] : known) {
    const std::pair places(place_of(source), place_of(target));
    if (std::max(places.first, places.second) < stems.size()) return places;
  }
  return std::nullopt;
}

}  // namespace nonsep
