// The terms that the paper's sub-procedures share. docs/paper.md maps the paper to these files.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/cost.hpp"

namespace nonsep::detail::paper {

/// A simple, connected chordal graph without bridges, and the distinct vertices S and T.
struct Problem {
  Arithmetic arithmetic;
  Array<Ends> ends;
  Array<Cost> costs;
  Adjacency adjacency;
  Vertex source = none;
  Vertex target = none;

  [[nodiscard]] Vertex vertex_count() const { return adjacency.key_count(); }
  [[nodiscard]] EdgeId edge_count() const { return size32(ends); }
};

/// edges[i] joins vertices[i] and vertices[i + 1].
struct Path {
  std::vector<Vertex> vertices;
  std::vector<EdgeId> edges;

  void reverse() {
    std::reverse(vertices.begin(), vertices.end());
    std::reverse(edges.begin(), edges.end());
  }
};

/// A flag for each vertex, or for each edge.
using Flags = Array<std::uint8_t>;

}  // namespace nonsep::detail::paper
