#pragma once

#include <memory>
#include <optional>

#include "engines/engine.hpp"
#include "graph/digraph.hpp"

namespace nonsep::detail {

/// Where only the route's own edges go out, the harm engine can answer as if
/// every edge were two-way. Directions only add harm, so that answer is a lower bound, and is the
/// true one if they add none to its routes. The same holds of taps that go out with their edges.
class TwoWay {
 public:
  static bool applies_to(const Question& question);
  /// The question must outlive this.
  explicit TwoWay(const Question& question);

  [[nodiscard]] std::unique_ptr<RouteSearch> new_search(const Tuning& tuning,
                                                        Counters& counters) const {
    return engine_->new_search(tuning, counters);
  }
  /// With the goal and the budget of `question`.
  [[nodiscard]] Question relax(const Question& question) const;
  /// Whether the routes of a solution to that cut off nobody else under the directions.
  [[nodiscard]] bool holds(const Solution& solution) const;

 private:
  void find_ways_to_tails();
  void weigh_components();
  [[nodiscard]] bool keeps_no_tap(const std::vector<Vertex>& path, Amount harm) const;
  [[nodiscard]] bool holds(const std::vector<EdgeId>& edges, std::size_t cut_off) const;

  const Question& question_;
  Question relaxed_;
  std::unique_ptr<RouteEngine> engine_;
  Digraph arcs_;
  std::size_t served_count_ = 0;
  /// Per edge: whether it is on one fixed way from the supplies to the tail of a one-way edge.
  /// While service reaches every tail, it never needs to go against a direction. Empty if that test
  /// does not apply.
  std::vector<bool> feeds_a_tail_;
  std::vector<Vertex> component_;
  std::vector<Units> component_demand_;
  Units largest_tap_ = 0;
};

}  // namespace nonsep::detail
