#include "graph/cycle_words.hpp"

#include <bit>

#include "support/random.hpp"

namespace nonsep::detail {
namespace {

constexpr std::uint64_t word_seed = 2101'03519;

}  // namespace

Forest::Forest(const Adjacency& adjacency)
    : tree_edge(adjacency.key_count(), none), depth(adjacency.key_count(), none) {
  order.reserve(depth.size());
  for (Vertex root = 0; root < depth.size(); ++root) {
    if (depth[root] != none) continue;
    depth[root] = 0;
    std::size_t head = order.size();
    for (order.push_back(root); head < order.size(); ++head) {
      for (const Arc& arc : adjacency[order[head]]) {
        if (depth[arc.to] != none) continue;
        depth[arc.to] = depth[order[head]] + 1;
        tree_edge[arc.to] = arc.edge;
        order.push_back(arc.to);
      }
    }
  }
}

Array<Word> draw_words(std::span<const Ends> ends, const Forest& forest) {
  const Array<EdgeId>& tree_edge = forest.tree_edge;
  Random random(word_seed);
  Array<Word> words(ends.size());
  Array<Word> leaving(tree_edge.size(), Word{});
  for (EdgeId edge = 0; edge < ends.size(); ++edge) {
    const auto [u, v] = ends[edge];
    if (tree_edge[u] == edge || tree_edge[v] == edge) continue;
    words[edge] = {random.next(), random.next()};
    leaving[u] ^= words[edge];
    leaving[v] ^= words[edge];
  }
  for (std::size_t i = forest.order.size(); i-- > 0;) {
    const Vertex vertex = forest.order[i];
    if (tree_edge[vertex] == none) continue;
    words[tree_edge[vertex]] = leaving[vertex];
    leaving[ends[tree_edge[vertex]].opposite(vertex)] ^= leaving[vertex];
  }
  return words;
}

Array<std::uint32_t> first_equals(const Array<Word>& words) {
  // Open addressing, with the words as their own hashes.
  Array<std::uint32_t> slots(std::bit_ceil((2 * words.size()) + 1), none);
  const std::size_t mask = slots.size() - 1;
  Array<std::uint32_t> first(words.size());
  for (std::uint32_t place = 0; place < words.size(); ++place) {
    std::size_t slot = words[place].low & mask;
    while (slots[slot] != none && words[slots[slot]] != words[place]) slot = (slot + 1) & mask;
    if (slots[slot] == none) slots[slot] = place;
    first[place] = slots[slot];
  }
  return first;
}

/// The edges with one word get random marks whose XOR is zero. A path between two vertices that
/// they do not separate crosses all or none of them, so its marks cancel.
Array<Vertex> three_edge_classes(std::span<const Ends> ends, const Forest& forest,
                                 const Array<Word>& words) {
  Random random(~word_seed);
  const Array<EdgeId> first = first_equals(words);
  Array<Word> marks(ends.size(), Word{});
  for (EdgeId edge = 0; edge < ends.size(); ++edge) {
    const bool is_bridge = words[edge] == Word{};
    if (!is_bridge && first[edge] == edge) continue;
    marks[edge] = {random.next(), random.next()};
    if (!is_bridge) marks[first[edge]] ^= marks[edge];
  }
  Array<Word> sums(forest.order.size());
  for (const Vertex vertex : forest.order) {
    const EdgeId edge = forest.tree_edge[vertex];
    sums[vertex] =
        edge == none ? Word{random.next(), random.next()} : sums[ends[edge].opposite(vertex)];
    if (edge != none) sums[vertex] ^= marks[edge];
  }
  return first_equals(sums);
}

}  // namespace nonsep::detail
