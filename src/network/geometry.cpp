#include "network/geometry.hpp"

#include <algorithm>

#include "support/words.hpp"

namespace nonsep::detail {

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
