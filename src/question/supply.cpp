#include "question/supply.hpp"

#include <algorithm>

#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {
namespace {

/// Of each component, the lowest vertex with demand in the strongly connected piece that has most.
template <class Passes>
std::vector<Vertex> find_main_pieces(const Question& question, const Digraph& arcs,
                                     const Passes& passes) {
  const Array<Units>& demand = demands_of(question).of;
  const std::vector<Vertex> piece = arcs.strong_components(passes);
  const std::vector<Vertex> component = components_of(question);
  std::vector<Units> value(demand.size());
  for (Vertex v = 0; v < demand.size(); ++v) value[piece[v]] += demand[v];
  std::vector<Vertex> best(demand.size(), none);
  for (Vertex v = 0; v < demand.size(); ++v) {
    Vertex& own = best[component[v]];
    if (demand[v] > 0 && (own == none || value[piece[v]] > value[piece[own]])) own = v;
  }
  std::erase(best, none);
  return best;
}

}  // namespace

Digraph service_arcs(const Question& question) {
  const EdgeList& graph = edges_of(question);
  constexpr std::uint8_t forward = 1;
  constexpr std::uint8_t backward = 2;
  std::vector<std::uint8_t> ways(graph.ends.size(), forward | backward);
  for (const OneWay& one : question.one_way())
    ways[one.edge] = one.is_reversed ? backward : forward;
  for (const EdgeId edge : question.closed()) {
    if (!std::ranges::binary_search(question.ties(), edge)) ways[edge] = 0;
  }
  return Digraph::collect(graph.vertex_count, [&](const auto& put) {
    for (EdgeId edge = 0; edge < ways.size(); ++edge) {
      const auto [u, v] = graph.ends[edge];
      if ((ways[edge] & forward) != 0) put(u, v, edge);
      if ((ways[edge] & backward) != 0) put(v, u, edge);
    }
  });
}

std::vector<Vertex> components_of(const Question& question) {
  const EdgeList& graph = EdgeList::of(question.graph());
  DisjointSets sets(graph.vertex_count);
  for (const auto [u, v] : graph.ends) sets.unite(u, v);
  std::vector<Vertex> component(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v) component[v] = sets.find(v);
  return component;
}

Array<Units> served_demand(const Question& question) {
  require_coherent(question);
  Array<Units> demand = demands_of(question).of;
  if (question.supplies().empty() && question.one_way().empty()) return demand;
  const Digraph arcs = service_arcs(question);
  const auto is_in_service = [&](const Arc& arc) {
    return !std::ranges::binary_search(question.ties(), arc.edge);
  };
  const std::vector<Vertex> roots = question.supplies().empty()
                                        ? find_main_pieces(question, arcs, is_in_service)
                                        : question.supplies();
  for (const Adjacency* way : {&arcs.out, &arcs.in}) {
    std::vector<char> is_reached(demand.size());
    spread(*way, roots, is_reached, is_in_service);
    for (Vertex v = 0; v < demand.size(); ++v) demand[v] = is_reached[v] != 0 ? demand[v] : 0;
    if (!question.round_trips() || question.one_way().empty()) break;
  }
  return demand;
}

}  // namespace nonsep::detail
