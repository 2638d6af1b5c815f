#include "engines/paper/pruning.hpp"

namespace nonsep::detail::paper {

Pruned prune(const OrderedGraph& graph, const Blocks& blocks, std::span<const Leg> legs) {
  Flags keep_block(blocks.count(), 0);
  Flags keep_top(graph.vertex_count(), 0);
  for (const Leg& leg : legs) keep_block[leg.block] = keep_top[blocks.top[leg.block]] = 1;
  const auto owns_kept_block = [&](Vertex vertex) {
    return blocks.owned_by[vertex] != none && keep_block[blocks.owned_by[vertex]] != 0;
  };

  Pruned pruned;
  Problem& problem = pruned.problem;
  pruned.vertex_origin.reserve(graph.vertex_count());
  pruned.edge_origin.reserve(graph.edge_count());
  problem.ends.reserve(graph.edge_count());
  problem.costs.reserve(graph.edge_count());
  const auto add_vertex = [&](Vertex origin) {
    pruned.vertex_origin.push_back(origin);
    return size32(pruned.vertex_origin) - 1;
  };
  const auto add_edge = [&](Vertex u, Vertex v, EdgeId origin) {
    problem.ends.push_back({u, v});
    problem.costs.push_back(origin == none ? zero_cost : graph.costs[origin]);
    pruned.edge_origin.push_back(origin);
  };

  Array<Vertex> number(graph.vertex_count());
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (keep_top[vertex] != 0 || owns_kept_block(vertex)) number[vertex] = add_vertex(vertex);
    if (!owns_kept_block(vertex)) continue;
    for (const Arc& arc : graph.earlier(vertex)) {
      add_edge(number[vertex], number[arc.to], arc.edge);
      if (graph.doubled[arc.edge] == 0) continue;
      const Vertex beside = add_vertex(none);
      add_edge(beside, number[vertex], none);
      add_edge(beside, number[arc.to], none);
    }
  }
  problem.arithmetic = graph.arithmetic;
  problem.adjacency = make_adjacency(size32(pruned.vertex_origin), problem.ends);
  problem.source = number[legs.front().entry];
  problem.target = number[legs.back().exit];
  return pruned;
}

}  // namespace nonsep::detail::paper
