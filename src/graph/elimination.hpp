// The chordality test, on the order that OrderedGraph has found.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/blocks.hpp"
#include "graph/ordered_graph.hpp"

namespace nonsep::detail {

/// A block is chordal exactly when each of its vertices' other earlier neighbours are adjacent to
/// that vertex's parent. Looking up those edges also finds the triangles.
struct Elimination {
  /// The vertices that fail the test.
  std::vector<Vertex> violators;
  /// For a vertex with exactly two earlier neighbours, the edge between those; else `none`.
  Array<EdgeId> base;

  explicit Elimination(const OrderedGraph& graph);
};

/// The same blocks as find_blocks() gives, in one short pass. The whole graph must be chordal.
Blocks blocks_of_chordal_graph(const OrderedGraph& graph);

/// A cycle of four or more vertices without a chord, through a vertex that fails the test.
std::vector<Vertex> chordless_cycle(const OrderedGraph& graph, Vertex violator);

}  // namespace nonsep::detail
