#include "course/fixes.hpp"

namespace nonsep::detail {
namespace {

constexpr double crowd_radius = 22;

double metres_between(const Overlay& overlay, const Point& a, const Point& b) {
  return distance(a, b, overlay.coordinates) * overlay.metres;
}

/// Per point. A line that starts where the last one ended goes on with it.
std::vector<bool> find_line_starts(const Overlay& overlay, const Course& course) {
  std::vector<bool> starts(overlay.points.size() + 1);
  starts.front() = starts.back() = true;
  for (const std::size_t row : course.breaks) {
    if (row > 0 && row < overlay.points.size())
      starts[row] =
          metres_between(overlay, overlay.points[row - 1], overlay.points[row]) > crowd_radius;
  }
  return starts;
}

/// Laps have short steps, and a line with long steps gets somewhere.
void refuse_scatter(const Overlay& overlay, const Course& course, const std::vector<bool>& starts) {
  constexpr double long_step = 250;
  constexpr double most_crossings = 40;
  constexpr double longest = 5'000'000;
  const std::vector<Point>& points = overlay.points;
  double jumps = 0;
  for (std::size_t row = 1; row < points.size(); ++row) {
    const double step = starts[row] ? 0 : metres_between(overlay, points[row - 1], points[row]);
    jumps += step > long_step ? std::min(step, longest / 100) : 0;
  }
  const Box box = box_around(points);
  if (jumps <= std::min(longest, most_crossings * metres_between(overlay, box.low, box.high)))
    return;
  NamedFile(course.file)
      .fail(0, {},
            "the points are scattered rather than a line: they jump to and fro for " +
                rounded(jumps / 1000, 3) + " km or more",
            "put them in the order of the course, or export its track");
}

}  // namespace

std::vector<Fix> make_fixes(const Overlay& overlay, const Course& course) {
  constexpr double longest_step = 50;
  constexpr double most_between = 500;
  const std::vector<Point>& points = overlay.points;
  const std::vector<bool> starts = find_line_starts(overlay, course);
  refuse_scatter(overlay, course, starts);
  const auto towards = [](const Point& a, const Point& b, double share) {
    return Point{std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
  };
  std::vector<Fix> fixes;
  for (std::size_t first = 0, end = 1; first < points.size(); first = end++) {
    Point centre = points[first];
    // The two ends of a line stay where they are.
    for (; !starts[first] && !starts[end] && !starts[end + 1] &&
           metres_between(overlay, centre, points[end]) < crowd_radius;
         ++end)
      centre = towards(centre, points[end], 1.0 / static_cast<double>(end - first + 1));
    const Fix last = fixes.empty() ? Fix{centre, 0, 0, false} : fixes.back();
    const double step = starts[first] ? 0 : metres_between(overlay, last.point, centre);
    const int parts = static_cast<int>(std::min(std::ceil(step / longest_step), most_between));
    for (int part = 1; part < parts; ++part) {
      const double share = static_cast<double>(part) / parts;
      fixes.push_back(
          {towards(last.point, centre, share), last.along + (share * step), first - 1, true});
    }
    fixes.push_back({centre, last.along + step, first, false, starts[first]});
  }
  return fixes;
}

}  // namespace nonsep::detail
