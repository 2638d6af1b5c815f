#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "geometry/geometry.hpp"

namespace nonsep::detail {

/// Finds the segments near each of many points. The points are in a k-d tree, and each segment
/// visits those that it passes, so that lines which crowd together cost no more than others.
/// Distances are in metres for geographic coordinates.
class PointTree {
 public:
  struct Hit {
    std::uint32_t line;
    std::uint32_t segment;  ///< the place of its first point
    Point nearest;
    double distance;
  };
  struct Segment {
    Point a;
    Point b;
    std::uint32_t line;
    std::uint32_t place;
  };
  /// For the place of a point, and a segment within its radius. Two threads may call it at once.
  using Accept = std::function<bool(std::uint32_t point, const Hit& hit)>;

  /// The place between `a` and `b` that is nearest to one point.
  static Hit nearest_on(const Point& point, const Point& a, const Point& b, Coordinates coordinates,
                        std::uint32_t line, std::uint32_t segment);

  /// Each point has its own radius, which may be infinite.
  PointTree(std::span<const Point> points, std::span<const double> radii, Coordinates coordinates);

  /// For each point, the nearest hit that is accepted. A line of one point counts as a segment. A
  /// point's radius shrinks to each hit that it accepts, so one that accepts none sees them all.
  std::vector<std::optional<Hit>> find_nearest(
      std::span<const Polyline> lines, const Accept& accepts,
      const std::function<bool(std::uint32_t line)>& is_usable = nullptr) &&;

 private:
  struct Entry {
    Point point;
    double radius;
    std::uint32_t place;
  };
  /// Node k has the children 2k and 2k + 1.
  struct Node {
    Point low;
    Point high;
    double radius = 0;  ///< the largest below it
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  [[nodiscard]] bool may_reach(const Node& node, const Point& a, const Point& b) const;
  void visit(std::size_t half, std::span<const Segment> segments, const Accept& accepts);
  void visit_leaf(std::size_t leaf, Hit hit, const Point& a, const Point& b, const Accept& accepts);

  Coordinates coordinates_;
  /// The most that a unit of distance spans in x and in y.
  Point span_of_unit_;
  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
  std::vector<std::optional<Hit>> best_;
};

}  // namespace nonsep::detail
