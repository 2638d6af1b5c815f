#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "graph/adjacency.hpp"

namespace nonsep::detail {

/// Marks all that `starts` lead to by arcs with `passes(arc)`, and returns what was not marked yet.
template <class Passes>
std::vector<Vertex> spread(const Adjacency& arcs, std::span<const Vertex> starts,
                           std::vector<char>& is_marked, const Passes& passes) {
  std::vector<Vertex> queue;
  for (const Vertex start : starts) {
    if (std::exchange(is_marked[start], 1) == 0) queue.push_back(start);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Arc& arc : arcs[queue[next]]) {
      if (is_marked[arc.to] != 0 || !passes(arc)) continue;
      is_marked[arc.to] = 1;
      queue.push_back(arc.to);
    }
  }
  return queue;
}

struct Digraph {
  Adjacency out;
  Adjacency in;  ///< an arc here leads to the tail

  /// Calls `enumerate(put)` four times, to make the same calls `put(tail, head, edge)`.
  template <class Enumerate>
  static Digraph collect(Vertex vertex_count, const Enumerate& enumerate) {
    const auto side = [&](bool is_out) {
      return Adjacency::collect(vertex_count, [&](const auto& put) {
        enumerate([&](Vertex tail, Vertex head, EdgeId edge) {
          put(is_out ? tail : head, Arc{is_out ? head : tail, edge});
        });
      });
    };
    return {side(true), side(false)};
  }

  /// Per vertex, one vertex of its strongly connected component, by Kosaraju's two searches.
  /// `passes(arc)` must refuse an edge in both lists or in neither.
  template <class Passes>
  [[nodiscard]] std::vector<Vertex> strong_components(const Passes& passes) const {
    const Vertex count = out.key_count();
    std::vector<char> is_seen(count);
    std::vector<Vertex> finished;
    std::vector<std::pair<Vertex, std::uint32_t>> stack;
    for (Vertex root = 0; root < count; ++root) {
      if (std::exchange(is_seen[root], 1) == 0) stack.emplace_back(root, out.first[root]);
      while (!stack.empty()) {
        auto& [vertex, place] = stack.back();
        if (place == out.first[vertex + 1]) {
          finished.push_back(vertex);
          stack.pop_back();
        } else if (const Arc& arc = out.items[place++]; is_seen[arc.to] == 0 && passes(arc)) {
          is_seen[arc.to] = 1;
          stack.emplace_back(arc.to, out.first[arc.to]);
        }
      }
    }
    std::ranges::reverse(finished);
    std::ranges::fill(is_seen, 0);
    std::vector<Vertex> component(count);
    for (const Vertex& root : finished) {
      for (const Vertex vertex : spread(in, {&root, 1}, is_seen, passes)) component[vertex] = root;
    }
    return component;
  }
};

}  // namespace nonsep::detail
