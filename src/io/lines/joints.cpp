#include "io/lines/joints.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <set>

#include "support/disjoint_sets.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {
namespace {

Point& end_point(std::vector<Polyline>& lines, std::uint32_t end) {
  return end % 2 == 0 ? lines[end / 2].front() : lines[end / 2].back();
}

/// Returns how many moved.
std::size_t gather_ends(std::vector<Polyline>& lines, Coordinates coordinates, double tolerance) {
  const std::uint32_t count = 2 * size32(lines);
  std::vector<Polyline> dots;
  dots.reserve(count);
  for (std::uint32_t end = 0; end < count; ++end) dots.emplace_back(2, end_point(lines, end));
  const SegmentGrid grid(dots, coordinates, tolerance);
  DisjointSets clusters(count);
  std::size_t moved = 0;
  for (std::uint32_t end = 0; end < count; ++end) {
    grid.visit(dots[end][0], [&](const SegmentGrid::Hit& hit) {
      if (hit.line / 2 != end / 2) clusters.unite(end, hit.line);
    });
  }
  for (std::uint32_t end = 0; end < count; ++end) {
    const Point& centre = dots[clusters.find(end)][0];
    moved += std::exchange(end_point(lines, end), centre) == centre ? 0 : 1;
  }
  return moved;
}

/// Equal points get equal keys, also 0 and -0.
std::uint32_t number_of(const Point& point, StringTable& table) {
  const std::array key{point.x + 0.0, point.y + 0.0};
  return table.insert({reinterpret_cast<const char*>(key.data()), sizeof key});
}

using Numbers = std::vector<std::uint32_t>;

/// Two pipes that leave a junction in one trench share their bends, but are not joined there.
bool share_an_end(const Numbers& a, const Numbers& b) {
  return a.front() == b.front() || a.front() == b.back() || a.back() == b.front() ||
         a.back() == b.back();
}

std::vector<bool> find_joints(const std::vector<Numbers>& courses, std::size_t point_count) {
  std::vector<bool> is_joint(point_count);
  std::vector<const Numbers*> first_user(point_count);
  for (const Numbers& course : courses) {
    for (const std::uint32_t& number : course) {
      const bool is_end = &number == course.data() || &number == &course.back();
      const Numbers*& first = first_user[number];
      is_joint[number] = is_joint[number] || is_end ||
                         (first != nullptr && (first == &course || !share_an_end(*first, course)));
      if (first == nullptr) first = &course;
    }
  }
  return is_joint;
}

}  // namespace

std::size_t snap_ends(std::vector<Polyline>& lines, Coordinates coordinates, double tolerance) {
  std::size_t moved = gather_ends(lines, coordinates, tolerance);

  // Ends that have met each other may still stop short of a line that passes by.
  const SegmentGrid grid(lines, coordinates, tolerance);
  StringTable ends;
  std::vector<std::uint32_t> cluster_of;
  std::vector<std::optional<SegmentGrid::Hit>> landing_of;
  for (std::uint32_t end = 0; end < 2 * lines.size(); ++end) {
    const Point point = end_point(lines, end);
    const Point far_end = end_point(lines, end ^ 1U);
    cluster_of.push_back(number_of(point, ends));
    if (cluster_of.back() < landing_of.size()) continue;
    std::optional<SegmentGrid::Hit>& best = landing_of.emplace_back();
    grid.visit(point, [&](const SegmentGrid::Hit& hit) {
      const auto ends_at = [&](const Point& p) {
        return lines[hit.line].front() == p || lines[hit.line].back() == p;
      };
      if (!ends_at(point) && !ends_at(hit.nearest) && hit.nearest != far_end &&
          (!best || hit.distance < best->distance))
        best = hit;
    });
  }
  std::vector<SegmentGrid::Hit> landings;
  for (const auto& landing : landing_of) {
    if (landing) landings.push_back(*landing);
  }
  // From the back of each line, so that the places of the others stay right.
  const auto rank = [&](const SegmentGrid::Hit& hit) {
    return std::tuple(hit.line, hit.segment,
                      distance(lines[hit.line][hit.segment], hit.nearest, Coordinates::planar));
  };
  std::sort(landings.begin(), landings.end(),
            [&](const auto& a, const auto& b) { return rank(a) > rank(b); });
  for (const auto& hit : landings)
    lines[hit.line].insert(lines[hit.line].begin() + hit.segment + 1, hit.nearest);
  for (std::uint32_t end = 0; end < cluster_of.size(); ++end) {
    if (const auto& landing = landing_of[cluster_of[end]])
      moved += std::exchange(end_point(lines, end), landing->nearest) == landing->nearest ? 0 : 1;
  }
  return moved;
}

