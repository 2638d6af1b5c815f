#include "network/courses.hpp"

#include <algorithm>

namespace nonsep::detail {

std::vector<Point> course_of(const Network& network, std::span<const Point> positions,
                             EdgeId edge) {
  const auto [u, v] = EdgeList::of(network.graph()).ends[edge];
  if (!is_known(positions[u]) || !is_known(positions[v])) return {};
  const std::span<const Point> shape = network.shape(edge);
  if (shape.empty()) return {positions[u], positions[v]};
  const auto gap = [](const Point& a, const Point& b) {
    return distance(a, b, Coordinates::planar);
  };
  const double forwards = gap(shape.front(), positions[u]) + gap(shape.back(), positions[v]);
  const double backwards = gap(shape.front(), positions[v]) + gap(shape.back(), positions[u]);
  // A shape that is far from its ends is in other coordinates.
  if (std::min(forwards, backwards) > length_of(shape, Coordinates::planar))
    return {positions[u], positions[v]};
  std::vector<Point> course(shape.begin(), shape.end());
  if (backwards < forwards) std::reverse(course.begin(), course.end());
  course.front() = positions[u];
  course.back() = positions[v];
  return course;
}

Point point_along(std::span<const Point> course, double share) {
  double rest = share * length_of(course, Coordinates::planar);
  for (std::size_t i = 1; i < course.size(); ++i) {
    const Point& from = course[i - 1];
    const double step = distance(from, course[i], Coordinates::planar);
    if (rest < step)
      return {from.x + ((course[i].x - from.x) * rest / step),
              from.y + ((course[i].y - from.y) * rest / step)};
    rest -= step;
  }
  return course.empty() ? unknown_point : course.back();
}

}  // namespace nonsep::detail
