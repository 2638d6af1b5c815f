// Small cuts by way of a random element of the cycle space (Pritchard and Thurimella, 2011).
#pragma once

#include <cstdint>
#include <span>

#include "graph/adjacency.hpp"

namespace nonsep::detail {

/// A breadth-first tree for each component, from its lowest vertex.
struct Forest {
  Array<Vertex> order;
  Array<EdgeId> tree_edge;  ///< per vertex, to its parent; `none` for a root
  Array<std::uint32_t> depth;

  explicit Forest(const Adjacency& adjacency);
};

/// Two that should differ are equal with probability 2^-128.
struct Word {
  std::uint64_t low;
  std::uint64_t high;

  void operator^=(const Word& other) {
    low ^= other.low;
    high ^= other.high;
  }
  bool operator==(const Word&) const = default;
};

/// Per edge. The words of a set of edges XOR to zero exactly if it is a cut: a bridge has the word
/// zero, and two other edges with equal words are a cut.
Array<Word> draw_words(std::span<const Ends> ends, const Forest& forest);

/// For each word, the place of the first that equals it.
Array<std::uint32_t> first_equals(const Array<Word>& words);

/// For each vertex, the lowest one that no cut of one or two edges separates from it.
Array<Vertex> three_edge_classes(std::span<const Ends> ends, const Forest& forest,
                                 const Array<Word>& words);

}  // namespace nonsep::detail
