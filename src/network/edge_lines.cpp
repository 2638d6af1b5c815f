#include "network/edge_lines.hpp"

#include <algorithm>

namespace nonsep::detail {

namespace {

Polyline fitted(std::span<const Point> shape, std::span<const Point> positions, Vertex u,
                Vertex v) {
  if (positions.empty() || !is_known(positions[u]) || !is_known(positions[v])) return {};
  if (shape.empty()) return {positions[u], positions[v]};
  const auto gap = [](const Point& a, const Point& b) {
    return distance(a, b, Coordinates::planar);
  };
  const double forwards = gap(shape.front(), positions[u]) + gap(shape.back(), positions[v]);
  const double backwards = gap(shape.front(), positions[v]) + gap(shape.back(), positions[u]);
  // A shape that is far from its ends is in other coordinates.
  if (std::min(forwards, backwards) > length_of(shape, Coordinates::planar))
    return {positions[u], positions[v]};
  std::vector<Point> polyline(shape.begin(), shape.end());
  if (backwards < forwards) std::reverse(polyline.begin(), polyline.end());
  polyline.front() = positions[u];
  polyline.back() = positions[v];
  return polyline;
}

}  // namespace

Polyline polyline_of(const Network& network, std::span<const Point> positions, EdgeId edge) {
  const auto [u, v] = EdgeList::of(network.graph()).ends[edge];
  return fitted(network.shape(edge), positions, u, v);
}

Polyline whole_polyline(const NetworkData& network, EdgeId edge) {
  const auto [u, v] = network.whole_ends(edge);
  return fitted(network.shapes[network.record_of(edge)], network.positions, u, v);
}

Point point_along(std::span<const Point> polyline, double share) {
  double rest = share * length_of(polyline, Coordinates::planar);
  for (std::size_t i = 1; i < polyline.size(); ++i) {
    const Point& from = polyline[i - 1];
    const double step = distance(from, polyline[i], Coordinates::planar);
    if (rest < step)
      return {from.x + ((polyline[i].x - from.x) * rest / step),
              from.y + ((polyline[i].y - from.y) * rest / step)};
    rest -= step;
  }
  return polyline.empty() ? unknown_point : polyline.back();
}

}  // namespace nonsep::detail
