#include "geometry/crs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "geometry/geometry.hpp"
#include "geometry/proj.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// The few codes that are known without PROJ.
Crs from_code(std::uint64_t code) {
  const auto lies_in = [&](std::uint64_t first, std::uint64_t last) {
    return code >= first && code <= last;
  };
  Crs crs{"EPSG:" + std::to_string(code)};
  crs.is_geographic = code == 4326 || code == 4258 || code == 4269 || code == 4979;
  crs.is_web_mercator = code == 3857 || code == 900913;
  const bool is_utm = lies_in(32601, 32660) || lies_in(32701, 32760) || lies_in(25828, 25838) ||
                      lies_in(26901, 26923);
  if (is_utm) crs.metres_per_unit = 1;
  return crs;
}

/// The second value in the brackets after `place`, as in UNIT["metre",1].
std::string_view second_value(std::string_view text, std::size_t place) {
  const std::size_t comma = text.find("\",", place);
  if (comma == std::string_view::npos) return {};
  std::string_view value = text.substr(comma + 2);
  value = trim(value.substr(0, value.find_first_of(",]")));
  return value.size() > 2 && value.starts_with('"') ? value.substr(1, value.size() - 2) : value;
}

Crs from_well_known_text(std::string_view text, std::string_view lower) {
  Crs crs{std::string(text)};
  // The system's own code is its last member.
  const std::size_t code = lower.rfind("[\"epsg\",");
  if (code != std::string_view::npos && lower.find(']', code) + 2 == lower.size())
    crs.name = "EPSG:" + std::string(second_value(lower, code));
  lower = lower.substr(0, std::min(lower.find("vert_cs["), lower.find("vertcrs[")));
  const bool is_projected = contains(lower, "projcs[") || contains(lower, "projcrs[");
  crs.is_geographic = !is_projected && (contains(lower, "geogcs[") || contains(lower, "geogcrs["));
  crs.is_web_mercator = contains(lower, "pseudo-mercator") || contains(lower, "web_mercator");
  if (is_projected && !crs.is_web_mercator)
    crs.metres_per_unit = parse_real(second_value(lower, lower.rfind("unit["))).value_or(0);
  if (crs.metres_per_unit < 0) crs.metres_per_unit = 0;
  return crs;
}

std::optional<std::uint64_t> epsg_code(std::string_view lower) {
  if (lower.ends_with("crs84")) return 4326;
  if (contains(lower, "[\"") || !contains(lower, "epsg")) return std::nullopt;
  lower = lower.substr(lower.find("epsg"));
  lower = lower.substr(0, lower.find_first_of(" '\"+"));
  return parse_count(lower.substr(lower.find_last_of(":/") + 1));
}

Crs guess_crs(std::string_view text, std::string_view lower) {
  if (const auto code = epsg_code(lower)) return from_code(*code);
  if (contains(lower, "[\"")) return from_well_known_text(text, lower);
  if (contains(lower, "longlat")) return from_code(4326);
  return {.name = {}, .metres_per_unit = contains(lower, "+units=m") ? 1.0 : 0.0};
}

bool lies_within(const Point& place, const std::pair<Point, Point>& area) {
  constexpr double margin = 3;
  const auto& [low, high] = area;
  const bool is_east = place.x >= low.x - margin;
  const bool is_west = place.x <= high.x + margin;
  return place.y >= low.y - margin && place.y <= high.y + margin &&
         (low.x <= high.x ? is_east && is_west : is_east || is_west);
}

}  // namespace

Crs parse_crs(std::string_view text) {
  text = trim(text);
  const std::string lower = lower_case(text);
  const std::optional<std::uint64_t> code = epsg_code(lower);
  Crs guess = guess_crs(text, lower);
  // PROJ takes a while to load, and the commonest system is the one that others are turned into.
  if (text.empty() || guess.name == "EPSG:4326") return guess;
  guess.is_guessed = !has_proj();
  if (guess.is_guessed) return guess;

  std::optional<Crs> found =
      look_up_crs(code ? "EPSG:" + std::to_string(*code) : std::string(text));
  if (!found && code) found = look_up_crs("ESRI:" + std::to_string(*code));  // often mislabelled
  if (!found) return guess;
  found->is_web_mercator = guess.is_web_mercator;
  if (found->name.empty() || (!code && guess.name.starts_with("EPSG:"))) found->name = guess.name;
  return *found;
}

void Crs::fit(std::span<const Point> points) {
  constexpr std::size_t samples = 20;
  constexpr double tolerance = 0.01;
  if (!to_degrees || is_geographic || metres_per_unit <= 0) return;
  const double step = 100 / metres_per_unit;
  std::vector<double> scales;
  for (std::size_t place = 0; place < points.size(); place += 1 + (points.size() / samples)) {
    const auto [x, y] = points[place];
    std::array<Point, 3> corner{{{x, y}, {x + step, y}, {x, y + step}}};
    to_degrees(corner);
    // Coordinates far from where the system belongs are more likely local ones.
    if (!std::ranges::all_of(corner, is_known) || (area && !lies_within(corner[0], *area)))
      continue;
    for (const Point& end : {corner[1], corner[2]})
      scales.push_back(distance(corner[0], end, Coordinates::geographic) / 100);
  }
  is_distorted =
      std::ranges::any_of(scales, [](double scale) { return std::abs(scale - 1) > tolerance; });
  std::ranges::sort(scales);
  if (is_distorted) metres_per_unit *= scales[scales.size() / 2];
}

double Crs::measure(std::span<const Point> line) const {
  if (!is_distorted)
    return length_of(line, Coordinates::planar) * (metres_per_unit > 0 ? metres_per_unit : 1);
  std::vector<Point> degrees(line.begin(), line.end());
  to_degrees(degrees);
  return length_of(degrees, Coordinates::geographic);
}

std::optional<Message> Crs::note() const {
  if (!is_guessed) return std::nullopt;
  return Message{
      "PROJ was not found, so the coordinate system was guessed from a short table or from its own "
      "text, "
      "and lengths may be distorted",
      "install it (proj-bin on Debian)"};
}

double metres_per_unit(const std::string& crs, std::span<const Point> positions) {
  Crs found = parse_crs(crs);
  found.fit(positions);
  return found.metres_per_unit;
}

}  // namespace nonsep::detail
