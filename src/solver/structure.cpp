#include "nonsep/structure.hpp"

#include <algorithm>

#include "solver/index.hpp"

namespace nonsep {

Chordality chordality(const Graph& graph) {
  const detail::OrderedGraph ordered(detail::EdgeList::of(graph),
                                     detail::OrderedGraph::Detail::shape);
  const detail::Elimination elimination(ordered);
  Chordality result;
  result.chordal = elimination.violators.empty();
  if (result.chordal) {
    result.elimination_order.assign(ordered.input_vertex.rbegin(), ordered.input_vertex.rend());
  } else {
    result.chordless_cycle =
        ordered.to_input(detail::chordless_cycle(ordered, elimination.violators.front()));
  }
  return result;
}

Structure structure(const Solver& solver) {
  const detail::Decomposition& parts = detail::Index::of(solver)->parts();
  const auto& ends = detail::EdgeList::of(solver.graph()).ends;
  Structure result;
  for (const auto [u, v] : ends) result.loops += u == v ? 1 : 0;
  result.parallel_edges = ends.size() - result.loops - parts.graph.edge_count();
  for (const Vertex parent : parts.graph.parent)
    result.components += parent == detail::none ? 1 : 0;
  result.blocks = parts.blocks.count();
  for (detail::BlockId block = 0; block < result.blocks; ++block) {
    result.bridges += parts.degrees.is_bridge(block) ? 1 : 0;
    result.chordal_blocks += parts.is_chordal(block) ? 1 : 0;
  }
  return result;
}

}  // namespace nonsep
