// What is asked of a graph, apart from the two ends of the route.
#pragma once

#include <cstdint>

#include "nonsep/graph.hpp"

namespace nonsep {

enum class Goal : std::uint8_t {
  shortest_path,  ///< the shortest safe path
  any_path,       ///< some safe path, which can be much quicker to find
};

/// An immutable value that is always valid. Copies are cheap. Each `with_` returns a changed copy:
///
///   const auto question = nonsep::Question(graph).with_shape_points();
class Question {
 public:
  /// The shortest path whose removal leaves every component of the graph connected.
  explicit Question(Graph graph);

  [[nodiscard]] Question with_goal(Goal goal) const;
  /// Vertices with exactly two edges, other than the route's ends, need not stay connected.
  [[nodiscard]] Question with_shape_points(bool enabled = true) const;

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Goal goal() const { return goal_; }
  [[nodiscard]] bool shape_points() const { return shape_points_; }

 private:
  Graph graph_;
  Goal goal_ = Goal::shortest_path;
  bool shape_points_ = false;
};

}  // namespace nonsep
