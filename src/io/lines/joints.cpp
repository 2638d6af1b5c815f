#include "io/lines/joints.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <mutex>
#include <set>
#include <tuple>
#include <utility>

#include "support/disjoint_sets.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {
namespace {

using Hit = PointTree::Hit;
using Numbers = std::vector<std::uint32_t>;

template <class Items>
std::string_view as_key(const Items& items) {
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof items[0]};
}

/// Numbers distinct points in the order of their arrival.
class PointNumbers {
 public:
  explicit PointNumbers(Coordinates coordinates)
      : is_geographic_(coordinates == Coordinates::geographic) {}

  std::uint32_t insert(const Point& point) {
    const std::uint32_t number = table_.insert(as_key(key_of(point)));
    if (number == points.size()) points.push_back(point);
    return number;
  }
  void expect(const Point& point) const { table_.prefetch(as_key(key_of(point))); }

  std::vector<Point> points;

 private:
  /// 0 equals -0, and RFC 7946 cuts a line between 180 and -180 degrees.
  [[nodiscard]] std::array<double, 2> key_of(const Point& point) const {
    return {is_geographic_ && point.x == -180 ? 180 : point.x + 0.0, point.y + 0.0};
  }

  bool is_geographic_;
  StringTable table_;
};

Point& end_point(std::vector<Polyline>& lines, std::uint32_t end) {
  return end % 2 == 0 ? lines[end / 2].front() : lines[end / 2].back();
}

/// The distinct points at which lines end.
struct LineEnds {
  LineEnds(std::vector<Polyline>& lines, Coordinates coordinates) : places(coordinates) {
    for (std::uint32_t end = 0; end < 2 * lines.size(); ++end) {
      place_of.push_back(places.insert(end_point(lines, end)));
      if (place_of.back() == first_end.size()) {
        first_end.push_back(end);
        is_shared.push_back(false);
      } else {
        is_shared[place_of.back()] = true;
      }
    }
  }

  /// Moves the ends of each place that `target` has a point for. Returns how many moved.
  template <class Target>
  std::size_t move(std::vector<Polyline>& lines, const Target& target) const {
    std::size_t moved = 0;
    for (std::uint32_t end = 0; end < place_of.size(); ++end) {
      const Point* const point = target(place_of[end]);
      if (point == nullptr || *point == places.points[place_of[end]]) continue;
      end_point(lines, end) = *point;
      ++moved;
    }
    return moved;
  }

  PointNumbers places;
  Numbers place_of;   ///< per end
  Numbers first_end;  ///< per place
  std::vector<bool> is_shared;
};

/// Returns how many moved.
std::size_t gather_ends(std::vector<Polyline>& lines, Coordinates coordinates, double tolerance) {
  const LineEnds ends(lines, coordinates);
  const std::vector<Point>& points = ends.places.points;
  std::vector<Polyline> dots;
  dots.reserve(points.size());
  for (const Point& point : points) dots.push_back({point});
  DisjointSets clusters(size32(points));
  std::mutex uniting;
  PointTree(points, std::vector(points.size(), tolerance), coordinates)
      .find_nearest(dots, [&](std::uint32_t place, const Hit& hit) {
        const bool is_one_line = ends.first_end[place] / 2 == ends.first_end[hit.line] / 2 &&
                                 !ends.is_shared[place] && !ends.is_shared[hit.line];
        const std::scoped_lock lock(uniting);
        if (!is_one_line) clusters.unite(place, hit.line);
        return false;
      });
  // Where several lines end already, those stay.
  Numbers centre(points.size(), none);
  for (std::uint32_t place = 0; place < points.size(); ++place) {
    std::uint32_t& best = centre[clusters.find(place)];
    if (best == none || (ends.is_shared[place] && !ends.is_shared[best])) best = place;
  }
  return ends.move(lines,
                   [&](std::uint32_t place) { return &points[centre[clusters.find(place)]]; });
}

/// Two pipes that leave a junction in one trench share their bends, but are not joined there.
bool share_an_end(const Numbers& a, const Numbers& b) {
  return a.front() == b.front() || a.front() == b.back() || a.back() == b.front() ||
         a.back() == b.back();
}

std::vector<bool> find_joints(const std::vector<Numbers>& polylines, std::size_t point_count) {
  std::vector<bool> is_joint(point_count);
  std::vector<const Numbers*> first_user(point_count);
  for (const Numbers& polyline : polylines) {
    for (const std::uint32_t& number : polyline) {
      const bool is_end = &number == polyline.data() || &number == &polyline.back();
      const Numbers*& first = first_user[number];
      is_joint[number] =
          is_joint[number] || is_end ||
          (first != nullptr && (first == &polyline || !share_an_end(*first, polyline)));
      if (first == nullptr) first = &polyline;
    }
  }
  return is_joint;
}

