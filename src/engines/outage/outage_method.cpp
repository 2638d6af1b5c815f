#include "engines/outage/outage_method.hpp"


#include "nonsep/errors.hpp"

namespace nonsep::detail {

OutageMethod::OutageMethod(const OutageIndex& index, const Task& task, Front& front, Suspects& suspects, Counters& counters)
    : index_(index),
      task_(task),
      front_(front),
      suspects_(suspects),
      counters_(counters),
      tolls_(index, *task.demand, task.source, task.target, suspects),
      search_(index, tolls_, counters),
      bounds_{std::max(task.least_harm, task.extra_harm + tolls_.certain_harm), zero_cost} {
  counters.hanging_parts += std::ranges::count_if(tolls_.holder, [](Cell cell) { return cell != none; });
}

bool OutageMethod::run(LimitMonitor& monitor) {
  const Goal goal = front_.goal();
  if (goal == Goal::least_harm || goal == Goal::any_path) return complete(front_, monitor);
  // An order by length is slow to find any route of little harm, and slower to prove that none has less.
  Front first(goal == Goal::tradeoff ? Goal::least_harm : Goal::any_path, front_.budget());
  if (!front_.entries().empty()) first.add(front_.entries().back().price, {});
  const bool is_done = complete(first, monitor);
  bounds_.length = zero_cost;
  if (!is_done || first.entries().empty()) return is_done;
  if (goal == Goal::tradeoff) bounds_.harm = std::max(bounds_.harm, first.entries()[0].price.harm);
  return complete(front_, monitor);
}

OutageMethod::Side& OutageMethod::side_for(bool is_turned) {
  std::optional<Side>& side = sides_[is_turned ? 1 : 0];
  if (!side)
    side.emplace(Side{Guide(index_.cells, tolls_, is_turned ? task_.source : task_.target), Lessons(index_, tolls_, suspects_)});
  return *side;
}

bool OutageMethod::complete(Front& front, LimitMonitor& monitor) {
  const bool is_by_harm = front.goal() == Goal::least_harm || front.goal() == Goal::any_path;
  for (bool is_turned = false;;) {
    Side& side = side_for(is_turned);
    for (; side.learnt < walks_.size(); ++side.learnt) {
      if (monitor.must_stop()) return false;
      const Course& walk = walks_[side.learnt];
      side.lessons.learn(is_turned ? walk.reversed() : walk);
    }
    const WalkSearch::End end = search_.run(
        {is_turned ? task_.target : task_.source, &side.guide, &side.lessons, bounds_.harm,
         task_.extra_harm + tolls_.certain_harm, &front,
         [&](Course walk, Price charged) { return arrive(std::move(walk), charged, is_turned, front); }},
        monitor);
    if (end == WalkSearch::End::proven) return true;
    Price reached = search_.bound();
    if (!front.entries().empty() && is_by_harm) reached = std::min(reached, front.entries()[0].price);
    bounds_ = is_by_harm ? std::max(bounds_, reached) : Price{bounds_.harm, std::max(bounds_.length, reached.length)};
    if (end == WalkSearch::End::stopped) return false;

    const Course& first = walks_[side.learnt++];
    if (!side.lessons.learn(is_turned ? first.reversed() : first))
      throw InternalError("a walk was undercharged, but taught nothing");
    ++counters_.later_outage_rounds;
    counters_.turned_rounds += is_turned ? 1 : 0;
    // The guide foresees no piece near the target, so one direction may be far cheaper.
    side.last_work = search_.work();
    const std::optional<Side>& other = sides_[is_turned ? 0 : 1];
    if (side.last_work > 2 * (other ? other->last_work : 20 * index_.cells.count)) is_turned = !is_turned;
  }
}

bool OutageMethod::arrive(Course walk, Price charged, bool is_turned, Front& front) {
  const EdgeList& graph = index_.cells.graph;
  const Course route = walk.without_loops();
  // The sum is in the order of the search, so that doubles round alike.
  Price price{task_.extra_harm + Aftermath(index_, *task_.demand, route).harm(), zero_cost};
  for (const Arc& step : route.steps) price.length = graph.arithmetic.add(price.length, graph.costs[step.edge]);
  offer(is_turned ? route.reversed() : route, price, front);
  if (front.covers(charged)) return false;
  walks_.push_back(is_turned ? walk.reversed() : std::move(walk));
  return true;
}

void OutageMethod::offer(const Course& route, Price price, Front& front) {
  std::vector<EdgeId> edges;
  edges.reserve(route.steps.size());
  for (const Arc& step : route.steps) edges.push_back(step.edge);
  for (Front* one : {&front, &front_}) {
    if (!one->covers(price)) one->add(price, edges);
  }
}

}  // namespace nonsep::detail
