#pragma once

#include "engines/outage/low_points.hpp"

namespace nonsep::detail {

/// The blocks of a graph, which tell what lies between two nodes without a search.
class BlockTree {
 public:
  explicit BlockTree(const Adjacency& graph) : block_of_(graph.key_count(), 0) {
    const LowPoints forest(graph, {}, {}, true);
    for (const std::uint32_t node : forest.order) {
      if (forest.parent[node] == none) continue;
      block_of_[node] = forest.hangs(node) ? size32(tops_) : block_of_[forest.parent[node]];
      if (forest.hangs(node)) tops_.push_back(forest.parent[node]);
    }
  }

  /// Calls `visit(block, is_cut)` for each block between two nodes, where
  /// `is_cut` is whether every path passes its top(). That means nothing unless they are connected.
  template <class Visit>
  void each_between(std::uint32_t one, std::uint32_t other, const Visit& visit) const {
    while (one != other && block_of_[one] + block_of_[other] > 0) {
      // A block comes after all those above it.
      if (block_of_[one] < block_of_[other]) std::swap(one, other);
      const bool is_last = block_of_[one] == block_of_[other];
      visit(block_of_[one], !is_last);
      one = is_last ? other : top(block_of_[one]);
    }
  }

  /// Its node that is nearest to the root.
  [[nodiscard]] std::uint32_t top(std::uint32_t block) const { return tops_[block]; }

  /// Per node, whether some path between the two passes it.
  [[nodiscard]] std::vector<char> nodes_between(std::uint32_t one, std::uint32_t other) const {
    std::vector<char> is_crossed(tops_.size());
    each_between(one, other, [&](std::uint32_t block, bool /*is_cut*/) { is_crossed[block] = 1; });
    std::vector<char> is_passed(block_of_.size());
    std::ranges::transform(block_of_, is_passed.begin(),
                           [&](auto block) { return is_crossed[block]; });
    each_between(one, other,
                 [&](std::uint32_t block, bool /*is_cut*/) { is_passed[top(block)] = 1; });
    return is_passed;
  }

 private:
  /// Per node, the block of the edge to its parent. Block 0 stands for none.
  std::vector<std::uint32_t> block_of_;
  std::vector<std::uint32_t> tops_{none};
};

}  // namespace nonsep::detail
