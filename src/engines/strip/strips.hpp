// The index of the strip method. docs/strip-method.md defines the terms and gives the proofs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/blocks.hpp"
#include "graph/decomposition.hpp"
#include "graph/ordered_graph.hpp"

namespace nonsep::detail {

/// An index into Strips::steps. It stands for the vertex r_i of one strip r.
using Position = std::uint32_t;

/// All strips r_0..r_k with k >= 3 that are shorter than each of their chords, in both
/// directions. Apart from its own reverse, such a strip shares no edge with another.
class Strips {
 public:
  struct Step {
    Vertex vertex;
    EdgeId edge;  ///< to the next vertex; `none` at r_k
  };
  struct Span {
    Position first;  ///< r_0
    Position last;   ///< r_k
  };

  /// Only chordal blocks are searched.
  explicit Strips(const Decomposition& parts);

  [[nodiscard]] const Step& operator[](Position position) const { return steps_[position]; }

  /// Cheap enough to ask before starting_with().
  [[nodiscard]] bool start_at(Vertex vertex) const { return starts_strip_[vertex] != 0; }

  /// The strip that leaves `from` along `edge`, or null.
  [[nodiscard]] const Span* starting_with(Vertex from, EdgeId edge) const {
    const std::uint32_t strip = strip_of_end_edge_[edge];
    return strip != none && steps_[spans_[strip].first].vertex == from ? &spans_[strip] : nullptr;
  }

  /// Whether `vertex` lies on r_{i+2}'s side once r_i and r_{i+1} are removed from the block. False
  /// for those two. Requires 1 <= i <= k - 2.
  [[nodiscard]] bool is_ahead(Position i, Vertex vertex) const {
    if (vertex == steps_[i].vertex || vertex == steps_[i + 1].vertex) return false;
    const Vertex behind = steps_[i - 1].vertex;
    const Vertex ahead = steps_[i + 2].vertex;
    return ahead > behind ? is_below(vertex, ahead) : !is_below(vertex, behind);
  }

  /// Whether a simple path across the leg can contain the strip.
  [[nodiscard]] bool is_live(const Span& strip, const Leg& leg) const {
    return leg.entry != steps_[strip.first + 1].vertex &&
           leg.entry != steps_[strip.first + 2].vertex && !is_ahead(strip.first + 1, leg.entry) &&
           is_ahead(strip.last - 2, leg.exit);
  }

  /// Whether the path that leaves `start` along `edges` contains a whole strip.
  [[nodiscard]] bool any_within(Vertex start, std::span<const EdgeId> edges) const;

  /// Replaces two consecutive edges by their chord wherever that is no longer. This removes the
  /// strips that are not listed, and never makes a path separating.
  void take_chords(std::vector<EdgeId>& edges) const;

 private:
  class Finder;

  /// The preorder numbers of a subtree of the parent tree.
  struct Interval {
    std::uint32_t first;
    std::uint32_t size;
  };

  [[nodiscard]] bool is_below(Vertex vertex, Vertex ancestor) const {
    return subtree_[vertex].first - subtree_[ancestor].first < subtree_[ancestor].size;
  }
  [[nodiscard]] EdgeId chord(EdgeId a, EdgeId b) const;
  void add(std::span<const Step> strip);
  void number_parent_tree();

  const OrderedGraph& graph_;
  const Array<EdgeId>& base_;
  Array<Step> steps_;
  Array<Span> spans_;
  Array<std::uint32_t> strip_of_end_edge_;
  Array<std::uint8_t> starts_strip_;
  Array<Interval> subtree_;
};

}  // namespace nonsep::detail
