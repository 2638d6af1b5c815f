#include "engines/outage/outage_method.hpp"

#include "nonsep/errors.hpp"

namespace nonsep::detail {

OutageMethod::OutageMethod(const OutageIndex& index, const Task& task, Front& front,
                           Suspects& suspects, Counters& counters)
    : index_(index),
      task_(task),
      front_(front),
      suspects_(suspects),
      counters_(counters),
      tolls_(index, *task.demand, task.source, task.target, suspects),
      search_(index, tolls_, counters),
      bounds_{std::max(task.least_harm, task.extra_harm + tolls_.certain_harm), zero_cost},
      reservation_(index, tolls_) {
  counters.hanging_parts +=
      std::ranges::count_if(tolls_.holder, [](Cell cell) { return cell != none; });
}

bool OutageMethod::run(LimitMonitor& monitor) {
  const Goal goal = front_.goal();
  if (goal == Goal::least_harm || goal == Goal::any_path) return complete(front_, monitor);
  // An order by length is slow to find any route of little harm, and slower to prove that none has
  // less.
  Front first(goal == Goal::tradeoff ? Goal::least_harm : Goal::any_path, front_.budget());
  if (!front_.entries().empty()) first.add(front_.entries().back().price, {});
  const bool is_done = complete(first, monitor);
  bounds_.length = zero_cost;
  if (!is_done || first.entries().empty()) return is_done;
  if (goal == Goal::tradeoff) bounds_.harm = std::max(bounds_.harm, first.entries()[0].price.harm);
  return complete(front_, monitor);
}

OutageMethod::Side& OutageMethod::side_for(bool is_turned, LimitMonitor& monitor) {
  std::optional<Side>& side = sides_[is_turned ? 1 : 0];
  if (!side)
    side.emplace(Side{Guide(index_.cells, tolls_, is_turned ? task_.source : task_.target),
                      Lessons(index_, tolls_, suspects_)});
  for (; side->learnt < walks_.size() && !monitor.must_stop(); ++side->learnt) {
    const auto& [walk, wanted] = walks_[side->learnt];
    side->lessons.learn(is_turned ? walk.reversed() : walk, wanted);
  }
  return *side;
}

WalkSearch::Round OutageMethod::round_from(bool is_turned, Front& front, LimitMonitor& monitor) {
  const Side& side = side_for(is_turned, monitor);
  return {is_turned ? task_.target : task_.source,
          &side.guide,
          &side.lessons,
          bounds_.harm,
          task_.extra_harm + tolls_.certain_harm,
          &front,
          {},
          [this, is_turned, &front](Trail walk, Price charged) {
            return arrive(std::move(walk), charged, is_turned, front);
          }};
}

void OutageMethod::raise_bounds(const Front& front) {
  Price reached = search_.bound();
  if (front.goal() != Goal::least_harm && front.goal() != Goal::any_path) {
    bounds_.length = std::max(bounds_.length, reached.length);
    return;
  }
  if (!front.entries().empty()) reached = std::min(reached, front.entries()[0].price);
  bounds_ = std::max(bounds_, reached);
}

bool OutageMethod::complete(Front& front, LimitMonitor& monitor) {
  const std::size_t patience = task_.patience * index_.cells.count;
  for (bool is_turned = false;;) {
    const WalkSearch::End end = search_.run(round_from(is_turned, front, monitor), monitor);
    if (end == WalkSearch::End::proven) return true;
    raise_bounds(front);
    if (end == WalkSearch::End::stopped) return false;
    Side& side = *sides_[is_turned ? 1 : 0];
    const auto& [first, wanted] = walks_[side.learnt++];
    if (!side.lessons.learn(is_turned ? first.reversed() : first, wanted))
      throw InternalError("a walk was undercharged, but taught nothing");
    ++counters_.later_outage_rounds;
    counters_.turned_rounds += is_turned ? 1 : 0;
    side.last_work = search_.work();
    round_work_ += search_.work();
    if (round_work_ > (20 * patience) + (2 * (dive_work_ + reservation_.work())))
      dive(is_turned, front, monitor);
    // The guide foresees no piece near the target, so one direction may be far cheaper.
    const std::optional<Side>& other = sides_[is_turned ? 0 : 1];
    if (side.last_work > std::max(patience, other ? 2 * other->last_work : 0))
      is_turned = !is_turned;
  }
}

bool OutageMethod::search_reserved(bool is_turned, Front& front, LimitMonitor& monitor) {
  constexpr int most_rounds = 8;
  for (int count = 0; count < most_rounds; ++count) {
    WalkSearch::Round round = round_from(is_turned, front, monitor);
    round.reserved = reservation_.cells();
    const WalkSearch::End end = search_.run(round, monitor);
    dive_work_ += search_.work();
    if (end != WalkSearch::End::undercharged) return false;
  }
  return true;
}

/// Looks for a good route, and proves nothing. Dives take turns to polish the best route, and to
/// look for quite another.
void OutageMethod::dive(bool is_turned, Front& front, LimitMonitor& monitor) {
  constexpr int most_ways = 4;
  ++counters_.dives;
  if (2 * polish_work_ < dive_work_ + reservation_.work()) {
    const std::size_t before = dive_work_ + reservation_.work();
    reservation_.surround(best_.second);
    search_reserved(is_turned, front, monitor);
    polish_work_ += dive_work_ + reservation_.work() - before;
    return;
  }
  reservation_.clear();
  best_of_dive_ = {unlimited_harm, walks_.back().walk.without_loops()};
  for (int way = 0; way < most_ways && reservation_.extend(best_of_dive_.second); ++way) {
    best_of_dive_.first = unlimited_harm;
    if (!search_reserved(is_turned, front, monitor)) return;
  }
}

bool OutageMethod::arrive(Trail walk, Price charged, bool is_turned, Front& front) {
  const EdgeList& graph = index_.cells.graph;
  const Trail route = walk.without_loops();
  // The sum is in the order of the search, so that doubles round alike.
  Price price{task_.extra_harm + Aftermath(index_, *task_.demand, route).harm(), zero_cost};
  for (const Arc& step : route.steps)
    price.length = graph.arithmetic.add(price.length, graph.costs[step.edge]);
  offer(is_turned ? route.reversed() : route, price, front);
  for (auto* kept : {&best_, &best_of_dive_}) {
    if (price.harm <= kept->first) *kept = {price.harm, is_turned ? route.reversed() : route};
  }
  if (front.covers(charged)) return false;
  // A neck that does less harm than this walk has fewer cells, and so catches more walks.
  const Units best = front.entries().empty() ? front.budget() : front.entries().back().price.harm;
  const Units wanted = ((charged.harm + std::min(best, price.harm)) / 2) + 1;
  walks_.push_back({is_turned ? walk.reversed() : std::move(walk),
                    wanted - task_.extra_harm - tolls_.certain_harm});
  return true;
}

void OutageMethod::offer(const Trail& route, Price price, Front& front) {
  std::vector<EdgeId> edges;
  edges.reserve(route.steps.size());
  for (const Arc& step : route.steps) edges.push_back(step.edge);
  for (Front* one : {&front, &front_}) {
    if (!one->covers(price)) one->add(price, edges);
  }
}

}  // namespace nonsep::detail
