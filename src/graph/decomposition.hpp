#pragma once

#include <vector>

#include "graph/block_degrees.hpp"
#include "graph/blocks.hpp"
#include "graph/elimination.hpp"
#include "graph/ordered_graph.hpp"

namespace nonsep::detail {

/// A graph split into its blocks, each known to be chordal or not. The block engines share it.
class Decomposition {
 public:
  /// The graph must outlive this.
  explicit Decomposition(const OrderedGraph& ordered);
  Decomposition(const Decomposition&) = delete;
  Decomposition& operator=(const Decomposition&) = delete;

  [[nodiscard]] bool is_chordal() const { return elimination.violators.empty(); }
  [[nodiscard]] bool is_chordal(BlockId block) const { return chordal_[block]; }
  /// For a block that is not chordal, in the input's vertices.
  [[nodiscard]] std::vector<Vertex> chordless_cycle(BlockId block) const;

  const OrderedGraph& graph;
  /// Its `base` is `none` outside the chordal blocks.
  Elimination elimination;
  Blocks blocks;
  BlockDegrees degrees;

 private:
  std::vector<bool> chordal_;
};

}  // namespace nonsep::detail
