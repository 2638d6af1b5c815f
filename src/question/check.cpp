#include "nonsep/check.hpp"

#include <algorithm>
#include <string>

#include "graph/edge_list.hpp"
#include "nonsep/errors.hpp"
#include "question/outage.hpp"
#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep {
namespace {

using detail::Array;
using detail::EdgeList;
using detail::none;

/// The vertices that need not stay connected.
std::vector<bool> find_shape_points(const EdgeList& graph, const std::vector<Vertex>& path) {
  Array<std::uint32_t> degree(graph.vertex_count, 0);
  for (const auto [u, v] : graph.ends) {
    if (u == v) continue;
    ++degree[u];
    ++degree[v];
  }
  std::vector<bool> is_shape_point(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v) is_shape_point[v] = degree[v] == 2;
  is_shape_point[path.front()] = is_shape_point[path.back()] = false;
  return is_shape_point;
}

std::vector<Vertex> find_cut_off(const EdgeList& graph, const std::vector<Vertex>& path,
                                 const std::vector<EdgeId>& edges, bool shape_points) {
  std::vector<bool> removed(graph.ends.size());
  for (const EdgeId edge : edges) removed[edge] = true;
  detail::DisjointSets pieces(graph.vertex_count);
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    if (!removed[edge]) pieces.unite(graph.ends[edge].u, graph.ends[edge].v);
  }

  // Every piece of the path's component holds a vertex of the path.
  const std::vector<bool> exempt =
      shape_points ? find_shape_points(graph, path) : std::vector<bool>(graph.vertex_count);
  std::vector<bool> is_piece(graph.vertex_count);
  std::vector<Vertex> roots;
  for (const Vertex vertex : path) {
    const Vertex root = pieces.find(vertex);
    if (exempt[vertex] || is_piece[root]) continue;
    is_piece[root] = true;
    roots.push_back(root);
  }
  if (roots.size() == 1) return {};

  Array<std::uint32_t> size(graph.vertex_count, 0);
  for (Vertex v = 0; v < graph.vertex_count; ++v) size[pieces.find(v)] += exempt[v] ? 0 : 1;
  is_piece[*std::max_element(roots.begin(), roots.end(),
                             [&](Vertex a, Vertex b) { return size[a] < size[b]; })] = false;
  std::vector<Vertex> cut_off;
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    if (!exempt[v] && is_piece[pieces.find(v)]) cut_off.push_back(v);
  }
  return cut_off;
}

Length total_length(const EdgeList& graph, const std::vector<EdgeId>& edges) {
  detail::Cost total = detail::zero_cost;
  for (const EdgeId edge : edges) total = graph.arithmetic.add(total, graph.costs[edge]);
  return graph.arithmetic.length(total);
}

bool is_avoided(const Question& question, EdgeId edge) {
  return std::binary_search(question.avoided().begin(), question.avoided().end(), edge);
}

std::vector<EdgeId> edges_along(const Question& question, const std::vector<Vertex>& path) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const auto rank = [&](EdgeId edge) {
    return std::pair(is_avoided(question, edge), graph.costs[edge]);
  };
  if (path.empty()) throw InputError(Message{"the path is empty", "give at least one vertex"});
  Array<std::uint32_t> place(graph.vertex_count, none);
  for (std::uint32_t i = 0; i < path.size(); ++i) {
    graph.require_vertex(path[i], "path vertex");
    if (std::exchange(place[path[i]], i) != none) {
      throw InputError(Message{"the path visits " + Phrase::vertex(path[i]) + " twice",
                               "give each vertex once"});
    }
  }
  std::vector<EdgeId> edges(path.size() - 1, none);
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    const auto [low, high] = std::minmax(place[graph.ends[edge].u], place[graph.ends[edge].v]);
    if (high == none || high != low + 1) continue;
    if (edges[low] == none || rank(edge) < rank(edges[low])) edges[low] = edge;
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (edges[i] != none) continue;
    throw InputError(
        Message{(question.closed().empty() ? "no edge joins " : "no open edge joins ") +
                    Phrase::vertex(path[i]) + " and " + Phrase::vertex(path[i + 1]),
                "list every vertex of the path, in order"});
  }
  return edges;
}

