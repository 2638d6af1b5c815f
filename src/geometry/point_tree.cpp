#include "geometry/point_tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "support/buckets.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

double squeeze_at(const Point& point) {
  return std::max(std::cos(radians(point.y)), 0.01);
}

/// How far from `a` towards `b` the nearest point lies, when a unit of x counts `squeeze`.
double share_nearest(const Point& point, const Point& a, const Point& b, double squeeze) {
  const Point along{(b.x - a.x) * squeeze, b.y - a.y};
  const double square = (along.x * along.x) + (along.y * along.y);
  const double dot = ((point.x - a.x) * squeeze * along.x) + ((point.y - a.y) * along.y);
  return square > 0 ? std::clamp(dot / square, 0.0, 1.0) : 0;
}

using Segment = PointTree::Segment;

/// Row by row of a grid, so that neighbours visit the same parts of the tree one after the other.
Array<Segment> segments_in_order(std::span<const Polyline> lines,
                                 const std::function<bool(std::uint32_t)>& is_usable,
                                 const Box& box, std::size_t point_count) {
  const auto side = static_cast<std::uint32_t>(std::sqrt(point_count) / 16) + 1;
  const auto step = [&](double offset, double span) {
    return offset > 0 && offset < span ? static_cast<std::uint32_t>(offset / span * (side - 1)) : 0;
  };
  const auto enumerate = [&](const auto& put) {
    for (std::uint32_t line = 0; line < lines.size(); ++line) {
      const std::uint32_t size = !is_usable || is_usable(line) ? size32(lines[line]) : 0;
      for (std::uint32_t place = 0; place + 1 < size + (size == 1 ? 1 : 0); ++place) {
        const Point& a = lines[line][place];
        put((side * step(a.y - box.low.y, box.height())) + step(a.x - box.low.x, box.width()),
            Segment{a, lines[line][std::min(place + 1, size - 1)], line, place});
      }
    }
  };
  return Buckets<Segment>::collect(side * side, enumerate).items;
}

}  // namespace

