#pragma once

#include <span>
#include <vector>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// The edge's points from `edge.u` to `edge.v`, among these positions. Empty if an end has none.
std::vector<Point> polyline_of(const Network& network, std::span<const Point> positions,
                               EdgeId edge);

/// The same for an edge of the file, however taps have cut it.
Polyline whole_polyline(const NetworkData& network, EdgeId edge);

/// At that share of the way, as it is drawn. Unknown for an empty polyline.
Point point_along(std::span<const Point> polyline, double share);

}  // namespace nonsep::detail
