#include "network/places.hpp"

#include <limits>
#include <optional>

#include "network/crs.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

std::optional<Point> parse_place(std::string_view name) {
  const std::size_t comma = name.find(',');
  if (!name.starts_with('@') || comma == std::string_view::npos) return std::nullopt;
  const auto x = parse_real(trim(name.substr(1, comma - 1)));
  const auto y = parse_real(trim(name.substr(comma + 1)));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

struct Nearest {
  Vertex vertex = none;
  double distance = std::numeric_limits<double>::infinity();
};

Nearest nearest_to(const NetworkData& network, const Point& place) {
  Nearest nearest;
  if (network.coordinates == Coordinates::geographic && !may_be_degrees(place)) return nearest;
  for (Vertex vertex = 0; vertex < network.positions.size(); ++vertex) {
    if (!is_known(network.positions[vertex])) continue;
    const double away = distance(place, network.positions[vertex], network.coordinates);
    if (away < nearest.distance) nearest = {vertex, away};
  }
  return nearest;
}

}  // namespace

Vertex find_vertex(const NetworkData& network, std::string_view name, std::vector<Message>& notes,
                   bool suggest) {
  const std::optional<Point> place = parse_place(name);
  if (!place || !network.names.matches(name).empty()) return network.names.find(name, suggest);
  const std::string value(name);
  if (network.coordinates == Coordinates::none) {
    throw InputError(Message{quote(name) + " is a place, but the network has no coordinates",
                             "name a vertex, or give coordinates with " + setting("nodes", "FILE"),
                             value});
  }
  const bool is_geographic = network.coordinates == Coordinates::geographic;
  const Nearest nearest = nearest_to(network, *place);
  const Nearest swapped = nearest_to(network, {place->y, place->x});
  // Within the network, some vertex is near any place, swapped or not.
  const Point& anywhere = network.positions[swapped.vertex == none ? 0 : swapped.vertex];
  const bool looks_swapped =
      swapped.distance * 20 < nearest.distance &&
      (nearest.vertex == none ||
       nearest.distance * 20 >
           distance(anywhere, network.positions[nearest.vertex], network.coordinates));
  std::string remedy;
  if (looks_swapped) {
    remedy = std::string("the two look swapped: ") + (is_geographic ? "longitude" : "x") +
             " comes first, as in @" + to_string(Length(place->y)) + "," +
             to_string(Length(place->x));
  }
  if (nearest.vertex == none) {
    throw InputError(Message{quote(name) + " is no place among the network's coordinates",
                             looks_swapped ? remedy : "give @LON,LAT in degrees", value});
  }
  const bool is_in_metres =
      is_geographic || metres_per_unit(network.origin.crs, network.positions) == 1;
  notes.push_back({"the vertex nearest to " + value + " is " + Phrase::vertex(nearest.vertex) +
                       ", " + rounded(nearest.distance, 3) + (is_in_metres ? " m" : " map units") +
                       " away",
                   remedy, value});
  return nearest.vertex;
}

}  // namespace nonsep::detail
