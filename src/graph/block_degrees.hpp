#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "graph/blocks.hpp"
#include "graph/ordered_graph.hpp"

namespace nonsep::detail {

/// How many edges a vertex has within a block, counted up to 3. A doubled edge counts twice.
class BlockDegrees {
 public:
  BlockDegrees(const OrderedGraph& graph, const Blocks& blocks)
      : blocks_(blocks), of_owner_(graph.vertex_count()), of_top_(blocks.count(), 0) {
    // Only a cut vertex or a root has edges outside the block that it owns.
    const std::span first(graph.adjacency.first);
    const std::span of_owner(of_owner_);
    for (Vertex vertex = 0; vertex < of_owner.size(); ++vertex)
      of_owner[vertex] = first[vertex + 1] - first[vertex] > 2 ? most : unknown;
    for (const Vertex top : blocks.top) of_owner[top] = unknown;
    for (auto at = of_owner.begin();
         (at = std::find(at, of_owner.end(), unknown)) != of_owner.end();)
      count(graph, static_cast<Vertex>(at - of_owner.begin()));
  }

  [[nodiscard]] int of(Vertex vertex, BlockId block) const {
    return blocks_.top[block] == vertex ? of_top_[block] : of_owner_[vertex];
  }
  [[nodiscard]] bool is_bridge(BlockId block) const { return of_top_[block] == 1; }

 private:
  static constexpr std::uint8_t most = 3;
  static constexpr std::uint8_t unknown = 4;

  void count(const OrderedGraph& graph, Vertex vertex) {
    of_owner_[vertex] = 0;
    for (const Arc arc : graph.adjacency[vertex]) {
      const BlockId block = blocks_.owned_by[std::max(vertex, arc.to)];
      std::uint8_t& degree = block == blocks_.owned_by[vertex] ? of_owner_[vertex] : of_top_[block];
      degree = std::min(most, static_cast<std::uint8_t>(degree + 1 + graph.doubled[arc.edge]));
    }
  }

  const Blocks& blocks_;
  Array<std::uint8_t> of_owner_;
  Array<std::uint8_t> of_top_;
};

}  // namespace nonsep::detail
