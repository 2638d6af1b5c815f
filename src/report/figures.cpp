#include "report/figures.hpp"

#include <algorithm>
#include <functional>

#include "network/network_data.hpp"
#include "places/gazetteer.hpp"
#include "question/stakes.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

std::vector<NamedRun> runs_along(const Network& network, std::span<const EdgeId> edges) {
  std::vector<NamedRun> runs;
  for (std::size_t place = 0; place < edges.size(); ++place) {
    std::string name = network.edge_name(edges[place]);
    if (runs.empty() || runs.back().name != name) runs.push_back({std::move(name), place, 0, 0});
    ++runs.back().count;
    runs.back().length += network.graph().edge(edges[place]).length.real();
  }
  return runs;
}

std::string Figures::length_unit() const {
  const Origin& origin = report_.network().origin();
  if (!origin.length_unit.empty()) return origin.length_unit;
  if (!origin.weight) return "edges";
  return is_among(lower_case(*origin.weight), {"km", "miles", "m"}) ? *origin.weight : "";
}

std::string Figures::length(Length length) const {
  const std::string unit = length_unit();
  if (unit == "edges" && length == 1) return "1 edge";
  if (unit == "m" && length >= 100'000) return rounded(length.real() / 1000, 4) + " km";
  return rounded(length, 4) + (unit.empty() ? "" : " " + unit);
}

std::string Figures::demand(Amount amount, bool is_harm) const {
  const std::string number = rounded(amount, is_harm || amount >= 10 ? 4 : 3, is_harm);
  const std::string& unit = report_.network().origin().demand_unit;
  if (unit == customers_unit) return number + (amount == 1 ? " customer" : " customers");
  if (has_own_demand()) return unit.empty() ? number : number + " " + unit;
  if (names_streets() || unit == junctions_unit || report_.question().shape_points())
    return number + (amount == 1 ? " junction" : " junctions");
  return number + (amount == 1 ? " vertex" : " vertices");
}

std::string Figures::share(Amount harm) const {
  const double total = report_.question().total_demand().real();
  return rounded(total > 0 ? harm.real() / total * 100 : 0.0, 2) + "%";
}

std::string Figures::harm(Amount harm) const {
  if (harm == 0) return "none";
  return demand(harm) + " (" + share(harm) + (has_own_demand() ? " of all demand)" : " of all)");
}

std::string Figures::excess(Length length, Length shortest) {
  if (length <= shortest) return "no longer";
  if (shortest == 0) return "longer";
  return rounded((length.real() - shortest.real()) / shortest.real() * 100, 2) + "% longer";
}

bool Figures::serves_nobody() const {
  const Question& question = report_.question();
  if (!question.has_demand()) return false;
  const auto customers = std::ranges::count_if(demands_of(question).of, std::identity());
  return std::ssize(unsupplied(question)) == customers;
}

std::string Figures::safe_path() const {
  if (serves_nobody()) return "path (no demand is served at all)";
  return report_.simulator() ? "path that cuts nobody off" : "safe path";
}

bool Figures::has_own_demand() const {
  return report_.question().has_demand() &&
         !is_among(report_.network().origin().demand_unit, {junctions_unit, customers_unit});
}

std::vector<Vertex> Figures::largest_first(std::vector<Vertex> vertices) const {
  if (!has_own_demand()) return vertices;
  const Array<Units>& demand = demands_of(report_.question()).of;
  std::stable_sort(vertices.begin(), vertices.end(),
                   [&](Vertex a, Vertex b) { return demand[a] > demand[b]; });
  return vertices;
}

bool Figures::names_streets() const {
  return NetworkData::of(report_.network()).is_from_openstreetmap;
}

std::string Figures::place(Vertex vertex) const {
  const NetworkData& network = NetworkData::of(report_.network());
  const std::string name = report_.terms().vertex(vertex);
  const std::string junction =
      parse_count(name) ? Gazetteer::of(network).junction_name(vertex) : "";
  return junction.empty() ? name : Gazetteer::of(network).made_exact(junction, vertex);
}

std::string Figures::edge(EdgeId edge) const {
  const Network& network = report_.network();
  const NetworkData& data = NetworkData::of(network);
  if (std::string name = network.edge_name(edge); !name.empty()) return name;
  if (const Attribute* const way = names_streets() ? data.record_attributes.find("osmid") : nullptr)
    return "unnamed way " + std::string((*way)[data.record_of(edge)]);
  const Ends ends = data.whole_ends(data.splits.whole_of(edge));
  const Attribute* const feature =
      data.has_made_up_numbers ? data.record_attributes.find("feature") : nullptr;
  if (feature != nullptr && (network.label(ends.u).empty() || network.label(ends.v).empty()))
    return "feature " + std::string((*feature)[data.record_of(edge)]);
  return place(ends.u) + " -- " + place(ends.v);
}

std::string Figures::dig(const Spot& spot) const {
  const Spot whole = NetworkData::of(report_.network()).splits.on_whole(spot);
  return edge(whole.edge) + " at " + rounded(100 * whole.place, 3) + "%";
}

std::string Figures::work(const Work& work) const {
  std::vector<std::string> parts;
  const auto add = [&](const auto& items, const char* singular, const char* plural,
                       const auto& name) {
    if (!items.empty())
      parts.push_back(items.size() == 1 ? name(items[0])
                                        : count_of(items.size(), singular, plural));
  };
  if (!work.edges.empty() || (work.vertices.empty() && work.digs.empty()))
    parts.push_back(edge_count(work.edges));
  add(work.vertices, "vertex", "vertices", [&](Vertex vertex) { return place(vertex); });
  add(work.digs, "place", "places",
      [&](const Spot& spot) { return "the segment of " + dig(spot); });
  return join(parts, " and ", parts.size());
}

std::string Figures::edge_count(const std::vector<EdgeId>& edges) const {
  return count_of(records_of(report_.network(), edges).size(), "edge");
}

std::string Figures::island(const Island& island) const {
  constexpr std::size_t most = 5;
  const auto names = [&](const std::vector<Vertex>& vertices) {
    std::vector<std::string> all(vertices.size());
    for (std::size_t i = 0; i < std::min(most, all.size()); ++i) all[i] = place(vertices[i]);
    return join(all, ", ", most);
  };
  std::string text = names(largest_first(island.vertices));
  if (report_.question().has_demand())
    text += island.demand == 0 ? "; no demand" : "; demand " + demand(island.demand, false);
  if (report_.question().supplies().empty()) return text;
  return text +
         (island.supplies.empty() ? "; no supply" : "; supplied by " + names(island.supplies));
}

std::string Figures::list(const std::vector<Vertex>& cut_off, std::size_t most) const {
  const std::vector<Vertex> sorted = largest_first(cut_off);
  std::string text;
  for (const Vertex vertex : std::span(sorted).first(std::min(most, sorted.size()))) {
    text.append(text.empty() ? "" : ", ").append(place(vertex));
    if (has_own_demand()) text += " (" + rounded(report_.question().demand(vertex), 3) + ")";
  }
  return sorted.size() > most ? text + " and " + std::to_string(sorted.size() - most) + " more"
                              : text;
}

std::string Figures::advice(const Setting& remedy) const {
  if (remedy.value.empty()) return {};
  return ("; to ask so, give " + setting(remedy.option, remedy.value)).text(report_.terms());
}

std::string Figures::caution(const Caution& caution, bool advises) const {
  return "the harm is " + harm(caution.harm) + " " + caution.condition +
         (advises ? advice(caution.setting) : "");
}

std::string Figures::heading(const Solution& solution) const {
  const Question& question = report_.question();
  const bool is_proven = solution.status == Status::optimal;
  if (question.goal() == Goal::least_harm || question.goal() == Goal::tradeoff)
    return is_proven ? "Least harmful route" : "Best route so far";
  if (question.max_harm().value_or(0) == 0) return (is_proven ? "Shortest " : "A ") + safe_path();
  return (is_proven ? "Shortest route within a harm of " : "A route within a harm of ") +
         demand(*question.max_harm());
}

}  // namespace nonsep::detail
