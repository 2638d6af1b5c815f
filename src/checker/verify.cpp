// The checks on an answer. They take nothing from the engines on trust.
#include "checker/verify.hpp"

#include <algorithm>
#include <string>

#include "graph/dijkstra.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"

namespace nonsep {
namespace detail {
namespace {

void require_of_answer(bool holds, const char* fault) {
  if (!holds) throw InternalError(std::string("the answer that was found ") + fault);
}

Amount budget_of(const Question& question) {
  const Units budget = Stakes::budget(question);
  return budget == 0 ? 0 : demands_of(question).amount(budget);
}

/// For a Route or a Solution.
template <class Found>
Loss verify_route(const Question& question, Vertex source, Vertex target, const Found& route) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const std::vector<Vertex>& path = route.path;
  require_of_answer(
      path.size() == route.edges.size() + 1 && path.front() == source && path.back() == target,
      "does not lead from the source to the target");
  std::vector<bool> visited(graph.vertex_count);
  visited[source] = true;
  for (std::size_t i = 0; i < route.edges.size(); ++i) {
    const EdgeId edge = route.edges[i];
    require_of_answer(edge < graph.ends.size(), "names an edge that the graph lacks");
    const auto [u, v] = graph.ends[edge];
    require_of_answer(std::minmax(u, v) == std::minmax(path[i], path[i + 1]),
                      "does not follow its edges");
    require_of_answer(!visited[path[i + 1]], "repeats a vertex");
    visited[path[i + 1]] = true;
    require_of_answer(!std::ranges::binary_search(question.avoided(), edge),
                      "takes an avoided edge");
  }
  Loss loss = find_loss(question, route.edges, path);
  require_of_answer(route.length == loss.length, "has another length than stated");
  require_of_answer(loss.harm <= budget_of(question), "does more harm than allowed");
  // A path that asks for no harm need not state any.
  require_of_answer(route.harm == loss.harm || !question.counts_harm(),
                    "does another harm than stated");
  require_of_answer(route.cut_off == loss.cut_off, "cuts off other vertices than stated");
  return loss;
}

/// Searches add doubles in different orders.
bool is_clearly_shorter(Length length, Length other) {
  return length.is_integer() ? length < other : length.real() < other.real() * (1 - 1e-9);
}

}  // namespace

std::optional<Route> find_plain_route(const Question& question, Vertex source, Vertex target,
                                      const OrderedGraph* ordered) {
  EdgeList::of(question.graph()).require_vertex(std::max(source, target), "end point");
  // An ordered graph keeps only the shortest of parallel edges, which may be an avoided one.
  std::optional<OrderedGraph> own;
  if (ordered == nullptr || !question.avoided().empty())
    ordered = &own.emplace(EdgeList::of(question.with_closed(question.avoided()).graph()));

  Route route;
  const Vertex start = ordered->from_input[source];
  const auto any_arc = [](Vertex /*from*/, const Arc& /*arc*/) { return true; };
  if (!BidirectionalSearch(*ordered).run(start, ordered->from_input[target], any_arc, route.edges))
    return std::nullopt;
  route.path = ordered->to_input(ordered->vertices_of(start, route.edges));
  for (EdgeId& edge : route.edges) edge = ordered->input_edge[edge];
  Loss loss = find_loss(question, route.edges, route.path);
  route.length = loss.length;
  route.harm = loss.harm;
  route.cut_off = std::move(loss.cut_off);
  return route;
}

std::optional<Vertex> verify_routes(const Question& question, Vertex source, Vertex target,
                                    const Solution& solution) {
  if (solution.status == Status::none || solution.status == Status::unknown) return std::nullopt;
  EdgeList::of(question.graph()).require_vertex(source, "source");
  const Loss loss = verify_route(question, source, target, solution);
  require_of_answer(loss.harm >= solution.harm_bound, "does less harm than its lower bound");
  require_of_answer(question.goal() == Goal::tradeoff || loss.length >= solution.lower_bound,
                    "is shorter than its lower bound");
  std::optional<Vertex> kept = loss.kept_in_smaller_piece;
  const Route* before = nullptr;
  for (const Route& route : solution.routes) {
    const Loss own = verify_route(question, source, target, route);
    if (!kept) kept = own.kept_in_smaller_piece;
    require_of_answer(
        before == nullptr || (before->length < route.length && route.harm < before->harm),
        "has a route that another one beats");
    before = &route;
  }
  return kept;
}

void verify_against(const Question& question, const Solution& solution, const Route& rival) {
  if (rival.harm > budget_of(question)) return;
  const auto holds_against_rival = [&](Length length, Amount harm) {
    return harm <= rival.harm && !is_clearly_shorter(rival.length, length);
  };
  bool holds = solution.status != Status::none && rival.harm >= solution.harm_bound;
  if (holds && solution.status == Status::optimal) {
    if (question.goal() == Goal::tradeoff) {
      holds = std::ranges::any_of(solution.routes, [&](const Route& route) {
        return holds_against_rival(route.length, route.harm);
      });
    } else if (question.goal() == Goal::least_harm) {
      holds = solution.harm < rival.harm || holds_against_rival(*solution.length, *solution.harm);
    } else {
      holds = !is_clearly_shorter(rival.length, *solution.length);
    }
  }
  require_of_answer(holds, "is beaten by the plain shortest path");
}

}  // namespace detail

void verify(const Question& question, Vertex source, Vertex target, const Solution& solution) {
  detail::verify_routes(question, source, target, solution);
  if (const std::optional<Route> plain = detail::find_plain_route(question, source, target))
    detail::verify_against(question, solution, *plain);
}

void verify(const Graph& graph, Vertex source, Vertex target, const Result& result,
            bool shape_points) {
  verify(Question(graph).with_shape_points(shape_points), source, target, {result, 0, {}, 0, {}});
}

}  // namespace nonsep
