#include "explorer/finder.hpp"

#include "geometry/point_tree.hpp"

namespace nonsep::detail {

Finder::Finder(const Network& network, const Sheet& sheet)
    : network_(NetworkData::of(network)), sheet_(sheet) {
  const std::size_t count = network.graph().edge_count();
  boxes_.reserve(count);
  for (EdgeId edge = 0; edge < count; ++edge) boxes_.push_back(box_around(sheet.polyline(edge)));
}

std::optional<Spot> Finder::spot_at(const Point& place, double radius,
                                    const std::vector<bool>& is_closed) const {
  constexpr std::size_t most = 10'000;
  std::vector<EdgeId> near =
      edges_in({{place.x - radius, place.y - radius}, {place.x + radius, place.y + radius}}, most);
  // Of equally near edges the first wins, and a new pipe may lie on an abandoned one.
  std::ranges::stable_sort(near, {},
                           [&](EdgeId edge) { return is_closed[network_.splits.whole_of(edge)]; });
  std::vector<Polyline> polylines;
  polylines.reserve(near.size());
  for (const EdgeId edge : near) polylines.push_back(sheet_.polyline(edge));
  const auto hits =
      PointTree({&place, 1}, {&radius, 1}, Coordinates::planar)
          .find_nearest(polylines, [](auto /*point*/, const auto& /*hit*/) { return true; });
  if (!hits[0]) return std::nullopt;
  const std::span<const Point> line = polylines[hits[0]->line];
  const double before = length_of(line.first(hits[0]->segment + 1), Coordinates::planar) +
                        distance(line[hits[0]->segment], hits[0]->nearest, Coordinates::planar);
  return network_.splits.on_whole(
      {near[hits[0]->line],
       before > 0 ? std::min(1.0, before / length_of(line, Coordinates::planar)) : 0});
}

Vertex Finder::vertex_at(const Point& place, double radius) const {
  const Adjacency& arcs = network_.adjacency();
  std::tuple best{true, HUGE_VAL, none};
  for (Vertex vertex = 0; vertex < network_.names.size() && !network_.splits.is_tap(vertex);
       ++vertex) {
    const Point own = sheet_.at(vertex);
    if (!is_known(own)) continue;
    const double away = distance(place, own, Coordinates::planar);
    const bool is_bend = network_.is_from_openstreetmap && arcs[vertex].size() == 2;
    best = std::min(best, {away > radius || is_bend, away, vertex});
  }
  return std::get<2>(best);
}

std::vector<EdgeId> Finder::edges_in(const Box& box, std::size_t most) const {
  std::vector<EdgeId> edges;
  for (EdgeId edge = 0; edge < boxes_.size(); ++edge) {
    if (boxes_[edge].meets(box)) edges.push_back(edge);
  }
  if (edges.size() <= most) return edges;
  std::ranges::nth_element(
      edges, edges.begin() + static_cast<std::ptrdiff_t>(most), std::greater(),
      [&](EdgeId edge) { return boxes_[edge].width() + boxes_[edge].height(); });
  edges.resize(most);
  std::ranges::sort(edges);
  return edges;
}

}  // namespace nonsep::detail
