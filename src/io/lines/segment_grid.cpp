#include "io/lines/segment_grid.hpp"

#include <algorithm>

namespace nonsep::detail {

SegmentGrid::SegmentGrid(std::span<const Polyline> lines, Coordinates coordinates, double radius)
    : lines_(lines),
      unit_(coordinates == Coordinates::geographic ? metres_per_degree : 1),
      is_geographic_(coordinates == Coordinates::geographic),
      radius_(radius) {
  // Cells as large as the mean segment keep the entries in proportion to the segments.
  double total = 0;
  double count = 1;
  for (const Polyline& line : lines) {
    total += length_of(line, Coordinates::planar);
    count += static_cast<double>(line.size() - 1);
  }
  cell_size_ = std::max({total / count, radius / unit_, 1e-12});
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    for (std::uint32_t segment = 0; segment + 1 < lines[line].size(); ++segment) {
      const Point& a = lines[line][segment];
      const Point& b = lines[line][segment + 1];
      const auto steps =
          static_cast<std::int64_t>(distance(a, b, Coordinates::planar) / cell_size_) + 1;
      for (std::int64_t step = 0; step < steps; ++step) {
        const double share = (static_cast<double>(step) + 0.5) / static_cast<double>(steps);
        entries_.push_back(
            {{cell_of(std::lerp(a.y, b.y, share)), cell_of(std::lerp(a.x, b.x, share))},
             line,
             segment});
      }
    }
  }
  std::sort(entries_.begin(), entries_.end());
}

std::int64_t SegmentGrid::cell_of(double coordinate) const {
  return static_cast<std::int64_t>(std::floor(std::clamp(coordinate / cell_size_, -1e18, 1e18)));
}

void SegmentGrid::visit(const Point& point, const std::function<void(const Hit&)>& take) const {
  const double squeeze = is_geographic_ ? std::max(std::cos(radians(point.y)), 0.01) : 1;
  // Each point of a segment is within half a cell of one of its entries.
  const Point reach{(radius_ / unit_ / squeeze) + (cell_size_ / 2),
                    (radius_ / unit_) + (cell_size_ / 2)};
  for (std::int64_t row = cell_of(point.y - reach.y); row <= cell_of(point.y + reach.y); ++row) {
    const Entry first{{row, cell_of(point.x - reach.x)}, 0, 0};
    const std::pair last{row, cell_of(point.x + reach.x)};
    for (auto entry = std::lower_bound(entries_.begin(), entries_.end(), first);
         entry != entries_.end() && entry->cell <= last; ++entry) {
      const Point& a = lines_[entry->line][entry->segment];
      const Point& b = lines_[entry->line][entry->segment + 1];
      const Point along{(b.x - a.x) * squeeze, b.y - a.y};
      const double square = (along.x * along.x) + (along.y * along.y);
      const double dot = ((point.x - a.x) * squeeze * along.x) + ((point.y - a.y) * along.y);
      const double share = square > 0 ? std::clamp(dot / square, 0.0, 1.0) : 0;
      const Point nearest{std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)};
      const double away = std::hypot((point.x - nearest.x) * squeeze, point.y - nearest.y) * unit_;
      if (away <= radius_) take({entry->line, entry->segment, nearest, away});
    }
  }
}

}  // namespace nonsep::detail