Joined join_lines(const std::vector<Polyline>& lines, bool keeps_retraced) {
  Joined joined;
  StringTable table;
  std::set<Numbers> courses;
  const auto is_retraced = [&](Numbers course) {
    course = std::min(course, Numbers(course.rbegin(), course.rend()));
    const bool is_known_course = !keeps_retraced && !courses.insert(std::move(course)).second;
    joined.retraced += is_known_course ? 1 : 0;
    return is_known_course;
  };
  std::vector<Point> points;
  std::vector<Numbers> numbered(lines.size());
  for (std::size_t line = 0; line < lines.size(); ++line) {
    Numbers& course = numbered[line];
    for (const Point& point : lines[line]) {
      const std::uint32_t number = number_of(point, table);
      if (number == points.size()) points.push_back(point);
      if (course.empty() || course.back() != number) course.push_back(number);
    }
    if (course.size() == 1) course.push_back(course[0]);
    if (course.size() > 2 && is_retraced(course)) course.clear();
  }
  const std::vector<bool> is_joint = find_joints(numbered, points.size());

  std::vector<Vertex> vertex_of(points.size(), none);
  const auto vertex = [&](std::uint32_t number) {
    if (vertex_of[number] == none) {
      vertex_of[number] = size32(joined.vertices);
      joined.vertices.push_back(points[number]);
    }
    return vertex_of[number];
  };
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    const Numbers& course = numbered[line];
    for (std::size_t first = 0, last = 1; last < course.size(); ++last) {
      if (!is_joint[course[last]]) continue;
      const std::size_t start = std::exchange(first, last);
      if (last == start + 1 && is_retraced({course[start], course[last]})) continue;
      Polyline& piece = joined.pieces.emplace_back();
      for (std::size_t place = start; place <= last; ++place)
        piece.push_back(points[course[place]]);
      joined.ends.push_back({vertex(course[start]), vertex(course[last])});
      joined.line_of.push_back(line);
    }
  }
  return joined;
}

std::vector<NearMiss> find_near_misses(const Joined& joined, Coordinates coordinates) {
  std::vector<NearMiss> misses;
  std::vector<double> lengths;
  std::vector<double> shortest(joined.vertices.size(), HUGE_VAL);
  for (std::size_t piece = 0; piece < joined.pieces.size(); ++piece) {
    lengths.push_back(length_of(joined.pieces[piece], coordinates));
    for (const Vertex end : {joined.ends[piece].u, joined.ends[piece].v})
      shortest[end] = std::min(shortest[end], lengths.back());
  }
  if (lengths.empty()) return misses;
  const auto middle = lengths.begin() + (std::ssize(lengths) / 2);
  std::nth_element(lengths.begin(), middle, lengths.end());
  const SegmentGrid grid(joined.pieces, coordinates, *middle / 10);
  for (Vertex vertex = 0; vertex < joined.vertices.size(); ++vertex) {
    double least = shortest[vertex] / 4;
    grid.visit(joined.vertices[vertex], [&](const SegmentGrid::Hit& hit) {
      const auto [u, v] = joined.ends[hit.line];
      if (u != vertex && v != vertex) least = std::min(least, hit.distance);
    });
    if (least < shortest[vertex] / 4) misses.push_back({vertex, least});
  }
  return misses;
}

}  // namespace nonsep::detail
