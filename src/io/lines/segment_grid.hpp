#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "network/geometry.hpp"

namespace nonsep::detail {

using Polyline = std::vector<Point>;

/// Finds the segments near a point. Distances are in metres for geographic coordinates.
class SegmentGrid {
 public:
  struct Hit {
    std::uint32_t line;
    std::uint32_t segment;  ///< the place of its first point
    Point nearest;
    double distance;
  };

  /// Each line has two points or more. They must outlive this, unchanged.
  SegmentGrid(std::span<const Polyline> lines, Coordinates coordinates, double radius);

  /// For each segment within the radius, once or more.
  void visit(const Point& point, const std::function<void(const Hit&)>& take) const;

 private:
  struct Entry {
    std::pair<std::int64_t, std::int64_t> cell;
    std::uint32_t line;
    std::uint32_t segment;

    auto operator<=>(const Entry&) const = default;
  };

  [[nodiscard]] std::int64_t cell_of(double coordinate) const;

  std::span<const Polyline> lines_;
  double unit_;  ///< of distance, in a unit of y
  bool is_geographic_;
  double radius_;
  double cell_size_;
  std::vector<Entry> entries_;
};

}  // namespace nonsep::detail
