#pragma once

#include "graph/edge_list.hpp"
#include "nonsep/question.hpp"

namespace nonsep::detail {

/// Each edge counts as two halves, since a valve in its middle puts them into two segments.
class Segments {
 public:
  /// Without valves, each vertex and each edge is a segment of its own.
  explicit Segments(const Question& question);

  /// The question's own, which are found once.
  static const Segments& of(const Question& question);

  [[nodiscard]] std::uint32_t of_vertex(Vertex vertex) const { return numbers_[vertex]; }
  /// Side 0 is at the edge's first end.
  [[nodiscard]] std::uint32_t of_half(EdgeId edge, std::uint32_t side) const {
    return numbers_[half(edge, side)];
  }
  /// Above all their numbers.
  [[nodiscard]] std::uint32_t bound() const { return size32(numbers_); }

 private:
  [[nodiscard]] std::uint32_t half(EdgeId edge, std::uint32_t side) const {
    return vertex_count_ + (2 * edge) + side;
  }

  Vertex vertex_count_;
  Array<std::uint32_t> numbers_;
};

/// The most edges that lie wholly in one segment.
std::size_t largest_segment(const Question& question);

}  // namespace nonsep::detail
