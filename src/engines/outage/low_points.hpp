#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"

namespace nonsep::detail {

/// A depth-first forest that tells which subtrees hang on one node alone, and hold no root.
struct LowPoints {
  /// With `is_whole`, it covers all nodes, and needs no roots. `is_removed` may be empty.
  LowPoints(const Adjacency& graph, std::span<const std::uint32_t> roots,
            const std::vector<char>& is_removed, bool is_whole = false)
      : parent(graph.key_count(), none), number(graph.key_count()), low(graph.key_count(), none) {
    for (const std::uint32_t root : roots) low[root] = 0;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> stack;
    const auto visit = [&](std::uint32_t node) {
      order.push_back(node);
      number[node] = size32(order);
      stack.emplace_back(node, graph.first[node]);
    };
    order.reserve(graph.key_count());
    for (std::size_t next_root = 0; next_root < (is_whole ? graph.key_count() : roots.size());
         ++next_root) {
      const auto root = is_whole ? static_cast<std::uint32_t>(next_root) : roots[next_root];
      if (number[root] == 0) visit(root);
      while (!stack.empty()) {
        const auto [node, place] = stack.back();
        if (place == graph.first[node + 1]) {
          stack.pop_back();
          if (parent[node] != none) low[parent[node]] = std::min(low[parent[node]], low[node]);
          continue;
        }
        ++stack.back().second;
        const std::uint32_t next = graph.items[place].to;
        if (number[next] != 0) {
          low[node] = std::min(low[node], number[next]);
        } else if (is_removed.empty() || is_removed[next] == 0) {
          parent[next] = node;
          visit(next);
        }
      }
    }
  }

  /// Whether its parent parts its subtree from all roots.
  [[nodiscard]] bool hangs(std::uint32_t node) const {
    return parent[node] != none && low[node] >= number[parent[node]];
  }

  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> parent;
  std::vector<std::uint32_t> number;  ///< from 1 in `order`, and 0 if it was not reached
  std::vector<std::uint32_t> low;
};

}  // namespace nonsep::detail
