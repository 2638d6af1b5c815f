#include "graph/dijkstra.hpp"
#include "nonsep/report.hpp"
#include "solver/index.hpp"

namespace nonsep {

std::optional<CheckedPath> plain_path(const Solver& solver, const Question& question, Vertex source,
                                      Vertex target) {
  detail::EdgeList::of(solver.graph()).require_vertex(std::max(source, target), "end point");
  const detail::OrderedGraph& graph = detail::Index::of(solver)->parts().graph;
  const Vertex start = graph.from_input[source];
  std::vector<EdgeId> edges;
  const auto any_arc = [](Vertex /*from*/, const detail::Arc& /*arc*/) { return true; };
  if (!detail::BidirectionalSearch(graph).run(start, graph.from_input[target], any_arc, edges))
    return std::nullopt;
  CheckedPath plain{graph.to_input(graph.vertices_of(start, edges)), {}};
  plain.check = check_path(question, plain.path);
  return plain;
}

}  // namespace nonsep
