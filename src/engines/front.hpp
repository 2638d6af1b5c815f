#pragma once

#include <algorithm>
#include <vector>

#include "nonsep/solver.hpp"
#include "question/demands.hpp"

namespace nonsep::detail {

/// What a route costs. Prices order by harm first.
struct Price {
  Units harm = 0;
  Cost length = zero_cost;

  auto operator<=>(const Price&) const = default;
};

inline bool puts_harm_first(Goal goal) {
  return goal == Goal::least_harm || goal == Goal::any_path;
}

/// The routes found so far that are worth keeping for the goal.
class Front {
 public:
  struct Entry {
    Price price;
    std::vector<EdgeId> edges;
  };

  Front(Goal goal, Units budget) : goal_(goal), budget_(budget) {}

  [[nodiscard]] Goal goal() const { return goal_; }
  [[nodiscard]] bool is_by_harm() const { return puts_harm_first(goal_); }
  [[nodiscard]] Units budget() const { return budget_; }
  /// Rising in length and falling in harm. Only a trade-off has more than one.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  /// Whether routes of this harm or more, and this length or more, are all of no use.
  [[nodiscard]] bool covers(const Price& price) const { return covers(price, goal_); }
  /// The same for a goal that asks for less.
  [[nodiscard]] bool covers(const Price& price, Goal goal) const {
    if (price.harm > budget_) return true;
    if (entries_.empty()) return false;
    const Price& best = entries_.back().price;
    switch (goal) {
      case Goal::any_path:
        return true;
      case Goal::least_harm:
        return best <= price;
      case Goal::shortest_path:
        return std::pair(best.length, best.harm) <= std::pair(price.length, price.harm);
      case Goal::tradeoff:
        break;
    }
    const auto longer = first_longer(price.length);
    return longer != entries_.begin() && std::prev(longer)->price.harm <= price.harm;
  }

  /// For a price that is not covered.
  void add(const Price& price, std::vector<EdgeId> edges) {
    std::erase_if(entries_, [&](const Entry& entry) {
      return goal_ != Goal::tradeoff ||
             (entry.price.length >= price.length && entry.price.harm >= price.harm);
    });
    entries_.insert(first_longer(price.length), {price, std::move(edges)});
  }

 private:
  [[nodiscard]] std::vector<Entry>::const_iterator first_longer(Cost length) const {
    return std::partition_point(entries_.begin(), entries_.end(),
                                [&](const Entry& entry) { return entry.price.length <= length; });
  }

  Goal goal_;
  Units budget_;
  std::vector<Entry> entries_;
};

}  // namespace nonsep::detail
