#include "geometry/geometry.hpp"

#include <algorithm>

#include "graph/adjacency.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

double distance(const Point& a, const Point& b, Coordinates coordinates) {
  if (coordinates != Coordinates::geographic) return std::hypot(a.x - b.x, a.y - b.y);
  const double north = std::sin(radians(b.y - a.y) / 2);
  const double east = std::sin(radians(b.x - a.x) / 2);
  const double haversine =
      (north * north) + (std::cos(radians(a.y)) * std::cos(radians(b.y)) * east * east);
  return 2 * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0))) * metres_per_degree / radians(1);
}

double length_of(std::span<const Point> line, Coordinates coordinates) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i)
    length += distance(line[i - 1], line[i], coordinates);
  return length;
}

std::vector<Point> fill_in_positions(std::vector<Point> positions, std::span<const Ends> ends) {
  if (std::all_of(positions.begin(), positions.end(), is_known)) return positions;
  const Adjacency adjacency = make_adjacency(size32(positions), ends);
  std::vector<Vertex> order;
  for (Vertex vertex = 0; vertex < positions.size(); ++vertex) {
    if (is_known(positions[vertex])) order.push_back(vertex);
  }
  const std::size_t known = order.size();
  for (std::size_t head = 0; head < order.size(); ++head) {
    for (const Arc& arc : adjacency[order[head]]) {
      if (is_known(positions[arc.to])) continue;
      positions[arc.to] = positions[order[head]];
      order.push_back(arc.to);
    }
  }
  constexpr int smoothing_rounds = 20;
  for (int round = 0; round < smoothing_rounds; ++round) {
    for (const Vertex vertex : std::span(order).subspan(known)) {
      const auto count = static_cast<double>(adjacency[vertex].size());
      Point mean;
      for (const Arc& arc : adjacency[vertex])
        mean = {mean.x + (positions[arc.to].x / count), mean.y + (positions[arc.to].y / count)};
      positions[vertex] = mean;
    }
  }
  return positions;
}

void Shapes::set(std::size_t record, std::span<const Point> points) {
  if (record < ends_.size() || points.size() < 2 ||
      !std::all_of(points.begin(), points.end(), is_known))
    return;
  ends_.resize(record, points_.size());
  points_.insert(points_.end(), points.begin(), points.end());
  ends_.push_back(points_.size());
}

std::vector<Point> parse_line_string(std::string_view text) {
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')') ||
      lower_case(text.substr(0, 10)) != "linestring")
    return {};
  std::vector<Point> points;
  for (std::string_view rest = text.substr(open + 1); !rest.empty();) {
    const std::size_t end = rest.find_first_of(",)");
    const std::string_view both = trim(rest.substr(0, end));
    const std::size_t gap = std::min(both.find(' '), both.size());
    const std::string_view second = trim(both.substr(gap));
    const auto x = parse_real(both.substr(0, gap));
    const auto y = parse_real(second.substr(0, second.find(' ')));  // a height may follow
    if (!x || !y) return {};
    points.push_back({*x, *y});
    rest.remove_prefix(end + 1);
  }
  return points;
}

}  // namespace nonsep::detail
