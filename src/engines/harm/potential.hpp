#pragma once

#include <algorithm>
#include <utility>

#include "engines/harm/demand_graph.hpp"
#include "support/heap.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// The least price from each vertex to one origin, by a search that goes on only as far as it is
/// asked to. Without tolls it is Dijkstra's.
template <bool with_tolls>
class Potential {
 public:
  void start(const DemandGraph& graph, Vertex origin, std::size_t most_vertices) {
    graph_ = &graph;
    nodes_.reset(most_vertices);
    level_.reset(most_vertices);
    later_.reset();
    harm_ = 0;
    settled_ = 0;
    nodes_[origin].price = {};
    level_.push({zero_cost, origin});
  }

  /// All prices that are not final are at least this. Its length is infinite if there are none.
  [[nodiscard]] Price radius() const {
    return level_.empty() ? unreached : Price{harm_, level_.top().length};
  }
  [[nodiscard]] Price bound(Vertex vertex) const {
    return is_final(vertex) ? nodes_.at(vertex).price : radius();
  }
  [[nodiscard]] bool is_final(Vertex vertex) const {
    return nodes_.touched(vertex) && nodes_.at(vertex).is_final != 0;
  }
  [[nodiscard]] std::size_t settled() const { return settled_; }

  /// Settles at most `count` more vertices, or fewer if that makes the vertex final. `may_use(arc)`
  /// confines the search.
  template <class Filter>
  void grow(Vertex vertex, std::size_t count, const Filter& may_use) {
    for (; count > 0 && !level_.empty() && !is_final(vertex); --count) step(may_use);
  }
  void grow(Vertex vertex, std::size_t count = SIZE_MAX) {
    grow(vertex, count, [](const TolledArc& /*arc*/) { return true; });
  }

  /// The cheapest way from a final vertex to the origin.
  [[nodiscard]] Walk trace(Vertex vertex) const {
    Walk walk{vertex, {}};
    for (const Node* node = &nodes_.at(vertex); node->next != none; node = &nodes_.at(node->next)) {
      walk.steps.push_back(graph_->arcs[node->arc]);
      walk.steps.back().to = node->next;
    }
    return walk;
  }

 private:
  static constexpr Price unreached{unlimited_harm, infinite_cost};

  struct Node {
    Price price = unreached;
    Vertex next = none;
    std::uint32_t arc = none;  ///< from `next` to here
    std::uint32_t is_final = 0;
    std::uint32_t stamp = 0;
  };
  struct Near {
    Cost length;
    Vertex vertex;

    [[nodiscard]] Vertex item() const { return vertex; }
    bool operator<(const Near& other) const { return length < other.length; }
  };
  struct Far {
    Price price;
    Vertex vertex;

    bool operator<(const Far& other) const { return price.harm < other.price.harm; }
  };

  template <class Filter>
  void step(const Filter& may_use) {
    const auto [length, vertex] = level_.pop();
    nodes_[vertex].is_final = 1;
    ++settled_;
    for (const TolledArc& arc : (*graph_)[vertex]) {
      if (!arc.is_usable()) continue;
      const Price price{with_tolls ? harm_ + arc.toll : 0,
                        graph_->arithmetic.add(length, arc.length)};
      Node& node = nodes_[arc.to];
      if (price >= node.price || !may_use(arc)) continue;
      node.next = vertex;
      node.arc = static_cast<std::uint32_t>(&arc - graph_->arcs.data());
      const Units harm_before = node.price.harm;
      node.price = price;
      if (price.harm > harm_) {
        later_.push({price, arc.to});
      } else if (harm_before == harm_) {
        level_.decrease({price.length, arc.to});
      } else {
        level_.push({price.length, arc.to});
      }
    }
    while (level_.empty() && !later_.empty()) enter_next_level();
  }

  void enter_next_level() {
    harm_ = later_.top().price.harm;
    while (!later_.empty() && later_.top().price.harm == harm_) {
      const auto [price, vertex] = later_.pop();
      if (nodes_.at(vertex).price == price) level_.push({price.length, vertex});
    }
  }

  const DemandGraph* graph_ = nullptr;
  StampedArray<Node> nodes_;
  /// Vertices behind a toll wait in a heap of their own, which keeps the busy one small.
  ArrayHeap<Near> level_;
  ArrayHeap<Far> later_;
  Units harm_ = 0;
  std::size_t settled_ = 0;
};

}  // namespace nonsep::detail