/// What is wrong with the way that a Result or a Route takes, or null.
template <class Found>
const char* find_fault(const EdgeList& graph, Vertex source, Vertex target, const Found& result) {
  const std::vector<Vertex>& path = result.path;
  if (path.size() != result.edges.size() + 1 || path.front() != source || path.back() != target) {
    return "does not lead from the source to the target";
  }
  std::vector<bool> visited(graph.vertex_count);
  visited[source] = true;
  for (std::size_t i = 0; i < result.edges.size(); ++i) {
    if (result.edges[i] >= graph.ends.size()) return "names an edge that the graph lacks";
    const auto [u, v] = graph.ends[result.edges[i]];
    if (std::minmax(u, v) != std::minmax(path[i], path[i + 1])) return "does not follow its edges";
    if (visited[path[i + 1]]) return "repeats a vertex";
    visited[path[i + 1]] = true;
  }
  if (result.length != total_length(graph, result.edges)) return "has another length than stated";
  return nullptr;
}

const char* find_fault_in_harm(const Question& question, const Route& route) {
  for (const EdgeId edge : route.edges) {
    if (is_avoided(question, edge)) return "takes an avoided edge";
  }
  const Outage outage = detail::find_outage(question, route.edges, route.path);
  if (outage.harm != route.harm) return "does another harm than stated";
  if (outage.cut_off != route.cut_off) return "cuts off other vertices than stated";
  const Amount budget = detail::demands_of(question).amount(detail::Stakes::budget(question));
  return route.harm > budget ? "does more harm than allowed" : nullptr;
}

void report_fault(const char* fault) {
  if (fault != nullptr) throw InternalError(std::string("the path that was found ") + fault);
}

}  // namespace

PathCheck check_path(const Question& question, const std::vector<Vertex>& path) {
  const EdgeList& list = EdgeList::of(question.graph());
  PathCheck check;
  check.edges = edges_along(question, path);
  check.length = total_length(list, check.edges);
  check.cut_off = question.counts_harm()
                      ? detail::find_outage(question, check.edges, path).cut_off
                      : find_cut_off(list, path, check.edges, question.shape_points());
  check.safe = check.cut_off.empty();
  return check;
}

PathCheck check_path(const Graph& graph, const std::vector<Vertex>& path, bool shape_points) {
  return check_path(Question(graph).with_shape_points(shape_points), path);
}

void verify(const Graph& graph, Vertex source, Vertex target, const Result& result,
            bool shape_points) {
  if (result.status == Status::none || result.status == Status::unknown) return;
  const EdgeList& list = EdgeList::of(graph);
  list.require_vertex(source, "source");
  report_fault(find_fault(list, source, target, result));
  if (result.length < result.lower_bound) report_fault("is shorter than its lower bound");
  if (!find_cut_off(list, result.path, result.edges, shape_points).empty())
    report_fault("separates the graph");
}

void verify(const Question& question, Vertex source, Vertex target, const Solution& solution) {
  if (!question.counts_harm()) {
    verify(question.graph(), source, target, solution, question.shape_points());
    return;
  }
  if (solution.status == Status::none || solution.status == Status::unknown) return;
  const EdgeList& list = EdgeList::of(question.graph());
  list.require_vertex(source, "source");
  const auto check = [&](const Route& route) {
    report_fault(find_fault(list, source, target, route));
    report_fault(find_fault_in_harm(question, route));
    if (route.harm < solution.harm_bound) report_fault("does less harm than its lower bound");
  };
  if (!solution.length || !solution.harm) report_fault("has no length or no harm");
  check({solution.path, solution.edges, *solution.length, *solution.harm, solution.cut_off});
  for (std::size_t place = 0; place < solution.routes.size(); ++place) {
    const Route& route = solution.routes[place];
    check(route);
    const Route& before = solution.routes[place - (place > 0 ? 1 : 0)];
    if (place > 0 && !(before.length < route.length && route.harm < before.harm))
      report_fault("is beaten by another one");
  }
}

}  // namespace nonsep
