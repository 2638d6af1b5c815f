// Section 6.1.2: on which side of an inner vertex its neighbours lie. This replaces L and R.
#pragma once

#include <span>

#include "engines/paper/problem.hpp"
#include "graph/blocks.hpp"

namespace nonsep::detail::paper {

/// Answers for a whole family of normal separator paths from one block decomposition. No two of
/// them may share an inner vertex.
class SideTest {
 public:
  SideTest(const Problem& problem, std::span<const Path* const> family);

  /// For an arc that leaves r_i, 0 < i < k - 1: whether its head is r_{i+2}, or is *ahead* of
  /// (r, i), which means off r and joined to r_{i+2} through no other vertex of r.
  [[nodiscard]] bool leads_ahead(const Path& r, std::size_t i, const Arc& arc) const;

 private:
  /// Per edge, mostly `none`. For q's head, q_2, which lies on the same side as q_1 and is joined
  /// to q_0 by a chord that is not deleted; for q's tail, likewise q_{k-2}.
  Array<Vertex> stand_in_;
  Blocks blocks_;  ///< of the graph without the family's edges
};

}  // namespace nonsep::detail::paper
