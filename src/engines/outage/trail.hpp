#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include "engines/outage/cells.hpp"

namespace nonsep::detail {

/// A route, or a walk that may repeat itself.
struct Trail {
  Vertex start = none;
  std::vector<Arc> steps;

  [[nodiscard]] Trail reversed() const {
    Trail back{steps.empty() ? start : steps.back().to, {}};
    for (std::size_t place = steps.size(); place-- > 0;)
      back.steps.push_back({place == 0 ? start : steps[place - 1].to, steps[place].edge});
    return back;
  }

  /// It must not come back to its start.
  [[nodiscard]] Trail without_loops() const {
    std::unordered_map<Vertex, std::size_t> last_arrival;
    for (std::size_t place = 0; place < steps.size(); ++place)
      last_arrival[steps[place].to] = place;
    Trail route{start, {}};
    for (std::size_t place = 0; place < steps.size(); place = last_arrival[steps[place].to] + 1)
      route.steps.push_back(steps[place]);
    return route;
  }

  [[nodiscard]] std::vector<Vertex> path() const {
    std::vector<Vertex> vertices{start};
    for (const Arc& step : steps) vertices.push_back(step.to);
    return vertices;
  }

  [[nodiscard]] Cost length(const EdgeList& graph) const {
    Cost sum = zero_cost;
    for (const Arc& step : steps) sum = graph.arithmetic.add(sum, graph.costs[step.edge]);
    return sum;
  }

  /// Calls `shut(cell)` as it meets them, with repeats.
  template <class Shut>
  void each_shut(const Cells& cells, const Shut& shut) const {
    Vertex from = start;
    for (const Arc& step : steps) cells.each_shut(std::exchange(from, step.to), step, shut);
  }
};

}  // namespace nonsep::detail
