#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/ordered_graph.hpp"
#include "support/heap.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// Dijkstra's search from one vertex, a step at a time, so that callers can pause and resume it.
class Dijkstra {
 public:
  explicit Dijkstra(const OrderedGraph& graph) : graph_(graph) {}

  void start(Vertex origin) {
    nodes_.reset(graph_.vertex_count());
    heap_.reset(graph_.vertex_count());
    nodes_[origin].distance = zero_cost;
    heap_.push({zero_cost, origin});
  }

  [[nodiscard]] bool exhausted() const { return heap_.empty(); }
  /// Distances up to this one are final, and all others are at least this.
  [[nodiscard]] Cost radius() const { return heap_.empty() ? infinite_cost : heap_.top().distance; }
  [[nodiscard]] Vertex next() const { return heap_.top().vertex; }
  /// The shortest distance found so far.
  [[nodiscard]] Cost distance(Vertex vertex) const {
    return nodes_.touched(vertex) ? nodes_.at(vertex).distance : infinite_cost;
  }

  /// Settles next(). `may_use(from, arc)` is asked about each arc that would shorten a distance.
  template <class Filter>
  void step(const Filter& may_use) {
    const auto [distance, vertex] = heap_.pop();
    for (const Arc& arc : graph_.adjacency[vertex]) {
      const Cost reach = graph_.arithmetic.add(distance, graph_.costs[arc.edge]);
      Node& node = nodes_[arc.to];
      if (reach >= node.distance || !may_use(vertex, arc)) continue;
      node.via = arc.edge;
      if (std::exchange(node.distance, reach) == infinite_cost) {
        heap_.push({reach, arc.to});
      } else {
        heap_.decrease({reach, arc.to});
      }
    }
  }

  /// Appends the edges that lead from a reached vertex to the origin.
  void trace(Vertex vertex, std::vector<EdgeId>& edges) const {
    for (EdgeId via = nodes_.at(vertex).via; via != none; via = nodes_.at(vertex).via) {
      edges.push_back(via);
      vertex = graph_.ends[via].opposite(vertex);
    }
  }

 private:
  struct Node {
    Cost distance = infinite_cost;
    EdgeId via = none;
    std::uint32_t stamp = 0;
  };
  struct Entry {
    Cost distance;
    Vertex vertex;

    [[nodiscard]] Vertex item() const { return vertex; }
    bool operator<(const Entry& other) const { return distance < other.distance; }
  };

  const OrderedGraph& graph_;
  StampedArray<Node> nodes_;
  ArrayHeap<Entry> heap_;
};

/// Plain shortest paths, searched from both ends.
class BidirectionalSearch {
 public:
  explicit BidirectionalSearch(const OrderedGraph& graph)
      : graph_(graph), forward_(graph), backward_(graph) {}

  /// Replaces `path` by a shortest path that takes only arcs with `may_use(from, arc)`, which must
  /// not depend on the direction. Returns false if there is none.
  template <class Filter>
  bool run(Vertex source, Vertex target, const Filter& may_use, std::vector<EdgeId>& path) {
    forward_.start(source);
    backward_.start(target);
    best_ = source == target ? zero_cost : infinite_cost;
    meeting_ = source;
    std::size_t forward_work = 0;
    std::size_t backward_work = 0;
    while (!forward_.exhausted() && !backward_.exhausted() &&
           graph_.arithmetic.add(forward_.radius(), backward_.radius()) < best_) {
      // Counting the next vertex's arcs in advance puts off a hub for as long as possible.
      const std::size_t forward_then = forward_work + graph_.adjacency[forward_.next()].size();
      const std::size_t backward_then = backward_work + graph_.adjacency[backward_.next()].size();
      if (forward_then <= backward_then) {
        forward_work = forward_then;
        step(forward_, backward_, may_use);
      } else {
        backward_work = backward_then;
        step(backward_, forward_, may_use);
      }
    }
    path.clear();
    if (best_ == infinite_cost) return false;
    forward_.trace(meeting_, path);
    std::reverse(path.begin(), path.end());
    backward_.trace(meeting_, path);
    return true;
  }

 private:
  template <class Filter>
  void step(Dijkstra& near, const Dijkstra& far, const Filter& may_use) {
    const Cost distance = near.radius();
    near.step([&](Vertex from, const Arc& arc) {
      const Cost reach = graph_.arithmetic.add(distance, graph_.costs[arc.edge]);
      if (reach >= best_ || !may_use(from, arc)) return false;
      const Cost rest = far.distance(arc.to);
      if (rest != infinite_cost && graph_.arithmetic.add(reach, rest) < best_) {
        best_ = graph_.arithmetic.add(reach, rest);
        meeting_ = arc.to;
      }
      return true;
    });
  }

  const OrderedGraph& graph_;
  Dijkstra forward_;
  Dijkstra backward_;
  Cost best_ = infinite_cost;
  Vertex meeting_ = none;
};

}  // namespace nonsep::detail
