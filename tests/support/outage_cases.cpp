#include "support/outage_cases.hpp"

#include <array>

namespace nonsep::testing {
namespace {

std::vector<Valve> draw_valves(const Graph& graph, Random& random) {
  std::vector<Valve> valves;
  const std::uint32_t tenths = random.one_in(20) ? 10 : std::array{2U, 4U, 6U, 9U}[random.below(4)];
  const bool has_middles = random.one_in(3);
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    for (const double place : {0.0, 1.0}) {
      if (random.below(10) < tenths) valves.push_back({id, place});
    }
    for (const double place : {0.25, 0.5}) {
      if (has_middles && random.one_in(5)) valves.push_back({id, place});
    }
  }
  return valves;
}

}  // namespace

Graph holed_grid(Random& random) {
  const Vertex width = random.between(3, 5);
  const Vertex size = width * (width == 3 ? 6 : 4);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    if (v % width > 0 && !random.one_in(7)) edges.push_back({v - 1, v, random.below(9)});
    if (v >= width && !random.one_in(7)) edges.push_back({v - width, v, random.below(9)});
  }
  return {size, edges};
}

OutageCase add_rules(Drawn& drawn, Mix rules, Random& random) {
  OutageCase given{drawn.given, {}, rules.junctions, {}, {}, false, {}};
  Question& question = drawn.question;
  const Graph& graph = given.graph;
  if (rules.valves)
    question = question.with_valves(given.valves.emplace(draw_valves(graph, random)));
  for (Vertex v = 0, has_any = random.below(2); v < graph.vertex_count(); ++v) {
    if (has_any != 0 && random.one_in(4)) given.crossings.push_back(v);
  }
  if (rules.junctions) question = question.with_closed_junctions(given.crossings);
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    if (rules.one_way && random.one_in(4)) given.one_way.push_back({id, random.one_in(2)});
    if (!rules.ties || !random.one_in(7)) continue;
    given.is_closed[id] = true;
    given.ties.push_back(id);
  }
  given.round_trips = rules.one_way && (!rules.supplies || random.one_in(2));
  question = question.with_closed(given.ties).with_ties(given.ties);
  question = question.with_one_way(given.one_way).with_round_trips(given.round_trips);
  return given;
}

}  // namespace nonsep::testing
