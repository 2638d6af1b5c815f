#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "graph/edge_list.hpp"
#include "nonsep/question.hpp"

namespace nonsep::detail {

/// Demand or harm in whole units. Rounding in a sum of doubles would break a tie in harm, and so
/// pick a route that is far longer for no gain.
using Units = std::int64_t;

/// Above any harm, and small enough to add two.
inline constexpr Units unlimited_harm = std::numeric_limits<Units>::max() / 2;

struct Demands {
  Array<Units> of;  ///< per vertex
  Units total = 0;
  /// A unit is `factor` times 10 to the power of minus `decimals`.
  int decimals = 0;
  double factor = 1;

  /// Throws InputError for a negative or non-finite amount. With a `factor`, as for another unit of
  /// flow, ties in the given amounts stay ties.
  static Demands from(const std::vector<Amount>& amounts, double factor = 1);
  /// Of two that share no vertex with demand, in a unit that divides both of theirs, so that no tie
  /// is lost.
  static Demands sum(const Demands& a, const Demands& b);
  /// 1 for each vertex, or only for those that are no shape points. Taps have none.
  static Demands by_default(const EdgeList& graph, bool shape_points, Vertex first_tap = none);

  [[nodiscard]] Amount amount(Units units) const;
  /// The most units whose amount() is within the budget.
  [[nodiscard]] Units units_within(Amount budget) const;
};

}  // namespace nonsep::detail
