#include "engines/outage/outage_method.hpp"

#include "nonsep/errors.hpp"
#include "support/invariant.hpp"

namespace nonsep::detail {

OutageMethod::OutageMethod(const OutagePair& pair, const Array<Units>& demand, const Errand& errand,
                           const Tuning& tuning, Counters& counters)
    : pair_(pair),
      index_(pair.index),
      demand_(demand),
      errand_(errand),
      patience_(tuning.outage_patience * index_.cells.count),
      counters_(counters),
      tolls_(index_, demand, pair.source, pair.target, errand.suspects),
      search_(pair, tolls_, counters),
      least_harm_(errand.extra_harm + tolls_.certain_harm),
      reservation_(index_, tolls_) {
  counters.hanging_parts +=
      std::ranges::count_if(tolls_.holder, [](Cell cell) { return cell != none; });
}

Steps OutageMethod::run() {
  errand_.raise_harm_bound(least_harm_);
  co_yield 10 * pair_.size();
  const Front& front = errand_.ledger.front();
  // An order by length is slow to find any route of little harm, and slower to prove that none has
  // less.
  if (!front.is_by_harm()) {
    co_yield complete(front.goal() == Goal::tradeoff ? Goal::least_harm : Goal::any_path);
    if (front.entries().empty()) co_return;
    if (front.goal() == Goal::tradeoff) {
      least_harm_ = std::max(least_harm_, front.entries().back().price.harm + 1);
      errand_.raise_lacking({least_harm_, zero_cost});
    }
  }
  co_yield complete(front.goal());
}

Steps OutageMethod::catch_up(bool is_turned) {
  std::optional<Side>& side = sides_[is_turned ? 1 : 0];
  if (!side) {
    const Front& front = errand_.ledger.front();
    const bool has_ceiling = !front.entries().empty() && front.goal() != Goal::shortest_path;
    const Units most = has_ceiling ? front.entries()[0].price.harm : front.budget();
    side.emplace(Side{Guide(pair_, tolls_, is_turned ? pair_.source : pair_.target,
                            most - errand_.extra_harm - tolls_.certain_harm, !front.is_by_harm()),
                      Lessons(index_, tolls_, errand_.suspects)});
    co_yield 10 * pair_.size();
  }
  while (side->learnt < walks_.size()) {
    const Trail& walk = walks_[side->learnt++];
    side->lessons.learn(is_turned ? walk.reversed() : walk);
    co_yield 5 * pair_.size();
  }
}

WalkSearch::Round OutageMethod::round_from(bool is_turned, Goal goal) {
  const Side& side = *sides_[is_turned ? 1 : 0];
  return {is_turned ? pair_.target : pair_.source,
          &side.guide,
          &side.lessons,
          std::max(least_harm_, errand_.ledger.lacking().harm),
          errand_.extra_harm + tolls_.certain_harm,
          &errand_,
          goal,
          {},
          [this, is_turned, goal](Trail walk, Price charged) {
            return arrive(std::move(walk), charged, is_turned, goal);
          }};
}

Steps OutageMethod::complete(Goal goal) {
  for (bool is_turned = false;;) {
    co_yield catch_up(is_turned);
    co_yield search_.run(round_from(is_turned, goal));
    if (search_.is_proven()) break;
    Side& side = *sides_[is_turned ? 1 : 0];
    const Trail& first = walks_[side.learnt++];
    if (!side.lessons.learn(is_turned ? first.reversed() : first))
      throw InternalError("a walk was undercharged, but taught nothing");
    co_yield 5 * pair_.size();
    ++counters_.later_outage_rounds;
    counters_.turned_rounds += is_turned ? 1 : 0;
    side.last_work = search_.work();
    round_work_ += search_.work();
    if (round_work_ > (100 * patience_) + (3 * (dive_work_ + reservation_.work())))
      co_yield dive(is_turned, goal);
    // The guide foresees no piece near the target, so one direction may be far cheaper.
    const std::optional<Side>& other = sides_[is_turned ? 0 : 1];
    if (side.last_work > std::max(patience_, other ? 2 * other->last_work : 0))
      is_turned = !is_turned;
  }
}

Steps OutageMethod::search_reserved(bool is_turned, Goal goal) {
  constexpr int most_rounds = 8;
  for (int count = 0; count < most_rounds; ++count) {
    co_yield catch_up(is_turned);
    WalkSearch::Round round = round_from(is_turned, goal);
    round.reserved = reservation_.cells();
    co_yield search_.run(round);
    dive_work_ += search_.work();
    if (search_.is_proven()) break;
  }
}

/// Looks for a good route, and proves nothing. Dives take turns to polish the best route, and to
/// look for quite another.
Steps OutageMethod::dive(bool is_turned, Goal goal) {
  constexpr int most_ways = 4;
  ++counters_.dives;
  if (2 * polish_work_ < dive_work_ + reservation_.work()) {
    const std::size_t before = dive_work_ + reservation_.work();
    reservation_.surround(best_.second);
    co_yield search_reserved(is_turned, goal);
    polish_work_ += dive_work_ + reservation_.work() - before;
    co_return;
  }
  reservation_.clear();
  best_of_dive_ = {unlimited_harm, walks_.back().without_loops()};
  for (int way = 0; way < most_ways && reservation_.extend(best_of_dive_.second); ++way) {
    best_of_dive_.first = unlimited_harm;
    co_yield 50 * pair_.size();
    co_yield search_reserved(is_turned, goal);
    if (search_.is_proven()) break;
  }
}

bool OutageMethod::arrive(Trail walk, Price charged, bool is_turned, Goal goal) {
  const Front& front = errand_.ledger.front();
  const Trail route = walk.without_loops();
  // The sum is in the order of the search, so that doubles round alike.
  const Price price{errand_.extra_harm + Aftermath(index_, demand_, route).harm(),
                    route.length(index_.cells.graph)};
  invariant("no tight route is charged more than its harm", [&] {
    const Units due = std::max({price.harm, least_harm_, errand_.ledger.lacking().harm});
    return charged.harm <= due || errand_.suspects.least_harm() <= price.harm ||
           errand_.suspect != nullptr || route.steps.size() < walk.steps.size() ||
           !pair_.is_tight(route);
  });
  std::vector<EdgeId> edges;
  edges.reserve(route.steps.size());
  for (const Arc& step : route.steps) edges.push_back(step.edge);
  if (is_turned) std::ranges::reverse(edges);
  errand_.ledger.offer(price, std::move(edges));
  for (auto* kept : {&best_, &best_of_dive_}) {
    if (price.harm <= kept->first) *kept = {price.harm, is_turned ? route.reversed() : route};
  }
  if (front.covers(charged, goal)) return false;
  walks_.push_back(is_turned ? walk.reversed() : std::move(walk));
  return true;
}

}  // namespace nonsep::detail
