#include "scenario/overlay.hpp"

#include "geometry/axes.hpp"
#include "network/edge_lines.hpp"
#include "network/network_data.hpp"
#include "places/places.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

const std::vector<std::string>* find_column(const TextColumns& columns,
                                            std::initializer_list<std::string_view> names) {
  for (const std::string_view wanted : names) {
    for (const auto& [name, values] : columns) {
      if (lower_case(trim(name)) == wanted) return &values;
    }
  }
  return nullptr;
}

std::optional<ForeignPoints> points_in(const TextColumns& columns) {
  const auto along = [&](Axis axis) -> const std::vector<std::string>* {
    const auto found =
        std::ranges::find(columns, axis, [](const auto& one) { return axis_of(one.first); });
    return found == columns.end() ? nullptr : &found->second;
  };
  const auto* const longitudes = along(Axis::longitude);
  const auto* const xs = longitudes != nullptr ? longitudes : along(Axis::x);
  const auto* const ys = along(longitudes != nullptr ? Axis::latitude : Axis::y);
  if (xs == nullptr || ys == nullptr || xs->size() != ys->size()) return std::nullopt;
  ForeignPoints found{{}, longitudes != nullptr ? "EPSG:4326" : ""};
  const auto number = [](std::string text) {
    std::ranges::replace(text, ',', '.');
    return parse_real(trim(text)).value_or(NAN);
  };
  found.points.reserve(xs->size());
  for (std::size_t row = 0; row < xs->size(); ++row)
    found.points.push_back({number((*xs)[row]), number((*ys)[row])});
  return found;
}

Overlay::Overlay(const Network& network, ForeignPoints foreign)
    : points(std::move(foreign.points)), coordinates(network.coordinates()) {
  const NetworkData& data = NetworkData::of(network);
  const Crs crs = parse_crs(foreign.crs);
  polylines.reserve(data.graph.edge_count());
  for (EdgeId edge = 0; edge < data.graph.edge_count(); ++edge)
    polylines.push_back(polyline_of(network, data.positions, edge));
  // Many an EPANET model is drawn in degrees without saying so.
  constexpr double widest_town = 3;
  const Box box = box_around(data.positions);
  if (data.origin.crs.empty() && (crs.is_geographic || crs.to_degrees) && may_be_degrees(box.low) &&
      may_be_degrees(box.high) && std::max(box.width(), box.height()) < widest_town &&
      std::abs(box.centre().x) + std::abs(box.centre().y) > 2 * widest_town)
    coordinates = Coordinates::geographic;
  if (coordinates == Coordinates::geographic) {
    if (crs.to_degrees) crs.to_degrees(points);
    return;
  }
  const Crs own = parse_crs(data.origin.crs);
  metres = metres_per_unit(data.origin.crs, data.positions);
  if (crs.name.empty() || crs.name == own.name || !own.to_degrees ||
      !(crs.to_degrees || crs.is_geographic))
    return;
  if (crs.to_degrees) crs.to_degrees(points);
  for (Polyline& polyline : polylines) own.to_degrees(polyline);
  coordinates = Coordinates::geographic;
  metres = 1;
}

std::vector<std::optional<PointTree::Hit>> Overlay::nearest() const {
  return PointTree(points, std::vector(points.size(), HUGE_VAL), coordinates)
      .find_nearest(polylines, [](auto /*point*/, const auto& /*hit*/) { return true; });
}

double Overlay::share_of(const PointTree::Hit& hit) const {
  const std::span<const Point> polyline = polylines[hit.line];
  if (hit.nearest == polyline.front() || hit.nearest == polyline.back())
    return hit.nearest == polyline.front() ? 0 : 1;
  const double before = length_of(polyline.first(hit.segment + 1), Coordinates::planar) +
                        distance(polyline[hit.segment], hit.nearest, Coordinates::planar);
  const double share = before / length_of(polyline, Coordinates::planar);
  constexpr double rounding = 1e-6;
  return share < rounding ? 0 : share > 1 - rounding ? 1 : share;
}

Box Overlay::extent() const {
  Box box;
  for (const Polyline& polyline : polylines) {
    for (const Point& point : polyline) box.add(point);
  }
  return box;
}

std::string Overlay::remedy_for(const Point& point) const {
  const Box box = extent();
  const Point turned{point.y, point.x};
  if (box.meets({turned, turned}) && !box.meets({point, point}))
    return "the two coordinates look swapped, so exchange them";
  return "check its coordinates and their system: the network reaches from " + place_text(box.low) +
         " to " + place_text(box.high);
}

}  // namespace nonsep::detail
