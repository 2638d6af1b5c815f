#include "places/gazetteer.hpp"

#include <algorithm>

#include "network/unicode.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

constexpr std::string_view end_mark = " (end)";

/// A street's own name may hold "&" or "and", so every way to part the text counts.
std::vector<std::pair<std::string, std::string>> street_pairs_in(std::string_view text) {
  std::vector<std::pair<std::string, std::string>> pairs;
  for (const std::string_view mark : {"&", " and "}) {
    for (std::size_t at = text.find(mark); at != std::string_view::npos && pairs.size() < 20;
         at = text.find(mark, at + 1))
      pairs.emplace_back(trim(text.substr(0, at)), trim(text.substr(at + mark.size())));
  }
  return pairs;
}

}  // namespace

class Gazetteer::Search {
 public:
  Search(const Gazetteer& gazetteer, std::string_view name)
      : gazetteer_(gazetteer),
        network_(gazetteer.network_),
        name_(name),
        key_(folded(trim(name))) {}

  /// As in "Mill (id:7)".
  [[nodiscard]] Vertex by_appended_id() const {
    constexpr std::string_view mark = " (id:";
    const std::size_t at = name_.rfind(mark);
    if (at == std::string::npos || !name_.ends_with(')')) return none;
    return network_.names.with_id(
        std::string_view(name_).substr(at + mark.size(), name_.size() - at - mark.size() - 1));
  }

  [[nodiscard]] Vertex by_folded_name() const {
    std::vector<Vertex> found;
    for (auto [next, end] = names().equal_range(key_); next != end; ++next)
      found.push_back(next->second);
    sort_uniquely(found);
    // An accent may be stored with its letter or after it, and nobody can see which.
    std::vector<Vertex> same = found;
    std::erase_if(same, [&](Vertex vertex) {
      return !is_among(composed(name_), {composed(network_.names.id(vertex)),
                                         composed(network_.names.label(vertex))});
    });
    return only(same.empty() ? found : same, "is ambiguous");
  }

  [[nodiscard]] Vertex by_streets() const {
    const Fit fit = fit_streets();
    if (fit.street != nullptr && fit.vertices.empty())
      refuse(junctions_on(*fit.street), fit.if_none);
    return only(fit.vertices, fit.if_several);
  }

  [[nodiscard]] bool means_only(Vertex vertex) const {
    return network_.names.matches(name_).empty() && !names().contains(key_) &&
           fit_streets().vertices == std::vector{vertex};
  }

  void suggest_streets() const {
    const auto pairs = street_pairs_in(key_);
    const bool has_numbers = network_.is_from_openstreetmap && !parse_count(key_);
    if (streets().empty() || (!has_numbers && (pairs.empty() || network_.names.has_labels())))
      return;
    bool has_all = true;
    const auto nearest = [&](const std::string& typed) {
      std::vector<std::string> keys;
      for (const auto& [key, one] : streets()) {
        if (is_alike(typed, key)) keys.push_back(key);
      }
      has_all = has_all && !keys.empty();
      return keys.empty() ? "" : street(nearest_of(typed, keys))->name;
    };
    const std::string guess =
        pairs.empty() ? nearest(key_) : nearest(pairs[0].first) + " & " + nearest(pairs[0].second);
    throw InputError(
        Message{"there is no place " + quote(name_),
                has_all ? "did you mean " + quote(guess) + "?"
                        : "give two streets that meet, as in \"A & B\", an id, or @LON,LAT",
                name_});
  }

 private:
  /// Without a street if the name has none.
  struct Fit {
    const Street* street = nullptr;
    std::vector<Vertex> vertices = {};
    const char* if_none = "";
    const char* if_several = "";
  };

  [[nodiscard]] Fit fit_streets() const {
    if (const Street* const whole = street(key_))
      return {whole, {}, "names an edge or a street, and no single place"};
    if (const Street* const own = key_.ends_with(end_mark)
                                      ? street(key_.substr(0, key_.size() - end_mark.size()))
                                      : nullptr) {
      Fit ends{own, own->vertices, "is no dead end", "fits several dead ends"};
      std::erase_if(ends.vertices, [&](Vertex vertex) { return degree(vertex) != 1; });
      return ends;
    }
    for (const auto& [first, second] : street_pairs_in(key_)) {
      if (street(first) == nullptr || street(second) == nullptr) continue;
      Fit both{street(first), {}, "names two streets that do not meet", "fits several junctions"};
      std::ranges::set_intersection(street(first)->vertices, street(second)->vertices,
                                    std::back_inserter(both.vertices));
      return both;
    }
    return {};
  }

