#pragma once

#include <utility>

#include "engines/front.hpp"

namespace nonsep::detail {

/// What all the searches for one pair have found and proven so far. A route is *lacking* if the
/// front does not cover it.
class Ledger {
 public:
  Ledger(Goal goal, Units budget) : front_(goal, budget) {}

  [[nodiscard]] const Front& front() const { return front_; }
  /// No lacking route does less harm, and none is shorter. For a goal that puts harm first, the
  /// length holds only of the routes with just this harm.
  [[nodiscard]] Price lacking() const { return lifted({}); }
  /// No route at all does less.
  [[nodiscard]] Units harm_bound() const { return harm_bound_; }
  /// No route at all is shorter.
  [[nodiscard]] Cost length_bound() const { return length_bound_; }
  /// Whether a route that costs at least this much may be lacking.
  [[nodiscard]] bool wants(const Price& price) const { return !front_.covers(lifted(price)); }
  [[nodiscard]] bool is_complete() const { return !wants({}); }
  /// Whether a route was added since the last call.
  bool take_news() { return std::exchange(has_news_, false); }

  /// Returns whether the route was lacking.
  bool offer(const Price& price, std::vector<EdgeId> edges) {
    if (front_.covers(price)) return false;
    front_.add(price, std::move(edges));
    return has_news_ = true;
  }

  /// For a bound in the sense of lacking().
  void raise_lacking(const Price& bound) {
    lacking_ = front_.is_by_harm() ? std::max(lacking_, bound)
                                   : Price{std::max(lacking_.harm, bound.harm),
                                           std::max(lacking_.length, bound.length)};
    // The other goals cover a route for its length, however little harm it does.
    if (front_.entries().empty()) {
      harm_bound_ = std::max(harm_bound_, std::min(lacking_.harm, front_.budget() + 1));
    } else if (front_.goal() == Goal::least_harm || front_.goal() == Goal::tradeoff) {
      harm_bound_ =
          std::max(harm_bound_, std::min(lacking_.harm, front_.entries().back().price.harm));
    }
  }
  /// No route with at most this harm is lacking.
  void settle_up_to(Units harm) { raise_lacking({harm + 1, zero_cost}); }
  void raise_harm_bound(Units harm) {
    harm_bound_ = std::max(harm_bound_, harm);
    raise_lacking({harm, zero_cost});
  }
  void raise_length_bound(Cost length) { length_bound_ = std::max(length_bound_, length); }

 private:
  [[nodiscard]] Price lifted(const Price& price) const {
    const bool is_bound = !front_.is_by_harm() || price.harm <= lacking_.harm;
    return {std::max(price.harm, lacking_.harm),
            std::max({price.length, length_bound_, is_bound ? lacking_.length : zero_cost})};
  }

  Front front_;
  Price lacking_;
  Units harm_bound_ = 0;
  Cost length_bound_ = zero_cost;
  bool has_news_ = false;
};

}  // namespace nonsep::detail