/// Gives a line a point of its own where it passes one that a line on another level passes too.
/// Where any line ends, as a ramp does, all are joined.
void part_levels(std::vector<Numbers>& polylines, std::span<const std::uint32_t> levels,
                 std::vector<Point>& points, Joined& joined) {
  if (std::ranges::adjacent_find(levels, std::not_equal_to()) == levels.end()) return;
  std::vector<bool> is_end(points.size());
  for (const Numbers& polyline : polylines) {
    if (!polyline.empty()) is_end[polyline.front()] = is_end[polyline.back()] = true;
  }
  Numbers first_level(points.size(), none);
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> copies;
  for (std::size_t line = 0; line < polylines.size(); ++line) {
    for (std::uint32_t& number : polylines[line]) {
      if (first_level[number] == none) first_level[number] = levels[line];
      if (is_end[number] || first_level[number] == levels[line]) continue;
      const auto [copy, is_new] = copies.try_emplace({number, levels[line]}, size32(points));
      const Point point = points[number];
      if (is_new) points.push_back(point);
      number = copy->second;
    }
  }
  joined.flyovers = copies.size();
}

/// Without repeats in a row, but with two ends.
std::vector<Numbers> number_lines(const std::vector<Polyline>& lines, PointNumbers& numbers) {
  constexpr std::size_t ahead = 4;
  std::vector<Numbers> numbered(lines.size());
  for (std::size_t line = 0; line < lines.size(); ++line) {
    for (const Point& point : lines[std::min(line + ahead, lines.size() - 1)])
      numbers.expect(point);
    Numbers& polyline = numbered[line];
    polyline.reserve(lines[line].size());
    for (const Point& point : lines[line]) {
      const std::uint32_t number = numbers.insert(point);
      if (polyline.empty() || polyline.back() != number) polyline.push_back(number);
    }
    if (polyline.size() == 1) polyline.push_back(polyline[0]);
  }
  return numbered;
}

Numbers count_uses(const std::vector<Numbers>& polylines, std::size_t point_count) {
  Numbers uses(point_count);
  for (const Numbers& polyline : polylines) {
    for (const std::uint32_t number : polyline) ++uses[number];
  }
  return uses;
}

/// The lines that were met so far, whichever way they were drawn.
class Traces {
 public:
  enum class Met : std::uint8_t { never, in_another_state, before };

  Met insert(std::span<const std::uint32_t> line, std::uint32_t state) {
    key_.assign(line.begin(), line.end());
    if (std::lexicographical_compare(line.rbegin(), line.rend(), line.begin(), line.end()))
      std::ranges::reverse(key_);
    const std::uint32_t number = table_.insert(as_key(key_));
    if (number == first_state_.size()) {
      first_state_.push_back(state);
      return Met::never;
    }
    return state != first_state_[number] && other_states_.emplace(number, state).second
               ? Met::in_another_state
               : Met::before;
  }

 private:
  Numbers key_;
  StringTable table_;
  Numbers first_state_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> other_states_;
};

/// A point on the antimeridian takes the side of its neighbour.
Polyline draw_stretch(std::span<const std::uint32_t> stretch, const std::vector<Point>& points,
                      Coordinates coordinates) {
  Polyline piece;
  piece.reserve(stretch.size());
  for (const std::uint32_t number : stretch) piece.push_back(points[number]);
  for (std::size_t i = 0; coordinates == Coordinates::geographic && i < piece.size(); ++i) {
    if (std::abs(piece[i].x) == 180) piece[i].x = std::copysign(180, piece[i == 0 ? 1 : i - 1].x);
  }
  return piece;
}

}  // namespace

std::size_t snap_ends(std::vector<Polyline>& lines, Coordinates coordinates, double tolerance) {
  const std::size_t gathered = gather_ends(lines, coordinates, tolerance);

  // Ends that have met each other may still stop short of a line that passes by.
  const LineEnds ends(lines, coordinates);
  const std::vector<Point>& points = ends.places.points;
  const std::vector<std::optional<Hit>> landing_of =
      PointTree(points, std::vector(points.size(), tolerance), coordinates)
          .find_nearest(lines, [&](std::uint32_t place, const Hit& hit) {
            const auto ends_at = [&](const Point& p) {
              return lines[hit.line].front() == p || lines[hit.line].back() == p;
            };
            return !ends_at(points[place]) && !ends_at(hit.nearest) &&
                   hit.nearest != end_point(lines, ends.first_end[place] ^ 1U);
          });
  std::vector<Hit> landings;
  for (const auto& landing : landing_of) {
    if (landing) landings.push_back(*landing);
  }
  // From the back of each line, so that the places of the others stay right.
  const auto rank = [&](const Hit& hit) {
    return std::tuple(hit.line, hit.segment,
                      distance(lines[hit.line][hit.segment], hit.nearest, Coordinates::planar));
  };
  std::ranges::sort(landings, std::greater(), rank);
  for (const Hit& hit : landings)
    lines[hit.line].insert(lines[hit.line].begin() + hit.segment + 1, hit.nearest);
  return gathered + ends.move(lines, [&](std::uint32_t place) {
    return landing_of[place] ? &landing_of[place]->nearest : nullptr;
  });
}