PointTree::Hit PointTree::nearest_on(const Point& point, const Point& a, const Point& b,
                                     Coordinates coordinates, std::uint32_t line,
                                     std::uint32_t segment) {
  const bool is_geographic = coordinates == Coordinates::geographic;
  const double squeeze = is_geographic ? squeeze_at(point) : 1;
  const double share = share_nearest(point, a, b, squeeze);
  const Point nearest{std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
  const Point away{(point.x - nearest.x) * squeeze, point.y - nearest.y};
  return {
      line, segment, nearest,
      std::sqrt((away.x * away.x) + (away.y * away.y)) * (is_geographic ? metres_per_degree : 1)};
}

PointTree::PointTree(std::span<const Point> points, std::span<const double> radii,
                     Coordinates coordinates)
    : coordinates_(coordinates), best_(points.size()) {
  double least_squeeze = 1;
  for (std::uint32_t place = 0; place < points.size(); ++place) {
    if (!is_known(points[place])) continue;
    entries_.push_back({points[place], radii[place], place});
    if (coordinates == Coordinates::geographic)
      least_squeeze = std::min(least_squeeze, squeeze_at(points[place]));
  }
  constexpr double rounding = 1 + 1e-12;
  const double unit = coordinates == Coordinates::geographic ? metres_per_degree : 1;
  span_of_unit_ = {rounding / unit / least_squeeze, rounding / unit};
  nodes_.resize(2 * std::bit_ceil((entries_.size() / 8) + 2));
  nodes_[1].end = size32(entries_);
  for (std::size_t id = 1; id < nodes_.size(); ++id) {
    Node& node = nodes_[id];
    const std::span<Entry> own = std::span(entries_).subspan(node.begin, node.end - node.begin);
    node.low = {HUGE_VAL, HUGE_VAL};
    node.high = {-HUGE_VAL, -HUGE_VAL};
    for (const auto& [point, radius, place] : own) {
      node.low = {std::min(node.low.x, point.x), std::min(node.low.y, point.y)};
      node.high = {std::max(node.high.x, point.x), std::max(node.high.y, point.y)};
      node.radius = std::max(node.radius, radius);
    }
    if (2 * id >= nodes_.size()) continue;
    const bool is_wide = node.high.x - node.low.x > node.high.y - node.low.y;
    std::ranges::nth_element(own, own.begin() + (std::ssize(own) / 2), {}, [&](const Entry& entry) {
      return is_wide ? entry.point.x : entry.point.y;
    });
    const std::uint32_t middle = node.begin + (size32(own) / 2);
    nodes_[2 * id] = {{}, {}, 0, node.begin, middle};
    nodes_[(2 * id) + 1] = {{}, {}, 0, middle, node.end};
  }
}

/// The node's box, grown by its radius, must meet the segment's box and the line through it.
bool PointTree::may_reach(const Node& node, const Point& a, const Point& b) const {
  const Point reach{node.radius * span_of_unit_.x, node.radius * span_of_unit_.y};
  if (node.begin == node.end || std::max(a.x, b.x) < node.low.x - reach.x ||
      std::min(a.x, b.x) > node.high.x + reach.x || std::max(a.y, b.y) < node.low.y - reach.y ||
      std::min(a.y, b.y) > node.high.y + reach.y)
    return false;
  const Point half{(node.high.x - node.low.x) / 2, (node.high.y - node.low.y) / 2};
  const Point along{b.x - a.x, b.y - a.y};
  const double aside =
      (along.x * (node.low.y + half.y - a.y)) - (along.y * (node.low.x + half.x - a.x));
  const double most =
      (std::abs(along.x) * (half.y + reach.y)) + (std::abs(along.y) * (half.x + reach.x));
  const double rounding = 1e-9 * (std::abs(along.x) + std::abs(along.y)) *
                          (1e-3 + std::abs(along.x) + std::abs(along.y));
  return !(std::abs(aside) > (most * 1.001) + rounding);
}

void PointTree::visit_leaf(std::size_t leaf, Hit hit, const Point& a, const Point& b,
                           const Accept& accepts) {
  double radius = 0;
  for (Entry& entry :
       std::span(entries_).subspan(nodes_[leaf].begin, nodes_[leaf].end - nodes_[leaf].begin)) {
    const Point& point = entry.point;
    if (may_reach({point, point, entry.radius, 0, 1}, a, b)) {
      hit = nearest_on(point, a, b, coordinates_, hit.line, hit.segment);
      std::optional<Hit>& best = best_[entry.place];
      const bool is_better = best ? std::tie(hit.distance, hit.line, hit.segment) <
                                        std::tie(best->distance, best->line, best->segment)
                                  : hit.distance <= entry.radius;
      if (is_better && accepts(entry.place, hit)) {
        best = hit;
        entry.radius = hit.distance;
      }
    }
    radius = std::max(radius, entry.radius);
  }
  for (std::size_t id = leaf; id > 1 && radius < nodes_[id].radius; id /= 2) {
    nodes_[id].radius = radius;
    if (id > 3) radius = std::max(radius, nodes_[id ^ 1].radius);
  }
}

void PointTree::visit(std::size_t half, std::span<const Segment> segments, const Accept& accepts) {
  // A few segments from all over come first, so that the radii shrink early.
  constexpr std::size_t thinning = 8;
  constexpr std::size_t widest = std::size_t{1} << 24;
  std::vector<std::size_t> waiting;
  for (std::size_t stride = widest; stride > 0; stride /= thinning) {
    for (std::size_t place = 0; place < segments.size(); place += stride) {
      if (stride < widest && place % (stride * thinning) == 0) continue;
      const auto& [a, b, line, segment] = segments[place];
      for (waiting.assign(1, half); !waiting.empty();) {
        const std::size_t id = waiting.back();
        waiting.pop_back();
        if (!may_reach(nodes_[id], a, b)) continue;
        if (2 * id >= nodes_.size()) {
          visit_leaf(id, {line, segment, {}, 0}, a, b, accepts);
        } else {
          waiting.push_back(2 * id);
          waiting.push_back((2 * id) + 1);
        }
      }
    }
  }
}

std::vector<std::optional<PointTree::Hit>> PointTree::find_nearest(
    std::span<const Polyline> lines, const Accept& accepts,
    const std::function<bool(std::uint32_t)>& is_usable) && {
  if (entries_.empty()) return std::move(best_);
  const Array<Segment> segments =
      segments_in_order(lines, is_usable, {nodes_[1].low, nodes_[1].high}, entries_.size());
  // The halves of the tree share nothing.
  run_both(
      entries_.size(), [&] { visit(2, segments, accepts); }, [&] { visit(3, segments, accepts); });
  return std::move(best_);
}

}  // namespace nonsep::detail
