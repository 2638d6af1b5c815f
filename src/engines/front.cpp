#include "engines/front.hpp"

#include <utility>

namespace nonsep::detail {

void conclude(Solution& solution, std::vector<Route> found, Goal goal) {
  // A search adds doubles in another order, so a route may turn out to tie with its neighbour.
  std::vector<Route> routes;
  for (Route& route : found) {
    if (!routes.empty() && routes.back().harm <= route.harm) continue;
    while (!routes.empty() && routes.back().length >= route.length) routes.pop_back();
    routes.push_back(std::move(route));
  }
  if (routes.empty()) {
    solution.status = Status::unknown;
    return;
  }
  const Route& best = routes.back();
  solution.path = best.path;
  solution.edges = best.edges;
  solution.length = best.length;
  solution.harm = best.harm;
  solution.cut_off = best.cut_off;
  const bool is_complete = solution.stopped_by == Limit::none;
  solution.status = is_complete && goal != Goal::any_path ? Status::optimal : Status::feasible;
  if (goal == Goal::any_path) solution.stopped_by = Limit::none;
  if (solution.status == Status::optimal) solution.lower_bound = best.length;
  if (is_complete && (goal == Goal::least_harm || goal == Goal::tradeoff))
    solution.harm_bound = best.harm;
  if (goal != Goal::tradeoff) solution.lower_bound = std::min(solution.lower_bound, best.length);
  solution.harm_bound = std::min(solution.harm_bound, best.harm);
  if (goal == Goal::tradeoff) solution.routes = std::move(routes);
}

void keep_largest(std::vector<std::vector<Vertex>>& sets) {
  std::stable_sort(sets.begin(), sets.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  std::vector<std::vector<Vertex>> kept;
  for (std::vector<Vertex>& set : sets) {
    const auto holds = [&](const std::vector<Vertex>& other) {
      return std::includes(other.begin(), other.end(), set.begin(), set.end());
    };
    if (std::none_of(kept.begin(), kept.end(), holds)) kept.push_back(std::move(set));
  }
  sets = std::move(kept);
}

}  // namespace nonsep::detail
