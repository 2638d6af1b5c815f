// Section 3, first paragraph: bridge pruning.
#pragma once

#include <span>

#include "engines/paper/problem.hpp"
#include "graph/blocks.hpp"
#include "graph/ordered_graph.hpp"

namespace nonsep::detail::paper {

struct Pruned {
  Problem problem;
  Array<Vertex> vertex_origin;  ///< in the OrderedGraph; `none` for an added vertex
  Array<EdgeId> edge_origin;    ///< likewise
};

/// The paper drops what lies beyond a bridge. This keeps only the blocks between S and T, none of
/// them a bridge, so that the rest need not be chordal.
///
/// The paper's graphs are simple. A doubled edge therefore gets a new vertex beside it, joined to
/// both its ends: that keeps them connected as the parallel edge would, and is itself bad.
Pruned prune(const OrderedGraph& graph, const Blocks& blocks, std::span<const Leg> legs);

}  // namespace nonsep::detail::paper
