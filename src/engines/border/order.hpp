#pragma once

#include <cmath>
#include <vector>

#include "engines/border/outline.hpp"
#include "support/random.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// Looks for an order in which to eliminate the sites of an Outline, so that none has many
/// neighbours when its turn comes. Eliminating a site links all its neighbours.
class OrderFinder {
 public:
  /// Eliminates the sites for which there is no choice to make. The rest are the *kernel*.
  Steps reduce(const Outline& outline);
  /// One more try on the kernel: each time a site whose neighbours lack about the fewest links.
  Steps draw(Random& random);

  /// A guess at the work on the tables of the best order. Infinite while all were too wide.
  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] std::size_t kernel_size() const { return kernel_.size(); }
  [[nodiscard]] const std::vector<std::uint32_t>& best() const { return order_; }

 private:
  std::vector<std::uint32_t> kernel_;
  /// Per site of the kernel, its neighbours by their places in it.
  std::vector<std::vector<std::uint32_t>> around_;
  std::vector<std::uint32_t> order_;
  double work_ = HUGE_VAL;
  /// Of the work, with each neighbour. Links that a route can take at no harm add the most rows.
  double growth_ = 0;
};

}  // namespace nonsep::detail
