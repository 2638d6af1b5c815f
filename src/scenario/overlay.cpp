#include "scenario/overlay.hpp"

#include "geometry/proj.hpp"
#include "network/edge_lines.hpp"
#include "places/places.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t few_points = 16;

constexpr auto accept_any = [](std::uint32_t /*point*/, const PointTree::Hit& /*hit*/) {
  return true;
};

/// Many an EPANET model is drawn in degrees without saying so.
bool is_a_town_in_degrees(const Box& box) {
  constexpr double widest_town = 3;
  return may_be_degrees(box.low) && may_be_degrees(box.high) &&
         std::max(box.width(), box.height()) < widest_town &&
         std::abs(box.centre().x) + std::abs(box.centre().y) > 2 * widest_town;
}

}  // namespace

Overlay::Overlay(const NetworkData& network, ForeignPoints foreign)
    : given(std::move(foreign)), points(given.points), coordinates(network.coordinates) {
  polylines.resize(network.whole_count());
  run_in_halves(polylines.size(), size32(polylines), [&](int /*half*/, EdgeId first, EdgeId end) {
    for (EdgeId edge = first; edge < end; ++edge) polylines[edge] = whole_polyline(network, edge);
  });
  for (EdgeId edge = 0; edge < polylines.size(); ++edge) {
    const Polyline& line = polylines[edge];
    for (const Point& point : line) extent_.add(point);
    if (line.size() <= few_points) continue;
    std::vector<double>& walked = walked_[edge] = {0};
    for (std::size_t next = 1; next < line.size(); ++next)
      walked.push_back(walked.back() + distance(line[next - 1], line[next], Coordinates::planar));
  }
  bring_over(network);
  if (coordinates != Coordinates::geographic)
    metres = metres_per_unit(network.origin.crs, network.positions);
  if (transform_) transform_(points);
  for (Point& point : points) {
    if (refusal || !is_known(point) ||
        (coordinates == Coordinates::geographic && !may_be_degrees(point)))
      point = unknown_point;
  }
}

/// In a town, degrees differ only behind the point, and have many digits there.
bool Overlay::are_degrees() const {
  const Box box = box_around(given.points);
  const auto is_round = [](double value) {
    return std::abs((value * 10) - std::round(value * 10)) < 1e-9;
  };
  return may_be_degrees(box.low) && may_be_degrees(box.high) &&
         std::max(box.width(), box.height()) < 1 && !(is_round(box.low.x) && is_round(box.low.y));
}

void Overlay::bring_over(const NetworkData& network) {
  if (given.crs.empty()) return;
  const Crs crs = parse_crs(given.crs);
  std::string own = network.origin.crs;
  if (own.empty() && is_a_town_in_degrees(extent_)) coordinates = Coordinates::geographic;
  if (own.empty() && coordinates == Coordinates::geographic) own = "EPSG:4326";
  if (crs.name.empty() || crs.name == own) return;
  if (own.empty()) {
    if (crs.is_geographic &&
        (given.is_sure || (are_degrees() && std::max(extent_.width(), extent_.height()) > 1)))
      refusal = {
          "the points are in longitude and latitude, but the network's coordinates are local, and "
          "state no system",
          "give the points in the network's own x and y, or give the network its coordinate "
          "system"};
    return;
  }
  std::optional<Reprojection> way = has_proj() ? find_reprojection(crs.name, own) : std::nullopt;
  if (way) transform_ = std::move(way->apply);
  if (way && way->has_datum_shift) return;
  if (way || (crs.is_geographic && coordinates == Coordinates::geographic)) {
    note = {
        "no shift between the datums of the points and the network is known, so the points may be "
        "some 100 m off",
        "save them in the network's coordinate system"};
  } else {
    refusal = {
        "the points are in " + quote(crs.name) + " and the network in " + quote(own) +
            (has_proj() ? ", and PROJ knows no way between them" : ", and PROJ was not found"),
        has_proj() ? "save them in the network's coordinate system"
                   : "install it (proj-bin on Debian)"};
  }
}

