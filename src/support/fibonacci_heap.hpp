#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "support/array.hpp"

namespace nonsep::detail {

/// Fredman and Tarjan's heap, with ArrayHeap's interface: push() and decrease() take amortised
/// constant time, and pop() logarithmic.
template <class Key>
class FibonacciHeap {
 public:
  void reset(std::size_t item_count) {
    nodes_.resize(item_count);
    least_ = none;
  }

  [[nodiscard]] bool empty() const { return least_ == none; }

  void push(const Key& key) {
    nodes_[key.item()] = {key, none, none, none, none, 0, false};
    add_root(key.item());
    if (key < nodes_[least_].key) least_ = key.item();
  }

  void decrease(const Key& key) {
    Node& node = nodes_[key.item()];
    node.key = key;
    if (node.parent != none && key < nodes_[node.parent].key) cut(key.item());
    if (key < nodes_[least_].key) least_ = key.item();
  }

  Key pop() {
    const std::uint32_t popped = least_;
    std::uint32_t rank_end = 0;
    const auto collect = [&](std::uint32_t first, std::uint32_t stop) {
      do {
        const std::uint32_t root = std::exchange(first, nodes_[first].next);
        rank_end = std::max(rank_end, file_by_rank(root) + 1);
      } while (first != stop);
    };
    if (nodes_[popped].next != popped) collect(nodes_[popped].next, popped);
    if (nodes_[popped].child != none) collect(nodes_[popped].child, nodes_[popped].child);
    least_ = none;
    for (std::uint32_t rank = 0; rank < rank_end; ++rank) {
      const std::uint32_t root = std::exchange(by_rank_[rank], 0) - 1;
      if (root == none) continue;
      add_root(root);
      if (nodes_[root].key < nodes_[least_].key) least_ = root;
    }
    return nodes_[popped].key;
  }

 private:
  struct Node {
    Key key;
    std::uint32_t parent;
    std::uint32_t child;
    std::uint32_t next;  ///< in the ring of its siblings
    std::uint32_t previous;
    std::uint8_t rank;
    bool marked;
  };

  void insert_into_ring(std::uint32_t& ring, std::uint32_t item) {
    if (ring == none) {
      ring = nodes_[item].next = nodes_[item].previous = item;
      return;
    }
    nodes_[item].previous = ring;
    nodes_[item].next = std::exchange(nodes_[ring].next, item);
    nodes_[nodes_[item].next].previous = item;
  }

  void add_root(std::uint32_t item) {
    nodes_[item].parent = none;
    insert_into_ring(least_, item);
  }

  /// Links the tree with others of its rank until its rank is unique, and returns that.
  std::uint32_t file_by_rank(std::uint32_t root) {
    while (by_rank_[nodes_[root].rank] != 0) {
      std::uint32_t other = std::exchange(by_rank_[nodes_[root].rank], 0) - 1;
      if (nodes_[other].key < nodes_[root].key) std::swap(root, other);
      nodes_[other].parent = root;
      nodes_[other].marked = false;
      insert_into_ring(nodes_[root].child, other);
      ++nodes_[root].rank;
    }
    by_rank_[nodes_[root].rank] = root + 1;
    return nodes_[root].rank;
  }

  /// Makes the item a root, and with it each ancestor that has now lost two children.
  void cut(std::uint32_t item) {
    for (bool cascade = true; cascade;) {
      const Node node = nodes_[item];
      Node& parent = nodes_[node.parent];
      nodes_[node.previous].next = node.next;
      nodes_[node.next].previous = node.previous;
      parent.child = node.next == item ? none : node.next;
      --parent.rank;
      add_root(item);
      cascade = parent.parent != none && std::exchange(parent.marked, true);
      item = node.parent;
    }
  }

  Array<Node> nodes_;
  std::uint32_t least_ = none;
  /// Roots plus one, during pop(). A tree of rank r has over 1.6^r nodes.
  std::array<std::uint32_t, 48> by_rank_{};
};

}  // namespace nonsep::detail
