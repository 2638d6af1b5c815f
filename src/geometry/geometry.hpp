#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <span>
#include <string_view>
#include <vector>

#include "graph/edge_list.hpp"
#include "nonsep/network.hpp"
#include "support/array.hpp"

namespace nonsep::detail {

inline constexpr Point unknown_point{std::numeric_limits<double>::quiet_NaN(),
                                     std::numeric_limits<double>::quiet_NaN()};

using Polyline = std::vector<Point>;

inline bool is_known(const Point& point) {
  return std::isfinite(point.x) && std::isfinite(point.y);
}

struct Box {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};

  /// An unknown point changes nothing.
  void add(const Point& point) {
    if (!is_known(point)) return;
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  [[nodiscard]] bool is_empty() const { return low.x > high.x; }
  [[nodiscard]] double width() const { return high.x - low.x; }
  [[nodiscard]] double height() const { return high.y - low.y; }
  [[nodiscard]] Point centre() const { return {(low.x + high.x) / 2, (low.y + high.y) / 2}; }
  [[nodiscard]] bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
};

inline Box box_around(std::span<const Point> points) {
  Box box;
  for (const Point& point : points) box.add(point);
  return box;
}

/// Unknown points pass too.
inline bool may_be_degrees(const Point& point) {
  return !(std::abs(point.x) > 360) && !(std::abs(point.y) > 90);
}

/// On a sphere of the Earth's mean radius.
inline constexpr double metres_per_degree = 6'371'008.8 * std::numbers::pi / 180;

inline constexpr double metres_per_foot = 0.3048;

inline double radians(double degrees) {
  return degrees * std::numbers::pi / 180;
}

/// For geographic coordinates, in metres along the great circle.
double distance(const Point& a, const Point& b, Coordinates coordinates);
double length_of(std::span<const Point> line, Coordinates coordinates);

/// The positions, with each unknown one amid its neighbours. It stays unknown only in a component
/// that has none.
std::vector<Point> fill_in_positions(std::vector<Point> positions, std::span<const Ends> ends);

/// The polylines of the records that are not straight.
class Shapes {
 public:
  /// Records must come in order. A second shape for one is ignored.
  void set(std::size_t record, std::span<const Point> points);
  /// The records from this one on have no shape.
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::span<const Point> operator[](std::size_t record) const {
    if (record >= ends_.size()) return {};
    return {points_.data() + (record == 0 ? 0 : ends_[record - 1]), points_.data() + ends_[record]};
  }

 private:
  Array<Point> points_;
  Array<std::size_t> ends_;
};

/// The points of "LINESTRING (x y, x y, ...)" in Well-Known Text. Empty for anything else.
std::vector<Point> parse_line_string(std::string_view text);

}  // namespace nonsep::detail