std::vector<std::optional<Overlay::Hit>> Overlay::nearest(
    std::span<const std::size_t> rows, const std::function<bool(EdgeId)>& is_usable) const {
  std::vector<std::optional<Hit>> hits(rows.size());
  // Most points lie close to a line, and a search is far quicker if it knows that.
  for (const double radius : {span_of(20, 0.25), HUGE_VAL}) {
    std::vector<Point> some(rows.size(), unknown_point);
    for (std::size_t place = 0; place < rows.size(); ++place) {
      if (!hits[place]) some[place] = points[rows[place]];
    }
    if (std::ranges::none_of(some, is_known)) break;
    const auto found = PointTree(some, std::vector(some.size(), radius), coordinates)
                           .find_nearest(polylines, accept_any, is_usable);
    for (std::size_t place = 0; place < rows.size(); ++place) {
      if (found[place]) hits[place] = found[place];
    }
  }
  return hits;
}

std::vector<std::optional<Overlay::Hit>> Overlay::nearest_among(
    std::span<const std::size_t> rows, std::span<const EdgeId> edges) const {
  constexpr std::size_t few = 16;
  std::vector<std::optional<Hit>> hits(rows.size());
  if (rows.size() > few) {
    std::vector<Point> some(rows.size());
    std::ranges::transform(rows, some.begin(), [&](std::size_t row) { return points[row]; });
    std::vector<Polyline> lines(edges.size());
    std::ranges::transform(edges, lines.begin(), [&](EdgeId edge) { return polylines[edge]; });
    hits = PointTree(some, std::vector(some.size(), HUGE_VAL), coordinates)
               .find_nearest(lines, accept_any);
    for (std::optional<Hit>& hit : hits) {
      if (hit) hit->line = edges[hit->line];
    }
    return hits;
  }
  for (std::size_t place = 0; place < rows.size(); ++place) {
    for (const EdgeId edge : is_known(points[rows[place]]) ? edges : std::span<const EdgeId>()) {
      const Polyline& line = polylines[edge];
      for (std::uint32_t segment = 0; segment + 1 < line.size(); ++segment) {
        const Hit hit = PointTree::nearest_on(points[rows[place]], line[segment], line[segment + 1],
                                              coordinates, edge, segment);
        if (!hits[place] || hit.distance < hits[place]->distance) hits[place] = hit;
      }
    }
  }
  return hits;
}

double Overlay::share_of(const Hit& hit) const {
  const std::span<const Point> line = polylines[hit.line];
  if (hit.nearest == line.front() || hit.nearest == line.back())
    return hit.nearest == line.front() ? 0 : 1;
  const auto up_to = [&](std::size_t point) {
    return line.size() <= few_points ? length_of(line.first(point + 1), Coordinates::planar)
                                     : walked_.at(hit.line)[point];
  };
  const double share =
      (up_to(hit.segment) + distance(line[hit.segment], hit.nearest, Coordinates::planar)) /
      up_to(line.size() - 1);
  constexpr double rounding = 1e-6;
  return share < rounding ? 0 : share > 1 - rounding ? 1 : share;
}

double Overlay::span_of(double in_metres, double share) const {
  if (metres > 0) return in_metres / metres;
  std::vector<double> lengths;
  for (const Polyline& line : polylines) {
    if (!line.empty()) lengths.push_back(length_of(line, coordinates));
  }
  if (lengths.empty()) return 0;
  const auto middle = lengths.begin() + (std::ssize(lengths) / 2);
  std::ranges::nth_element(lengths, middle);
  return *middle * share;
}

bool Overlay::is_lost(std::size_t row, double away) const {
  return is_far(extent_, points[row], away, coordinates, metres);
}

bool Overlay::looks_swapped(std::size_t row) const {
  Point turned{given.points[row].y, given.points[row].x};
  if (transform_) transform_({&turned, 1});
  const auto is_near = [&](const Point& point) {
    const Point edge{std::clamp(point.x, extent_.low.x, extent_.high.x),
                     std::clamp(point.y, extent_.low.y, extent_.high.y)};
    return is_known(point) &&
           !is_far(extent_, point, distance(point, edge, coordinates), coordinates, metres);
  };
  return !refusal && !extent_.is_empty() && is_near(turned) && !is_near(points[row]);
}

Phrase Overlay::remedy_for(std::size_t row, bool is_from_file) const {
  if (looks_swapped(row)) return "the two coordinates look swapped, so exchange them";
  if (is_from_file && given.crs.empty() && coordinates != Coordinates::geographic && are_degrees())
    return "they look like longitude and latitude, so call the columns 'lon' and 'lat', or give "
           "the layer its coordinate system";
  return "check its coordinates, which may be in another system: the network reaches from " +
         place_text(extent_.low) + " to " + place_text(extent_.high);
}

}  // namespace nonsep::detail