Joined join_lines(const std::vector<Polyline>& lines, std::span<const std::uint32_t> levels,
                  std::span<const std::uint32_t> states, Coordinates coordinates,
                  bool keeps_retraced) {
  Joined joined;
  PointNumbers numbers(coordinates);
  std::vector<Point>& points = numbers.points;
  std::vector<Numbers> numbered = number_lines(lines, numbers);
  const Numbers uses = count_uses(numbered, points.size());

  Traces traces;
  const auto meet = [&](std::span<const std::uint32_t> polyline, std::size_t line) {
    // A line with a point of its own has no copy.
    const auto has_twin = [&](std::uint32_t number) {
      return number >= uses.size() || uses[number] > 1;
    };
    const Traces::Met met = keeps_retraced || !std::ranges::all_of(polyline, has_twin)
                                ? Traces::Met::never
                                : traces.insert(polyline, states[line]);
    joined.retraced += met == Traces::Met::before ? 1 : 0;
    return met;
  };
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (numbered[line].size() > 2 && meet(numbered[line], line) == Traces::Met::before)
      numbered[line].clear();
  }
  traces = {};
  part_levels(numbered, levels, points, joined);

  const std::vector<bool> is_joint = find_joints(numbered, points.size());
  std::vector<std::uint32_t> passes(points.size());
  std::vector<Vertex> vertex_of(points.size(), none);
  const auto vertex = [&](std::uint32_t number) {
    if (vertex_of[number] == none) {
      vertex_of[number] = size32(joined.vertices);
      joined.vertices.push_back(points[number]);
    }
    return vertex_of[number];
  };
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    const Numbers& polyline = numbered[line];
    for (auto first = polyline.begin(), last = first; last != polyline.end(); ++last) {
      if (last == first || !is_joint[*last]) continue;
      const std::span<const std::uint32_t> stretch(std::exchange(first, last), last + 1);
      const Traces::Met met = meet(stretch, line);
      if (met == Traces::Met::before) continue;
      joined.relaid += met == Traces::Met::in_another_state ? 1 : 0;
      for (const std::uint32_t bend : stretch.subspan(1, stretch.size() - 2)) {
        if (met == Traces::Met::never && ++passes[bend] == 2)
          joined.shared_bends.emplace_back(points[bend], line);
      }
      joined.pieces.push_back(draw_stretch(stretch, points, coordinates));
      joined.ends.push_back({vertex(stretch.front()), vertex(stretch.back())});
      joined.line_of.push_back(line);
    }
  }
  return joined;
}

std::vector<NearMiss> find_near_misses(const Joined& joined, Coordinates coordinates) {
  std::vector<NearMiss> misses;
  std::vector<double> lengths;
  lengths.reserve(joined.pieces.size());
  std::vector<double> radii(joined.vertices.size(), HUGE_VAL);
  for (std::size_t piece = 0; piece < joined.pieces.size(); ++piece) {
    lengths.push_back(length_of(joined.pieces[piece], coordinates));
    for (const Vertex end : {joined.ends[piece].u, joined.ends[piece].v})
      radii[end] = std::min(radii[end], lengths.back() / 4);
  }
  if (lengths.empty()) return misses;
  const auto middle = lengths.begin() + (std::ssize(lengths) / 2);
  std::ranges::nth_element(lengths, middle);
  for (double& radius : radii) radius = std::min(radius, *middle / 10);

  const auto nearest = PointTree(joined.vertices, radii, coordinates)
                           .find_nearest(joined.pieces, [&](Vertex vertex, const Hit& hit) {
                             return joined.ends[hit.line].u != vertex &&
                                    joined.ends[hit.line].v != vertex && radii[vertex] > 0;
                           });
  for (Vertex vertex = 0; vertex < nearest.size(); ++vertex) {
    if (nearest[vertex])
      misses.push_back({vertex, nearest[vertex]->line, nearest[vertex]->distance});
  }
  return misses;
}

}  // namespace nonsep::detail
