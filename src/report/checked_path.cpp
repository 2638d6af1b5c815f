#include <utility>

#include "graph/dijkstra.hpp"
#include "nonsep/report.hpp"
#include "solver/index.hpp"

namespace nonsep {

CheckedPath CheckedPath::of_path(const Question& question, std::vector<Vertex> path) {
  CheckedPath checked{std::move(path), {}, {}};
  checked.check = check_path(question, checked.path);
  const bool is_a_count =
      !question.has_demand() && (question.counts_harm() || !question.shape_points());
  checked.harm = is_a_count || checked.check.safe ? Amount(checked.check.cut_off.size())
                                                  : check_edges(question, checked.check.edges).harm;
  return checked;
}

CheckedPath CheckedPath::of_edges(const Question& question, std::vector<EdgeId> edges) {
  Outage outage = check_edges(question, edges);
  return {{},
          {outage.cut_off.empty(), outage.length, std::move(edges), std::move(outage.cut_off)},
          outage.harm};
}

std::optional<CheckedPath> plain_path(const Solver& solver, const Question& question, Vertex source,
                                      Vertex target) {
  detail::EdgeList::of(solver.graph()).require_vertex(std::max(source, target), "end point");
  // The index keeps only the shortest of parallel edges, which may be an avoided one.
  std::optional<detail::OrderedGraph> allowed;
  if (!question.avoided().empty())
    allowed.emplace(detail::EdgeList::of(question.with_closed(question.avoided()).graph()));
  const detail::OrderedGraph& graph = allowed ? *allowed : detail::Index::of(solver)->parts().graph;
  const Vertex start = graph.from_input[source];
  std::vector<EdgeId> edges;
  const auto any_arc = [](Vertex /*from*/, const detail::Arc& /*arc*/) { return true; };
  if (!detail::BidirectionalSearch(graph).run(start, graph.from_input[target], any_arc, edges))
    return std::nullopt;
  return CheckedPath::of_path(question, graph.to_input(graph.vertices_of(start, edges)));
}

}  // namespace nonsep
