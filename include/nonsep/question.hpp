/// \file
/// What is asked of a graph, apart from the two ends of the route.
///
/// Each vertex has a *demand*, and some may be *supplies*. The *harm* of a route is the demand that
/// loses contact with every supply when the route's edges are removed. Without supplies, it is the
/// demand of the route's component outside the most valuable piece that remains. A route is *safe*
/// if its harm is 0.
///
/// Rules can bring that closer to a real outage: valves, closed junctions, one-way edges and ties.
/// What they *shut* loses service and passes none on, also if it is a supply.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "nonsep/graph.hpp"

namespace nonsep {

namespace detail {
struct Stakes;
}

/// Of demand, or of harm.
using Amount = Length;

enum class Goal : std::uint8_t {
  shortest_path,  ///< the shortest route within the budget of harm, which is 0 unless given
  any_path,       ///< some route within that budget, which can be much quicker to find
  least_harm,     ///< the shortest of the routes that do least harm
  tradeoff,       ///< a route for each length and harm that no other route beats in both
};

/// It sits on an edge, and parts the *segments* on its two sides.
struct Valve {
  EdgeId edge = 0;
  /// 0 at the edge's first end, 1 at its second, or the share of the way between them.
  double place = 0;
  /// For reports. Valves of one name are one device.
  std::string name = {};
  /// For reports: whether the edge itself is the device, and so has a valve at each end.
  bool is_edge = false;
};

/// A place on an edge.
struct Spot {
  EdgeId edge = 0;
  /// The share of the way from the edge's first end.
  double place = 0.5;

  bool operator==(const Spot&) const = default;
};

/// An edge that passes service only from its first end to its second, or only the other way.
struct OneWay {
  EdgeId edge = 0;
  bool is_reversed = false;

  auto operator<=>(const OneWay&) const = default;
};

/// An immutable value that is always valid. Copies are cheap. Each `with_` returns a changed copy,
/// in O(n + m) time at most,
/// or throws InputError for a vertex or an edge that is none, or for an unusable number:
///
///     const auto question = nonsep::Question(graph).with_supplies({0}).with_max_harm(2);
class Question {
 public:
  /// The shortest path whose removal leaves every component of the graph connected.
  explicit Question(Graph graph);

  /// The default is Goal::shortest_path.
  [[nodiscard]] Question with_goal(Goal goal) const;
  /// Vertices with exactly two edges have no demand, unless with_demand() gives them some. In a
  /// question that does not count harm, the route's two ends must stay connected all the same.
  [[nodiscard]] Question with_shape_points(bool enabled = true) const;
  /// One for each vertex, in place of 1. Harm is summed exactly, in decimal fractions: 0.1 and 0.2
  /// do the same harm as 0.3. Digits beyond the 15th of the total are rounded, but never to 0.
  [[nodiscard]] Question with_demand(const std::vector<Amount>& demand) const;
  /// In place of any earlier ones.
  [[nodiscard]] Question with_supplies(std::vector<Vertex> supplies) const;
  /// These edges too still connect their ends, but no route may use them.
  [[nodiscard]] Question with_avoided(const std::vector<EdgeId>& edges) const;
  /// These edges too are gone. graph() has loops in their place, so all edges keep their numbers,
  /// and the question needs a Solver of its own.
  [[nodiscard]] Question with_closed(const std::vector<EdgeId>& edges) const;
  /// Taking out an edge then shuts its segment: all that is joined to it without passing a valve or
  /// a closed edge. In place of any earlier ones. With an empty list, a component is one segment.
  [[nodiscard]] Question with_valves(std::vector<Valve> valves) const;
  /// Taking out an edge shuts its two ends, unless they are among the `crossings`.
  [[nodiscard]] Question with_closed_junctions(std::vector<Vertex> crossings = {}) const;
  /// In place of any earlier ones. A route may take them either way. Asking throws InputError
  /// unless the question also has supplies or round trips.
  [[nodiscard]] Question with_one_way(std::vector<OneWay> edges) const;
  /// A vertex is served only if it can also get back to a supply. Without supplies, a component's
  /// most valuable strongly connected piece is served before, and what remains best of it after.
  [[nodiscard]] Question with_round_trips(bool enabled = true) const;
  /// Closed edges that may be put into service to lessen the harm, in place of any earlier ones.
  /// Throws InputError for one that is not closed.
  [[nodiscard]] Question with_ties(std::vector<EdgeId> edges) const;
  /// The budget: no route may do more harm. The goals least_harm and tradeoff have none by default.
  [[nodiscard]] Question with_max_harm(Amount harm) const;
  /// The same, as a percentage of total_demand().
  [[nodiscard]] Question with_max_harm_percent(double percent) const;

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Goal goal() const { return goal_; }
  [[nodiscard]] bool shape_points() const { return shape_points_; }
  /// Whether it has demand, supplies, avoided edges, a rule, a budget, or a goal about harm.
  [[nodiscard]] bool counts_harm() const;
  /// Whether it has valves, closed junctions or ties, so that isolate() has something to tell.
  [[nodiscard]] bool needs_crew() const;
  /// Whether with_demand() has given any.
  [[nodiscard]] bool has_demand() const;
  /// Throws InputError if there is no such vertex. The first call may take O(m) time.
  [[nodiscard]] Amount demand(Vertex vertex) const;
  /// Of all vertices, supplied or not.
  [[nodiscard]] Amount total_demand() const;
  /// These three are in ascending order.
  [[nodiscard]] const std::vector<Vertex>& supplies() const;
  [[nodiscard]] const std::vector<EdgeId>& avoided() const;
  [[nodiscard]] const std::vector<EdgeId>& closed() const;
  /// Nothing unless with_valves() was called.
  [[nodiscard]] const std::optional<std::vector<Valve>>& valves() const;
  [[nodiscard]] bool closes_junctions() const;
  [[nodiscard]] bool round_trips() const;
  /// These three are in ascending order.
  [[nodiscard]] const std::vector<Vertex>& crossings() const;
  [[nodiscard]] const std::vector<OneWay>& one_way() const;
  [[nodiscard]] const std::vector<EdgeId>& ties() const;
  /// Nothing unless a budget was given.
  [[nodiscard]] std::optional<Amount> max_harm() const;

 private:
  friend struct detail::Stakes;

  Graph graph_;
  std::shared_ptr<const detail::Stakes> stakes_;
  std::optional<Amount> budget_;
  bool budget_is_percent_ = false;
  Goal goal_ = Goal::shortest_path;
  bool shape_points_ = false;
};

}  // namespace nonsep
