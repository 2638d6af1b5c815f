#pragma once

#include <span>
#include <vector>

#include "network/geometry.hpp"

namespace nonsep::detail {

/// The edge's points from `edge.u` to `edge.v`, among these positions. Empty if an end has none.
std::vector<Point> course_of(const Network& network, std::span<const Point> positions, EdgeId edge);

/// At that share of the way, as it is drawn. Unknown for an empty course.
Point point_along(std::span<const Point> course, double share);

}  // namespace nonsep::detail