  [[nodiscard]] const Names& names() const {
    return gazetteer_.names_.made_by([&] { return list_names(); });
  }
  [[nodiscard]] Names list_names() const {
    Names names;
    const bool has_words = !network_.names.first_number() || network_.names.has_labels();
    for (Vertex vertex = 0; has_words && vertex < network_.names.size(); ++vertex) {
      for (const std::string& text :
           {network_.names.id(vertex), std::string(network_.names.label(vertex))}) {
        if (!text.empty() && !parse_count(text)) names.emplace(folded(text), vertex);
      }
    }
    return names;
  }

  [[nodiscard]] Streets list_streets() const {
    Streets all;
    const EdgeList& graph = EdgeList::of(network_.graph);
    for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
      for (const std::string_view name : network_.names_of(edge)) {
        Street& own = all.try_emplace(folded(name), Street{std::string(name), {}}).first->second;
        own.vertices.insert(own.vertices.end(), {graph.ends[edge].u, graph.ends[edge].v});
      }
    }
    for (auto& [key, own] : all) sort_uniquely(own.vertices);
    return all;
  }

  [[nodiscard]] const Streets& streets() const {
    return gazetteer_.streets_.made_by([&] { return list_streets(); });
  }
  [[nodiscard]] const Street* street(const std::string& key) const {
    const auto found = streets().find(key);
    return found == streets().end() ? nullptr : &found->second;
  }
  [[nodiscard]] std::size_t degree(Vertex vertex) const {
    return network_.adjacency()[vertex].size();
  }

  /// Those that are printed as the street's bare name come first, since one of them may be meant.
  [[nodiscard]] std::vector<Vertex> junctions_on(const Street& own) const {
    std::vector<Vertex> junctions = own.vertices;
    std::erase_if(junctions, [&](Vertex vertex) {
      return degree(vertex) == 2 && gazetteer_.streets_at(vertex).size() == 1;
    });
    std::stable_partition(junctions.begin(), junctions.end(), [&](Vertex vertex) {
      return folded(gazetteer_.junction_name(vertex)) == key_;
    });
    return junctions.empty() ? own.vertices : junctions;
  }

  [[nodiscard]] Vertex only(const std::vector<Vertex>& found, const char* problem) const {
    if (found.size() > 1) refuse(found, problem);
    return found.empty() ? none : found[0];
  }

  [[noreturn]] void refuse(const std::vector<Vertex>& vertices, const char* problem) const {
    constexpr std::size_t most = 30;
    std::vector<std::string> candidates;
    candidates.reserve(vertices.size());
    for (const Vertex vertex : vertices) {
      const std::string junction = gazetteer_.junction_name(vertex);
      candidates.push_back("'" +
                           (junction.empty()
                                ? network_.names.display(vertex)
                                : junction + " (id:" + network_.names.id(vertex) + ")") +
                           "'");
    }
    throw InputError(Message{quote(name_) + " " + problem,
                             "choose from " + join(candidates, ", ", most), name_});
  }

  const Gazetteer& gazetteer_;
  const NetworkData& network_;
  std::string name_;
  std::string key_;
};

const Gazetteer& Gazetteer::of(const NetworkData& network) {
  return *network.derived->gazetteer.made_by(
      [&] { return std::make_shared<const Gazetteer>(network); });
}

std::vector<std::string> Gazetteer::streets_at(Vertex vertex) const {
  std::vector<std::string> streets;
  for (const Arc& arc : network_.adjacency()[vertex]) {
    const std::vector<std::string_view> names = network_.names_of(arc.edge);
    if (!names.empty() && std::ranges::count(streets, names[0]) == 0)
      streets.emplace_back(names[0]);
  }
  return streets;
}

std::string Gazetteer::junction_name(Vertex vertex) const {
  const bool is_mere_number =
      network_.is_from_openstreetmap
          ? parse_count(network_.names.display(vertex)).has_value()
          : network_.has_made_up_numbers && network_.names.label(vertex).empty();
  if (!is_mere_number || network_.splits.is_tap(vertex)) return {};
  const std::vector<std::string> streets = streets_at(vertex);
  if (streets.empty()) return {};
  if (streets.size() > 1) return streets[0] + " & " + streets[1];
  return streets[0] + std::string(network_.adjacency()[vertex].size() == 1 ? end_mark : "");
}

std::string Gazetteer::made_exact(std::string name, Vertex vertex) const {
  if (Search(*this, name).means_only(vertex)) return name;
  return name + " (id:" + network_.names.id(vertex) + ")";
}

Vertex Gazetteer::find(std::string_view name, bool suggest) const {
  const Search search(*this, name);
  Vertex vertex = search.by_appended_id();
  if (vertex == none) vertex = search.by_folded_name();
  if (vertex == none) vertex = search.by_streets();
  if (vertex == none && suggest) search.suggest_streets();
  return vertex;
}

}  // namespace nonsep::detail
