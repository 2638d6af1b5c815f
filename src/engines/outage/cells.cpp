#include "engines/outage/cells.hpp"

#include <algorithm>

#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {
namespace {

struct ValvesOnEdge {
  std::array<bool, 2> at_end{};
  bool in_middle = false;
};

std::vector<ValvesOnEdge> place_valves(const Question& question, const EdgeList& graph) {
  std::vector<ValvesOnEdge> valves(graph.ends.size());
  if (question.valves()) {
    for (const Valve& valve : *question.valves()) {
      ValvesOnEdge& own = valves[valve.edge];
      (valve.place == 0 ? own.at_end[0] : valve.place == 1 ? own.at_end[1] : own.in_middle) = true;
    }
    return valves;
  }
  const auto stays_open = [&](Vertex vertex) {
    return !question.closes_junctions() || std::ranges::binary_search(question.crossings(), vertex);
  };
  for (EdgeId edge = 0; edge < valves.size(); ++edge)
    valves[edge] = {{stays_open(graph.ends[edge].u), stays_open(graph.ends[edge].v)}, true};
  return valves;
}

void number_cells(const Question& question, const std::vector<bool>& is_closed, Cells& cells) {
  const EdgeList& graph = cells.graph;
  const std::vector<ValvesOnEdge> valves = place_valves(question, graph);
  DisjointSets segments(graph.vertex_count);
  for (EdgeId edge = 0; edge < valves.size(); ++edge) {
    const auto [at_end, in_middle] = valves[edge];
    if (!is_closed[edge] && !at_end[0] && !at_end[1] && !in_middle)
      segments.unite(graph.ends[edge].u, graph.ends[edge].v);
  }
  cells.of_vertex.assign(graph.vertex_count, none);
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    Cell& own = cells.of_vertex[segments.find(v)];
    if (own == none) own = cells.count++;
    cells.of_vertex[v] = own;
  }
  cells.of_edge.assign(valves.size(), {none, none});
  for (EdgeId edge = 0; edge < valves.size(); ++edge) {
    if (is_closed[edge]) continue;
    const auto [at_u, at_v] = valves[edge].at_end;
    const Cell of_u = cells.of_vertex[graph.ends[edge].u];
    const Cell of_v = cells.of_vertex[graph.ends[edge].v];
    // A stretch between two valves has no demand, and matters only if it is all of the edge.
    cells.of_edge[edge] = {at_u ? of_v : of_u, at_v ? of_u : of_v};
    if (at_u && at_v) cells.of_edge[edge].fill(cells.count++);
  }
  if (!question.valves() || !question.closes_junctions()) return;
  for (Vertex v = 0; v < graph.vertex_count; ++v)
    cells.junction_of.push_back(
        std::ranges::binary_search(question.crossings(), v) ? none : cells.count++);
}

Adjacency without_repeats(std::uint32_t node_count, const std::vector<Ends>& pairs) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> distinct;
  for (const auto [a, b] : pairs) {
    if (a != b) distinct.emplace_back(std::minmax(a, b));
  }
  sort_uniquely(distinct);
  std::vector<Ends> ends;
  ends.reserve(distinct.size());
  for (const auto& [a, b] : distinct) ends.push_back({a, b});
  return make_adjacency(node_count, ends);
}

}  // namespace

Cells::Cells(const Question& question)
    : graph(edges_of(question)),
      are_junctions(!question.valves() && question.closes_junctions() &&
                    question.crossings().empty()) {
  std::vector<bool> is_closed(graph.ends.size());
  for (const EdgeId edge : question.closed()) is_closed[edge] = true;
  number_cells(question, is_closed, *this);

  const Array<Ends>& open = EdgeList::of(question.graph()).ends;
  std::vector<Ends> usable(open.begin(), open.end());
  for (const EdgeId edge : question.avoided()) usable[edge].v = usable[edge].u;
  roads = make_adjacency(graph.vertex_count, usable);

  std::vector<Ends> linked;
  std::vector<Ends> passing;
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    const auto [u, v] = graph.ends[edge];
    const auto [first, second] = of_edge[edge];
    if (!is_closed[edge])
      linked.insert(linked.end(), {{of_vertex[u], first}, {first, second}, {second, of_vertex[v]}});
    if (usable[edge].u == usable[edge].v) continue;
    passing.insert(passing.end(),
                   {{u, node_of(first)}, {node_of(first), node_of(second)}, {node_of(second), v}});
  }
  for (const EdgeId tie : question.ties())
    linked.push_back({of_vertex[graph.ends[tie].u], of_vertex[graph.ends[tie].v]});
  links = without_repeats(count, linked);
  passages = without_repeats(node_of(count), passing);
}

}  // namespace nonsep::detail
