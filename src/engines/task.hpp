#pragma once

#include <algorithm>

#include "graph/blocks.hpp"
#include "graph/ordered_graph.hpp"
#include "nonsep/question.hpp"

namespace nonsep::detail {

/// The question for one block: a safe path across `leg`.
struct Task {
  const OrderedGraph* graph;
  const Blocks* blocks;
  Leg leg;
  const Question* question;

  /// Whether an edge that has one end in the block lies in it.
  [[nodiscard]] bool contains(Vertex from, const Arc& arc) const {
    return blocks->owned_by[std::max(from, arc.to)] == leg.block;
  }
  /// Whether the vertex merely lies along a chain, with or without the shape-points option.
  [[nodiscard]] bool is_inside_chain(Vertex vertex) const {
    return vertex != leg.entry && vertex != leg.exit && graph->has_two_edges(vertex);
  }
  [[nodiscard]] bool is_shape_point(Vertex vertex) const {
    return question->shape_points() && is_inside_chain(vertex);
  }
};

}  // namespace nonsep::detail
