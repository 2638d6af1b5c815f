#include "course/fixes.hpp"

namespace nonsep::detail {

std::vector<Fix> make_fixes(const Overlay& overlay) {
  constexpr double crowd_radius = 22;
  constexpr double longest_step = 50;
  constexpr double most_between = 500;
  const std::vector<Point>& points = overlay.points;
  const auto metres = [&](const Point& a, const Point& b) {
    return distance(a, b, overlay.coordinates) * overlay.metres;
  };
  const auto towards = [](const Point& a, const Point& b, double share) {
    return Point{std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
  };
  std::vector<Fix> fixes;
  for (std::size_t first = 0, end = 1; first < points.size(); first = end++) {
    Point centre = points[first];
    // The two ends stay where they are.
    for (; first > 0 && end + 1 < points.size() && metres(centre, points[end]) < crowd_radius;
         ++end)
      centre = towards(centre, points[end], 1.0 / static_cast<double>(end - first + 1));
    const Fix last = fixes.empty() ? Fix{centre, 0, 0, false} : fixes.back();
    const double step = metres(last.point, centre);
    const int parts = static_cast<int>(std::min(std::ceil(step / longest_step), most_between));
    for (int part = 1; part < parts; ++part) {
      const double share = static_cast<double>(part) / parts;
      fixes.push_back(
          {towards(last.point, centre, share), last.along + (share * step), first - 1, true});
    }
    fixes.push_back({centre, last.along + step, first, false});
  }
  return fixes;
}

}  // namespace nonsep::detail
