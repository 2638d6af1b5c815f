#pragma once

#include <span>

#include "graph/edge_list.hpp"
#include "nonsep/question.hpp"
#include "support/buckets.hpp"

namespace nonsep::detail {

/// The valves in the middle of an edge cut it into *stretches*. Each of those, and each vertex,
/// lies in one segment.
class Segments {
 public:
  /// Without valves, each vertex and each edge is a segment of its own.
  explicit Segments(const Question& question);

  /// The question's own, which are found once.
  static const Segments& of(const Question& question);

  [[nodiscard]] std::uint32_t of_vertex(Vertex vertex) const { return numbers_[vertex]; }
  /// Of its stretches, from its first end.
  [[nodiscard]] std::span<const std::uint32_t> of_edge(EdgeId edge) const {
    return std::span(numbers_).subspan(first_stretch(edge), joints_[edge].size() + 1);
  }
  /// The places between its stretches, in ascending order.
  [[nodiscard]] std::span<const double> joints(EdgeId edge) const { return joints_[edge]; }
  /// Of the one stretch there, or of the two that meet there.
  [[nodiscard]] std::span<const std::uint32_t> at(const Spot& spot) const;
  /// Above all their numbers.
  [[nodiscard]] std::uint32_t bound() const { return size32(numbers_); }

 private:
  [[nodiscard]] std::uint32_t first_stretch(EdgeId edge) const {
    return vertex_count_ + edge + joints_.first[edge];
  }

  Vertex vertex_count_;
  Buckets<double> joints_;
  Array<std::uint32_t> numbers_;
};

/// The most edges of the file that lie wholly in one segment.
std::size_t largest_segment(const Question& question);

}  // namespace nonsep::detail
