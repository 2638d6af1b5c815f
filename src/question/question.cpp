#include "nonsep/question.hpp"

#include <utility>

namespace nonsep {

Question::Question(Graph graph) : graph_(std::move(graph)) {}

Question Question::with_goal(Goal goal) const {
  Question changed = *this;
  changed.goal_ = goal;
  return changed;
}

Question Question::with_shape_points(bool enabled) const {
  Question changed = *this;
  changed.shape_points_ = enabled;
  return changed;
}

}  // namespace nonsep
