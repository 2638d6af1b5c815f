#include "graph/decomposition.hpp"

#include <algorithm>

namespace nonsep::detail {

Decomposition::Decomposition(const OrderedGraph& ordered)
    : graph(ordered),
      elimination(graph),
      blocks(is_chordal() ? blocks_of_chordal_graph(graph) : find_blocks(graph.adjacency)),
      degrees(graph, blocks),
      chordal_(blocks.count(), true) {
  if (is_chordal()) return;
  for (const Vertex violator : elimination.violators) chordal_[blocks.owned_by[violator]] = false;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    EdgeId& base = elimination.base[vertex];
    if (base != none && !chordal_[blocks.owned_by[vertex]]) base = none;
  }
}

std::vector<Vertex> Decomposition::chordless_cycle(BlockId block) const {
  const Vertex violator = *std::find_if(elimination.violators.begin(), elimination.violators.end(),
                                        [&](Vertex v) { return blocks.owned_by[v] == block; });
  return graph.to_input(detail::chordless_cycle(graph, violator));
}

}  // namespace nonsep::detail
