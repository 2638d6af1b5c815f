#pragma once

#include <vector>

#include "graph/adjacency.hpp"
#include "support/heap.hpp"

namespace nonsep::detail {

/// Dijkstra's search over any kind of distance, which may stop and go on.
template <class Distance>
class Distances {
 public:
  Distances(const Adjacency& graph, Distance unreached)
      : graph_(graph),
        distances_(graph.key_count(), unreached),
        onward_(graph.key_count()),
        radius_(unreached),
        unreached_(unreached) {}

  void start_at(std::uint32_t node, Distance distance = {}) {
    distances_[node] = distance;
    onward_[node] = {none, none};
    heap_.push({distance, node});
    radius_ = std::min(radius_, distance);
  }

  /// `extend(distance, node, arc)` is the distance after an arc, or the unreached one. It stops
  /// once `is_enough(distance)` holds for the nearest node that is left.
  template <class Extend, class IsEnough>
  void grow(const Extend& extend, const IsEnough& is_enough) {
    while (!heap_.empty() && !is_enough(heap_.top().distance)) {
      const auto [distance, first] = heap_.pop();
      if (distances_[first] < distance) continue;
      // What is no further away needs no place in the heap.
      for (level_.assign(1, first); !level_.empty();) {
        const std::uint32_t node = level_.back();
        level_.pop_back();
        for (const Arc& arc : graph_[node]) {
          const Distance reach = extend(distance, node, arc);
          if (!(reach < distances_[arc.to])) continue;
          distances_[arc.to] = reach;
          onward_[arc.to] = {node, arc.edge};
          distance < reach ? heap_.push({reach, arc.to}) : level_.push_back(arc.to);
        }
      }
    }
    radius_ = heap_.empty() ? unreached_ : heap_.top().distance;
  }
  template <class Extend>
  void grow(const Extend& extend) {
    grow(extend, [](Distance /*distance*/) { return false; });
  }

  /// The distance as far as the search has come, and else a lower bound.
  [[nodiscard]] Distance operator[](std::uint32_t node) const {
    return std::min(distances_[node], radius_);
  }
  /// The least that has been seen so far.
  [[nodiscard]] Distance at_most(std::uint32_t node) const { return distances_[node]; }
  /// For a node that was reached: the arc towards its start, or one to `none`.
  [[nodiscard]] Arc onward(std::uint32_t node) const { return onward_[node]; }

 private:
  struct Entry {
    Distance distance;
    std::uint32_t node;

    bool operator<(const Entry& other) const { return distance < other.distance; }
  };

  const Adjacency& graph_;
  std::vector<Distance> distances_;
  Array<Arc> onward_;
  ArrayHeap<Entry> heap_;
  std::vector<std::uint32_t> level_;
  Distance radius_;
  Distance unreached_;
};

}  // namespace nonsep::detail
