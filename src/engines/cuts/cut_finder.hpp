#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/task.hpp"
#include "support/disjoint_sets.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// A walk across a leg, and what is wrong with it.
struct Inspection {
  std::vector<Vertex> vertices;  ///< of the walk
  std::vector<EdgeId> path;      ///< the walk without its loops
  /// Cuts within `path`, each as ascending places in the walk. Empty exactly when the path
  /// is safe. With shape points, a chain is represented by its first edge.
  std::vector<std::vector<std::uint32_t>> cuts;
};

/// Finds the cuts that a path contains, at the cost of exploring all but the largest of the pieces
/// that it leaves, rather than the whole graph.
class CutFinder {
 public:
  Inspection inspect(const Task& task, std::span<const EdgeId> walk);

 private:
  struct Node {
    std::uint32_t place = none;  ///< on the path
    std::uint32_t group = none;  ///< the place of the path vertex whose search got here
    Vertex next = none;          ///< in its group's queue
    std::uint32_t stamp = 0;
  };
  struct Queue {
    Vertex head;
    Vertex tail;
  };

  std::vector<std::uint32_t> erase_loops(std::span<const Vertex> walk);
  DisjointSets find_pieces(std::span<const Vertex> path);
  void expand(std::uint32_t group, DisjointSets& groups);
  void append(Queue& queue, Queue more);

  Task task_{};
  StampedArray<Node> nodes_;
  std::vector<Queue> queues_;
};

}  // namespace nonsep::detail
