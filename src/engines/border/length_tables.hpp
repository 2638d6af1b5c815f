#pragma once

#include <vector>

#include "engines/border/plan.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// For each part, how long a route must be outside it, whatever the harm. A route is here any set
/// of links that meets its two ends an odd number of times, and each other site an even number.
class LengthTables {
 public:
  /// Leaves out what is longer than `limit`.
  LengthTables(const Outline& outline, const Plan& plan, Cost limit)
      : outline_(outline), plan_(plan), limit_(limit), tables_(plan.parts.size()) {}

  /// `is_usable` is per link. Adds what it holds to `bytes`.
  Steps fill(std::vector<char> is_usable, std::size_t& bytes);

  /// For links of the part that meet just these sites of its border an odd number of times.
  /// `infinite_cost` if no route within the limit has such links.
  [[nodiscard]] Cost outside(std::uint32_t part, Slots odd) const;

 private:
  struct Row {
    Slots odd;
    Cost inside;
    Cost outside = infinite_cost;
  };

  template <class Visit>
  std::size_t each_partner(const Plan::Part& part, const Row& left, const Visit& visit);
  void add_link(std::uint32_t id, bool is_usable);
  Steps find_outsides();

  const Outline& outline_;
  const Plan& plan_;
  Cost limit_;
  /// Per part, in ascending order of `odd`.
  std::vector<std::vector<Row>> tables_;
};

}  // namespace nonsep::detail
