#include "engines/cuts/chain_graph.hpp"

#include <algorithm>

namespace nonsep::detail {
namespace {

/// Calls `visit(from, arc)` for each edge of the chain that starts with `arc`, and returns its end.
template <class Visit>
Vertex follow_chain(const Task& task, Vertex from, Arc arc, const Visit& visit) {
  for (visit(from, arc); task.is_inside_chain(arc.to); visit(from, arc)) {
    from = arc.to;
    const std::span<const Arc> arcs = task.graph->adjacency[from];
    arc = arcs[arcs[0].edge == arc.edge ? 1 : 0];
  }
  return arc.to;
}

}  // namespace

ChainGraph::ChainGraph(const Task& question, const CutFilter& filter)
    : task(question),
      junctions{task.leg.entry, task.leg.exit},
      chain_of_edge(task.graph->edge_count(), none) {
  const OrderedGraph& graph = *task.graph;
  std::vector<Vertex> number(graph.vertex_count(), none);
  number[task.leg.entry] = entry;
  number[task.leg.exit] = exit;
  for (Vertex junction = 0; junction < junctions.size(); ++junction) {
    const Vertex start = junctions[junction];
    for (const Arc& first : graph.adjacency[start]) {
      if (chain_of_edge[first.edge] != none || !task.contains(start, first)) continue;
      Chain chain{first, zero_cost, true, graph.doubled[first.edge] != 0};
      const Vertex end = follow_chain(task, start, first, [&](Vertex from, const Arc& arc) {
        chain_of_edge[arc.edge] = size32(chains);
        chain.cost = graph.arithmetic.add(chain.cost, graph.costs[arc.edge]);
        chain.usable = chain.usable && filter.allows(from, arc);
      });
      if (number[end] == none) {
        number[end] = size32(junctions);
        junctions.push_back(end);
      }
      chains.push_back(chain);
      ends.push_back({junction, number[end]});
    }
  }
  adjacency = make_adjacency(size32(junctions), ends);
}

std::vector<EdgeId> ChainGraph::path_within(const std::vector<bool>& chosen) const {
  std::vector<EdgeId> via(junctions.size(), none);
  std::vector<Vertex> queue{exit};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const Arc& arc : adjacency[queue[head]]) {
      if (!chosen[arc.edge] || via[arc.to] != none || arc.to == exit) continue;
      via[arc.to] = arc.edge;
      queue.push_back(arc.to);
    }
  }
  std::vector<EdgeId> path;
  for (Vertex junction = entry; junction != exit;) {
    const EdgeId chain = via[junction];
    const auto start = static_cast<std::ptrdiff_t>(path.size());
    follow_chain(task, junctions[ends[chain].u], chains[chain].first,
                 [&](Vertex /*from*/, const Arc& arc) { path.push_back(arc.edge); });
    if (ends[chain].u != junction) std::reverse(path.begin() + start, path.end());
    junction = ends[chain].opposite(junction);
  }
  return path;
}

}  // namespace nonsep::detail
