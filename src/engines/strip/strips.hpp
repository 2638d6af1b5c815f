// The index of the strip method. docs/strip-method.md defines the terms and gives the proofs.
#pragma once

#include <algorithm>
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

  /// The preorder numbers of a subtree of the parent tree.
  struct Interval {
    std::uint32_t first;
    std::uint32_t size;
  };

  /// Only chordal blocks are searched.
  explicit Strips(const Decomposition& parts);

  [[nodiscard]] const Step& operator[](Position position) const { return steps_[position]; }

  [[nodiscard]] bool starts_at(Position position) const {
    return position == 0 || steps_[position - 1].edge == none;
  }

  /// The strip that leaves `from` along `edge`, or null.
  [[nodiscard]] const Span* starting_with(Vertex from, EdgeId edge) const {
    if (marks_[edge] != end_of_strip) return nullptr;
    const Span& strip = spans_[links_[edge]];
    return steps_[strip.first].vertex == from ? &strip : nullptr;
  }

  /// Some vertices of a block, by their preorder numbers in the parent tree.
  struct Side {
    const Interval* subtrees;
    Interval numbers;  ///< which may wrap around
    Vertex rim[2];

    [[nodiscard]] bool holds(Vertex vertex) const {
      return subtrees[vertex].first - numbers.first < numbers.size && vertex != rim[0] &&
             vertex != rim[1];
    }
  };

  /// What lies on r_{i+2}'s side once r_i and r_{i+1} are removed. Requires 1 <= i <= k - 2.
  [[nodiscard]] Side ahead_of(Position i) const {
    const Vertex behind = steps_[i - 1].vertex;
    const Vertex ahead = steps_[i + 2].vertex;
    const auto [first, size] = subtree_[std::max(behind, ahead)];
    return {subtree_.data(),
            ahead > behind ? Interval{first, size} : Interval{first + size, 0 - size},
            {steps_[i].vertex, steps_[i + 1].vertex}};
  }

  /// Whether a simple path across the leg can contain the strip.
  [[nodiscard]] bool is_live(const Span& strip, const Leg& leg) const {
    return leg.entry != steps_[strip.first + 1].vertex &&
           leg.entry != steps_[strip.first + 2].vertex &&
           !ahead_of(strip.first + 1).holds(leg.entry) && ahead_of(strip.last - 2).holds(leg.exit);
  }

  /// Whether the path that leaves `start` along `edges` contains a whole strip.
  [[nodiscard]] bool any_within(Vertex start, std::span<const EdgeId> edges) const;

  /// Replaces two consecutive edges by their chord wherever that is no longer. This removes the
  /// strips that are not listed, and never makes a path separating.
  void take_chords(std::vector<EdgeId>& edges) const;

 private:
  static constexpr std::uint8_t thick = 4;  ///< no strip can use the edge
  static constexpr std::uint8_t end_of_strip = 5;

  [[nodiscard]] EdgeId chord(EdgeId a, EdgeId b) const;
  void link_edges();
  void list_strips();
  Position add_both_ways(Span strip);
  void number_parent_tree();

  const OrderedGraph& graph_;
  const Array<EdgeId>& base_;
  Array<Step> steps_;
  Array<Span> spans_;
  /// Per edge: how many triangles it has, unless it is `thick` or the end of a strip.
  Array<std::uint8_t> marks_;
  /// Per edge: the XOR of the edges that may follow it, so one gives the other. At an end, its
  /// span.
  Array<std::uint32_t> links_;
  Array<Interval> subtree_;
};

}  // namespace nonsep::detail
