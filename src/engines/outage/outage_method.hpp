// Exact answers under the rules of a real outage. docs/outage-method.md explains the steps.
#pragma once

#include <optional>
#include <vector>

#include "engines/outage/reservation.hpp"
#include "engines/outage/walk_search.hpp"

namespace nonsep::detail {

/// Rounds of searching and learning, for one pair and one demand.
class OutageMethod {
 public:
  struct Task {
    Vertex source;  ///< not the target, but connected to it
    Vertex target;
    const Array<Units>* demand;
    /// Added to the harm of each route.
    Units extra_harm;
    /// No route does less, as far as is known.
    Units least_harm;
    /// See Tuning::outage_patience.
    std::size_t patience;
  };

  /// Each route that it comes across is offered to `front`.
  OutageMethod(const OutageIndex& index, const Task& task, Front& front, Suspects& suspects,
               Counters& counters);

  /// Completes the front. Returns false if a limit struck.
  bool run(LimitMonitor& monitor);
  /// No route does less harm, and no route that the front lacks is shorter; for the least harm,
  /// that holds of the routes with just this harm.
  [[nodiscard]] Price bounds() const { return bounds_; }

 private:
  /// For the rounds that start at one of the two ends.
  struct Side {
    Guide guide;
    Lessons lessons;
    std::size_t learnt = 0;  ///< of the walks
    std::size_t last_work = 0;
  };

  bool complete(Front& front, LimitMonitor& monitor);
  /// With all walks learnt, unless a limit strikes.
  Side& side_for(bool is_turned, LimitMonitor& monitor);
  WalkSearch::Round round_from(bool is_turned, Front& front, LimitMonitor& monitor);
  void raise_bounds(const Front& front);
  /// Some rounds that keep off the reserved cells. Returns whether they leave more to find.
  bool search_reserved(bool is_turned, Front& front, LimitMonitor& monitor);
  void dive(bool is_turned, Front& front, LimitMonitor& monitor);
  bool arrive(Trail walk, Price charged, bool is_turned, Front& front);
  void offer(const Trail& route, Price price, Front& front);

  const OutageIndex& index_;
  Task task_;
  Front& front_;
  Suspects& suspects_;
  Counters& counters_;
  Tolls tolls_;
  WalkSearch search_;
  std::array<std::optional<Side>, 2> sides_;
  /// Those that were undercharged, from the source on.
  struct Mistake {
    Trail walk;
    /// The harm that a neck of it should do.
    Units wanted;
  };
  std::vector<Mistake> walks_;
  Price bounds_;
  Reservation reservation_;
  /// The least harmful of the routes that arrived, and of those in the current dive.
  std::pair<Units, Trail> best_{unlimited_harm, {}};
  std::pair<Units, Trail> best_of_dive_;
  std::size_t polish_work_ = 0;
  std::size_t round_work_ = 0;
  std::size_t dive_work_ = 0;
};

}  // namespace nonsep::detail
