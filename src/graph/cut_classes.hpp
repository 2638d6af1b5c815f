// The index of the label method: all cuts of one or two edges. See docs/label-method.md.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/ordered_graph.hpp"
#include "support/buckets.hpp"

namespace nonsep::detail {

/// Any two edges of one class form a cut, and each cut of two edges (bridges aside) lies in one.
struct CutClasses {
  /// When a path may use an edge whose class the query's tree path does not meet.
  enum class Use : std::uint8_t { always, with_shape_points, never };

  Array<EdgeId> tree_edge;  ///< per vertex, to its parent in a breadth-first forest
  Array<std::uint32_t> depth;
  Array<std::uint32_t> class_of;  ///< per edge; `none` if it is in no cut of two edges
  Buckets<EdgeId> members;
  Array<Use> use;

  explicit CutClasses(const OrderedGraph& graph);

  /// The edges of the forest's path between two vertices of one component, in no special order.
  [[nodiscard]] std::vector<EdgeId> tree_path(const OrderedGraph& graph, Vertex a, Vertex b) const;
};

}  // namespace nonsep::detail
