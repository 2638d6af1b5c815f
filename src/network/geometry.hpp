#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "nonsep/network.hpp"
#include "support/array.hpp"

namespace nonsep::detail {

inline constexpr Point unknown_point{std::numeric_limits<double>::quiet_NaN(),
                                     std::numeric_limits<double>::quiet_NaN()};

inline bool is_known(const Point& point) {
  return std::isfinite(point.x) && std::isfinite(point.y);
}

/// The courses of the records that are not straight.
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
