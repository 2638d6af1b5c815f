#pragma once

#include <algorithm>
#include <vector>

#include "graph/ordered_graph.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// Paths with the fewest edges.
class BreadthFirstSearch {
 public:
  explicit BreadthFirstSearch(const OrderedGraph& graph) : graph_(graph) {}

  /// Replaces `path` by one that takes only arcs with `may_use(from, arc)`. Returns false if there
  /// is none.
  template <class Filter>
  bool run(Vertex source, Vertex target, const Filter& may_use, std::vector<EdgeId>& path) {
    nodes_.reset(graph_.vertex_count());
    nodes_[source].via = none;
    queue_.assign(1, source);
    for (std::size_t head = 0; head < queue_.size() && !nodes_.touched(target); ++head) {
      const Vertex vertex = queue_[head];
      for (const Arc& arc : graph_.adjacency[vertex]) {
        if (nodes_.touched(arc.to) || !may_use(vertex, arc)) continue;
        nodes_[arc.to].via = arc.edge;
        queue_.push_back(arc.to);
      }
    }
    path.clear();
    if (!nodes_.touched(target)) return false;
    for (Vertex vertex = target; vertex != source;) {
      path.push_back(nodes_.at(vertex).via);
      vertex = graph_.ends[path.back()].opposite(vertex);
    }
    std::reverse(path.begin(), path.end());
    return true;
  }

  /// The vertices that the last run reached.
  [[nodiscard]] const Array<Vertex>& reached() const { return queue_; }
  [[nodiscard]] bool has_reached(Vertex vertex) const { return nodes_.touched(vertex); }

 private:
  struct Node {
    EdgeId via = none;
    std::uint32_t stamp = 0;
  };

  const OrderedGraph& graph_;
  StampedArray<Node> nodes_;
  Array<Vertex> queue_;
};

}  // namespace nonsep::detail
