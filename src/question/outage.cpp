// The definition of harm, spelt out on the input's edges. It shares nothing with the searches.
#include "question/outage.hpp"

#include <string>

#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep {
namespace detail {
namespace {

DisjointSets pieces_without(const EdgeList& graph, std::span<const EdgeId> edges) {
  std::vector<bool> removed(graph.ends.size());
  for (const EdgeId edge : edges) removed[edge] = true;
  DisjointSets pieces(graph.vertex_count);
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    if (!removed[edge]) pieces.unite(graph.ends[edge].u, graph.ends[edge].v);
  }
  return pieces;
}

/// By the representative of each set.
std::vector<bool> find_supplied(const Question& question, DisjointSets& sets) {
  std::vector<bool> supplied(question.graph().vertex_count());
  for (const Vertex supply : question.supplies()) supplied[sets.find(supply)] = true;
  return supplied;
}

}  // namespace

Outage find_outage(const Question& question, std::span<const EdgeId> edges,
                   std::span<const Vertex> ends) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const Demands& demands = demands_of(question);
  DisjointSets pieces = pieces_without(graph, edges);
  DisjointSets components = pieces;
  Cost length = zero_cost;
  for (const EdgeId edge : edges) {
    components.unite(graph.ends[edge].u, graph.ends[edge].v);
    length = graph.arithmetic.add(length, graph.costs[edge]);
  }

  std::vector<bool> is_lost(graph.vertex_count);
  if (question.supplies().empty()) {
    Array<Units> value(graph.vertex_count, 0);
    for (Vertex v = 0; v < graph.vertex_count; ++v) value[pieces.find(v)] += demands.of[v];
    Array<Vertex> kept(graph.vertex_count, none);
    for (const Vertex end : ends) {
      Vertex& best = kept[components.find(end)];
      if (best == none || value[pieces.find(end)] > value[best]) best = pieces.find(end);
    }
    for (const Vertex end : ends)
      is_lost[pieces.find(end)] = pieces.find(end) != kept[components.find(end)];
  } else {
    const std::vector<bool> before = find_supplied(question, components);
    const std::vector<bool> after = find_supplied(question, pieces);
    for (const Vertex end : ends)
      is_lost[pieces.find(end)] = before[components.find(end)] && !after[pieces.find(end)];
  }

  Outage outage{graph.arithmetic.length(length), {}, {}};
  Units harm = 0;
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    if (demands.of[v] == 0 || !is_lost[pieces.find(v)]) continue;
    harm += demands.of[v];
    outage.cut_off.push_back(v);
  }
  outage.harm = demands.amount(harm);
  return outage;
}

}  // namespace detail

Outage check_edges(const Question& question, const std::vector<EdgeId>& edges) {
  std::vector<bool> is_given(question.graph().edge_count());
  std::vector<Vertex> ends;
  for (const EdgeId id : edges) {
    const Edge edge = question.graph().edge(id);
    if (is_given[id]) {
      throw InputError(Message{"the edge " + Phrase::vertex(edge.u) + " -- " +
                                   Phrase::vertex(edge.v) + " is given twice",
                               "give each edge once", std::to_string(id)});
    }
    is_given[id] = true;
    ends.insert(ends.end(), {edge.u, edge.v});
  }
  return detail::find_outage(question, edges, ends);
}

std::vector<Vertex> unsupplied(const Question& question) {
  std::vector<Vertex> vertices;
  if (question.supplies().empty()) return vertices;
  const detail::EdgeList& graph = detail::EdgeList::of(question.graph());
  const detail::Demands& demands = detail::demands_of(question);
  detail::DisjointSets components = detail::pieces_without(graph, {});
  const std::vector<bool> supplied = detail::find_supplied(question, components);
  for (Vertex v = 0; v < graph.vertex_count; ++v) {
    if (demands.of[v] > 0 && !supplied[components.find(v)]) vertices.push_back(v);
  }
  return vertices;
}

}  // namespace nonsep
