#include "graph/elimination.hpp"

#include <algorithm>
#include <utility>

#include "graph/breadth_first.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

/// A parent with so few earlier neighbours is searched directly for each child.
constexpr std::uint32_t few = 4;

/// Tests a vertex, where `edge_to(w)` is the edge from its parent to w, or `none`.
template <class EdgeTo>
void test_vertex(const OrderedGraph& graph, Vertex vertex, const EdgeTo& edge_to,
                 Elimination& out) {
  const EdgeId own = graph.first_edge[vertex];
  const EdgeId end = graph.first_edge[vertex + 1];
  const Vertex parent = graph.parent[vertex];
  bool passes = true;
  if (end - own == 2) {
    const EdgeId base = edge_to(graph.ends[own].v ^ graph.ends[own + 1].v ^ parent);
    out.base[vertex] = base;
    passes = base != none;
  } else {
    std::uint32_t missing = 0;
    for (EdgeId edge = own; edge < end; ++edge)
      missing += static_cast<std::uint32_t>(edge_to(graph.ends[edge].v) == none);
    passes = missing <= 1;  // the parent itself
  }
  if (!passes) out.violators.push_back(vertex);
}

}  // namespace

Elimination::Elimination(const OrderedGraph& graph) : base(graph.vertex_count(), none) {
  Array<EdgeId> latest_edge_at;
  for (Vertex vertex = 0, count = graph.vertex_count(); vertex < count; ++vertex) {
    if (graph.earlier_count(vertex) < 2) continue;
    const Vertex parent = graph.parent[vertex];
    if (graph.earlier_count(parent) <= few) {
      const auto search = [&](Vertex to) {
        EdgeId found = none;
        for (EdgeId edge = graph.first_edge[parent]; edge < graph.first_edge[parent + 1]; ++edge)
          found &= edge | (0 - static_cast<EdgeId>(graph.ends[edge].v != to));
        return found;
      };
      test_vertex(graph, vertex, search, *this);
    }
    if (graph.earlier_count(vertex) <= few) continue;

    // A table that is filled once for all children keeps the test linear.
    latest_edge_at.resize(count, none);
    const auto look_up = [&](Vertex to) {
      return latest_edge_at[to] >= graph.first_edge[vertex] ? latest_edge_at[to] : none;
    };
    bool filled = false;
    for (const Arc& child : graph.later(vertex)) {
      if (graph.parent[child.to] != vertex) continue;
      if (!std::exchange(filled, true)) {
        for (const Arc& arc : graph.earlier(vertex)) latest_edge_at[arc.to] = arc.edge;
      }
      test_vertex(graph, child.to, look_up, *this);
    }
  }
}

Blocks blocks_of_chordal_graph(const OrderedGraph& graph) {
  Blocks blocks{Array<BlockId>(graph.vertex_count()), {}};
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const Vertex parent = graph.parent[vertex];
    if (graph.earlier_count(vertex) == 1) {
      blocks.owned_by[vertex] = blocks.count();
      blocks.top.push_back(parent);
    } else {
      blocks.owned_by[vertex] = parent == none ? none : blocks.owned_by[parent];
    }
  }
  return blocks;
}

std::vector<Vertex> chordless_cycle(const OrderedGraph& graph, Vertex violator) {
  const Vertex parent = graph.parent[violator];
  std::vector<bool> beside_violator(graph.vertex_count());
  std::vector<bool> beside_parent(graph.vertex_count());
  for (const Arc& arc : graph.earlier(violator)) beside_violator[arc.to] = true;
  for (const Arc& arc : graph.earlier(parent)) beside_parent[arc.to] = true;
  const auto earlier = graph.earlier(violator);
  const Vertex stranger = std::find_if(earlier.begin(), earlier.end(), [&](const Arc& arc) {
                            return arc.to != parent && !beside_parent[arc.to];
                          })->to;

  // In this order, two earlier neighbours of a vertex that are not adjacent are joined by a path
  // of earlier vertices that avoids its other neighbours. The shortest such path has no chord.
  const auto avoids_flaw = [&](Vertex /*from*/, const Arc& arc) {
    return arc.to == stranger || (arc.to < violator && !beside_violator[arc.to]);
  };
  std::vector<EdgeId> path;
  if (!BreadthFirstSearch(graph).run(parent, stranger, avoids_flaw, path)) {
    throw InternalError("the graph failed the chordality test but has no chordless cycle");
  }
  std::vector<Vertex> cycle = graph.vertices_of(parent, path);
  cycle.push_back(violator);
  return cycle;
}

}  // namespace nonsep::detail
