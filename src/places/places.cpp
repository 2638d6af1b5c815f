#include "places/places.hpp"

#include <limits>
#include <optional>

#include "geometry/crs.hpp"
#include "nonsep/errors.hpp"
#include "places/gazetteer.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

struct Nearest {
  Vertex vertex = none;
  double distance = std::numeric_limits<double>::infinity();
};

Nearest nearest_to(const NetworkData& network, const Point& place) {
  Nearest nearest;
  if (network.coordinates == Coordinates::geographic && !may_be_degrees(place)) return nearest;
  for (Vertex vertex = 0; vertex < network.positions.size(); ++vertex) {
    if (!is_known(network.positions[vertex]) || network.splits.is_tap(vertex)) continue;
    const double away = distance(place, network.positions[vertex], network.coordinates);
    if (away < nearest.distance) nearest = {vertex, away};
  }
  return nearest;
}

Vertex find_by_name(const NetworkData& network, std::string_view name, bool suggest) {
  const Vertex vertex =
      network.names.matches(name).empty() ? Gazetteer::of(network).find(name, suggest) : none;
  return vertex == none ? network.names.find(name, suggest) : vertex;
}

}  // namespace

std::optional<Point> parse_place(std::string_view name) {
  const std::size_t comma = name.find(',');
  if (!name.starts_with('@') || comma == std::string_view::npos) return std::nullopt;
  const auto x = parse_real(trim(name.substr(1, comma - 1)));
  const auto y = parse_real(trim(name.substr(comma + 1)));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

std::string place_text(const Point& point) {
  const auto text = [](double value) {
    return (value < 0 ? "-" : "") + rounded(std::abs(value), 7);
  };
  return "@" + text(point.x) + "," + text(point.y);
}

std::string key_of(const Network& network, Vertex vertex) {
  const std::string id = network.id(vertex);
  const bool is_plain = !id.starts_with('-') && id != "true" &&
                        NetworkData::of(network).names.matches(id).size() == 1;
  return is_plain ? id : "id:" + id;
}

bool is_far(const Box& extent, const Point& place, double away, Coordinates coordinates,
            double metres) {
  constexpr double near_metres = 500;
  const bool is_geographic = coordinates == Coordinates::geographic;
  const double across =
      is_geographic
          ? metres_per_degree *
                std::hypot(extent.width() * std::cos(radians(extent.centre().y)), extent.height())
          : std::hypot(extent.width(), extent.height());
  return !extent.meets({place, place}) && away > across / (metres > 0 ? 4 : 1) &&
         (metres == 0 || away * metres > near_metres);
}

std::string distance_text(double distance, double metres) {
  if (metres == 0) return rounded(distance, 3) + " map units";
  return distance * metres < 10'000 ? rounded(distance * metres, 3) + " m"
                                    : rounded(distance * metres / 1000, 3) + " km";
}

Vertex find_vertex(const NetworkData& network, std::string_view name, std::vector<Message>& notes,
                   bool suggest) {
  const std::optional<Point> place = parse_place(name);
  if (!place || !network.names.matches(name).empty()) return find_by_name(network, name, suggest);
  const std::string value(name);
  if (network.coordinates == Coordinates::none) {
    throw InputError(Message{quote(name) + " is a place, but the network has no coordinates",
                             "name a vertex, or give coordinates with " + setting("nodes", "FILE"),
                             value});
  }
  const bool is_geographic = network.coordinates == Coordinates::geographic;
  const double metres = is_geographic ? 1 : metres_per_unit(network.origin.crs, network.positions);
  const Box extent = box_around(network.positions);
  const auto is_lost = [&](const Point& point, const Nearest& found) {
    return found.vertex == none ||
           is_far(extent, point, found.distance, network.coordinates, metres);
  };
  const Point turned{place->y, place->x};
  const Nearest nearest = nearest_to(network, *place);
  const Nearest swapped = nearest_to(network, turned);
  const std::string swap = std::string("the two look swapped: ") +
                           (is_geographic ? "longitude" : "x") + " comes first, as in @" +
                           to_string(Length(turned.x)) + "," + to_string(Length(turned.y));
  if (is_lost(*place, nearest)) {
    const std::string problem =
        nearest.vertex == none
            ? " is no place among the network's coordinates"
            : " lies " + distance_text(nearest.distance, metres) + " from the network";
    throw InputError(Message{quote(name) + problem,
                             is_lost(turned, swapped)
                                 ? std::string("give ") + (is_geographic ? "@LON,LAT" : "@X,Y") +
                                       " from " + place_text(extent.low) + " to " +
                                       place_text(extent.high)
                                 : swap,
                             value});
  }
  // Within the network, some vertex is near any place, swapped or not.
  const bool looks_swapped =
      !extent.meets({*place, *place}) && swapped.distance * 20 < nearest.distance;
  notes.push_back({"the vertex nearest to " + value + " is " + Phrase::vertex(nearest.vertex) +
                       ", " + distance_text(nearest.distance, metres) + " away",
                   looks_swapped ? swap : "", value});
  return nearest.vertex;
}

}  // namespace nonsep::detail

namespace nonsep {

Vertex Network::find(std::string_view name) const {
  std::vector<Message> unread;
  return find(name, unread);
}

Vertex Network::find(std::string_view name, std::vector<Message>& notes) const {
  return detail::find_vertex(*data_, name, notes);
}

}  // namespace nonsep
