// Section 8: shortest paths with consistent tie breaking.
#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "engines/paper/problem.hpp"
#include "nonsep/solver.hpp"
#include "support/fibonacci_heap.hpp"
#include "support/heap.hpp"

namespace nonsep::detail::paper {

/// A copy of a vertex in a directed graph. The copies 0..n-1 are the vertices themselves.
using Copy = std::uint32_t;

/// The pipeline's three searches must prefer the same one of two equally long stretches. A fixed
/// order of arcs does not ensure that, because a heap's order among equal keys depends on what
/// else it holds. These keys are never equal.
struct SearchKey {
  Cost length;
  std::uint32_t edge_count;
  Vertex vertex;
  Copy copy;

  [[nodiscard]] Copy item() const { return copy; }
  bool operator<(const SearchKey& other) const {
    if (length != other.length) return length < other.length;
    return std::tie(edge_count, vertex, copy) <
           std::tie(other.edge_count, other.vertex, other.copy);
  }
};

template <class Queue, class Arcs>
Path search_with(const Problem& problem, Copy copy_count, const Arcs& for_each_arc) {
  struct Node {
    Cost length;
    std::uint32_t edge_count;
    Copy parent;
    EdgeId via;
  };
  Array<Node> nodes(copy_count, {infinite_cost, 0, none, none});
  Queue queue;
  queue.reset(copy_count);
  nodes[problem.source].length = zero_cost;
  queue.push({zero_cost, 0, problem.source, problem.source});
  while (!queue.empty()) {
    const SearchKey at = queue.pop();
    if (at.copy == problem.target) break;
    for_each_arc(at.copy, at.vertex, [&](Copy to, const Arc& arc) {
      const Cost length = problem.arithmetic.add(at.length, problem.costs[arc.edge]);
      const std::uint32_t edge_count = at.edge_count + 1;
      Node& node = nodes[to];
      if (std::tie(length, edge_count) >= std::tie(node.length, node.edge_count)) return;
      const SearchKey key{length, edge_count, arc.to, to};
      node.length == infinite_cost ? queue.push(key) : queue.decrease(key);
      node = {length, edge_count, at.copy, arc.edge};
    });
  }

  Path path;
  if (nodes[problem.target].length == infinite_cost) return path;
  path.vertices.push_back(problem.target);
  for (Copy copy = problem.target; copy != problem.source; copy = nodes[copy].parent) {
    path.edges.push_back(nodes[copy].via);
    path.vertices.push_back(problem.ends[nodes[copy].via].opposite(path.vertices.back()));
  }
  path.reverse();
  return path;
}

/// The shortest path from S to T in a directed graph of copies, or an empty one if there is none.
/// `for_each_arc(copy, vertex, emit)` calls `emit(copy_of_head, arc)` for each arc that leaves.
template <class Arcs>
Path search(const Problem& problem, Heap heap, Copy copy_count, const Arcs& for_each_arc) {
  return heap == Heap::fibonacci
             ? search_with<FibonacciHeap<SearchKey>>(problem, copy_count, for_each_arc)
             : search_with<ArrayHeap<SearchKey>>(problem, copy_count, for_each_arc);
}

}  // namespace nonsep::detail::paper
