#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/edge_list.hpp"

namespace nonsep::detail {

struct PackedGraph;

/// The input as the searches see it: without loops, with one edge for each bundle of parallel
/// ones, and renumbered by maximum cardinality search. That order decides chordality, and keeps
/// neighbours close in memory.
///
/// An edge is *owned* by its later end, `ends[e].u`. All edges that a vertex owns lie in the block
/// that it owns, and come first in its adjacency.
struct OrderedGraph {
  Arithmetic arithmetic;
  Adjacency adjacency;

  Array<Vertex> input_vertex;
  Array<Vertex> from_input;
  Array<Vertex> parent;      ///< the latest earlier neighbour; `none` where a component starts
  Array<EdgeId> first_edge;  ///< v owns the edges from first_edge[v] up to first_edge[v + 1]

  Array<Ends> ends;
  Array<Cost> costs;
  Array<EdgeId> input_edge;     ///< the first of the shortest in the bundle
  Array<std::uint8_t> doubled;  ///< has a parallel edge, so no path can remove the connection

  /// `shape` leaves `costs` empty, which the chordality test does not need.
  enum class Detail : std::uint8_t { shape, all };
  explicit OrderedGraph(const EdgeList& input, Detail detail = Detail::all);
  OrderedGraph(const EdgeList& input, PackedGraph packed, Detail detail = Detail::all);

  [[nodiscard]] Vertex vertex_count() const { return size32(parent); }
  [[nodiscard]] EdgeId edge_count() const { return size32(ends); }
  [[nodiscard]] std::uint32_t earlier_count(Vertex v) const {
    return first_edge[v + 1] - first_edge[v];
  }
  [[nodiscard]] std::span<const Arc> earlier(Vertex v) const {
    return adjacency[v].first(earlier_count(v));
  }
  [[nodiscard]] std::span<const Arc> later(Vertex v) const {
    return adjacency[v].subspan(earlier_count(v));
  }

  /// Whether the vertex has exactly two edges in the input, loops aside, to different neighbours.
  [[nodiscard]] bool has_two_edges(Vertex v) const {
    const std::span<const Arc> arcs = adjacency[v];
    return arcs.size() == 2 && doubled[arcs[0].edge] == 0 && doubled[arcs[1].edge] == 0;
  }

  [[nodiscard]] Cost cost_of(std::span<const EdgeId> edges) const;
  [[nodiscard]] std::vector<Vertex> to_input(std::vector<Vertex> vertices) const;
  /// The vertices of the walk that leaves `start` along `edges`.
  [[nodiscard]] std::vector<Vertex> vertices_of(Vertex start, std::span<const EdgeId> edges) const;
};

}  // namespace nonsep::detail
