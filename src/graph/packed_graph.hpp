#pragma once

#include <cstdint>

#include "graph/edge_list.hpp"

namespace nonsep::detail {

/// The input's arcs by their tails, in the input's own numbers and without loops. The heads lie
/// apart from the edges: the ordering reads only those, and so more of them stay in the cache.
struct PackedGraph {
  Array<std::uint32_t> first;  ///< v has the arcs from first[v] up to first[v + 1]
  Array<Vertex> heads;
  Array<EdgeId> edges;
  std::uint32_t highest_degree = 0;

  explicit PackedGraph(const EdgeList& input);

  [[nodiscard]] std::uint32_t degree(Vertex v) const { return first[v + 1] - first[v]; }
  [[nodiscard]] bool has_parallel_edges() const;
};

}  // namespace nonsep::detail
