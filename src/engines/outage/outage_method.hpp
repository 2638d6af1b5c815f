// Exact answers under the rules of a real outage. docs/outage-method.md explains the steps.
#pragma once

#include <optional>
#include <vector>

#include "engines/outage/outage_pair.hpp"
#include "engines/outage/reservation.hpp"
#include "engines/outage/walk_search.hpp"

namespace nonsep::detail {

/// Rounds of searching and learning, for one pair and one demand.
class OutageMethod {
 public:
  /// The ends are connected, and not the same.
  OutageMethod(const OutagePair& pair, const Array<Units>& demand, const Errand& errand,
               const Tuning& tuning, Counters& counters);

  Steps run();

 private:
  /// For the rounds that start at one of the two ends.
  struct Side {
    Guide guide;
    Lessons lessons;
    std::size_t learnt = 0;  ///< of the walks
    std::size_t last_work = 0;
  };

  Steps complete(Goal goal);
  /// Brings that side's lessons up to date.
  Steps catch_up(bool is_turned);
  WalkSearch::Round round_from(bool is_turned, Goal goal);
  /// Some rounds that keep off the reserved cells.
  Steps search_reserved(bool is_turned, Goal goal);
  Steps dive(bool is_turned, Goal goal);
  bool arrive(Trail walk, Price charged, bool is_turned, Goal goal);

  const OutagePair& pair_;
  const OutageIndex& index_;
  const Array<Units>& demand_;
  const Errand& errand_;
  std::size_t patience_;
  Counters& counters_;
  Tolls tolls_;
  WalkSearch search_;
  std::array<std::optional<Side>, 2> sides_;
  /// Those that were undercharged, from the source on.
  std::vector<Trail> walks_;
  /// No route that the ledger lacks is charged less.
  Units least_harm_;
  Reservation reservation_;
  /// The least harmful of the routes that arrived, and of those in the current dive.
  std::pair<Units, Trail> best_{unlimited_harm, {}};
  std::pair<Units, Trail> best_of_dive_;
  std::size_t polish_work_ = 0;
  std::size_t round_work_ = 0;
  std::size_t dive_work_ = 0;
};

}  // namespace nonsep::detail
