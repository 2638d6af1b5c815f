#include "graph/elimination.hpp"

#include <algorithm>

#include "graph/breadth_first.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

/// Tests one vertex. `edge_to_parent(w)` is the edge from w to the vertex's parent, or `none`.
template <class Lookup>
void test_vertex(const OrderedGraph& graph, Vertex vertex, const Lookup& edge_to_parent,
                 Elimination& result) {
  const Vertex parent = graph.parent[vertex];
  const bool closes_k4 = graph.earlier_count(vertex) > 2;
  for (const Arc& arc : graph.earlier(vertex)) {
    if (closes_k4) result.in_k4[arc.edge] = 1;
    if (arc.to == parent) continue;
    const EdgeId edge = edge_to_parent(arc.to);
    if (edge == none) {
      result.violators.push_back(vertex);
      return;
    }
    if (closes_k4) {
      result.in_k4[edge] = 1;
    } else {
      result.base[vertex] = edge;
    }
  }
}

}  // namespace

Elimination::Elimination(const OrderedGraph& graph)
    : base(graph.vertex_count(), none), in_k4(graph.edge_count(), 0) {
  // A parent with few earlier neighbours is searched directly. The others get a look-up table,
  // filled once for all their children, which keeps the test linear.
  constexpr std::uint32_t few = 4;
  Array<EdgeId> latest_edge_at;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    const Vertex parent = graph.parent[vertex];
    if (graph.earlier_count(vertex) > 1 && graph.earlier_count(parent) <= few) {
      const auto search = [&](Vertex to) {
        EdgeId found = none;
        for (const Arc& arc : graph.earlier(parent)) found = arc.to == to ? arc.edge : found;
        return found;
      };
      test_vertex(graph, vertex, search, *this);
    }
    if (graph.earlier_count(vertex) <= few) continue;

    latest_edge_at.resize(graph.vertex_count(), none);
    bool filled = false;
    const auto look_up = [&](Vertex to) {
      return latest_edge_at[to] >= graph.first_edge[vertex] ? latest_edge_at[to] : none;
    };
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
