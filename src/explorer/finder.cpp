#include "explorer/finder.hpp"

#include "geometry/point_tree.hpp"
#include "network/network_data.hpp"
#include "network/unicode.hpp"
#include "question/stakes.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

Finder::Finder(const Report& report, const Sheet& sheet) : report_(report), sheet_(sheet) {
  const std::size_t count = report.network().graph().edge_count();
  boxes_.reserve(count);
  for (EdgeId edge = 0; edge < count; ++edge) boxes_.push_back(box_around(sheet.polyline(edge)));
}

std::optional<Spot> Finder::spot_at(const Point& place, double radius) const {
  constexpr std::size_t most = 10'000;
  std::vector<EdgeId> near =
      edges_in({{place.x - radius, place.y - radius}, {place.x + radius, place.y + radius}}, most);
  // Of equally near edges the first wins, and a new pipe may lie on an abandoned one.
  std::ranges::stable_sort(near, {}, [&](EdgeId edge) {
    return std::ranges::binary_search(report_.question().closed(), edge);
  });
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
  return Spot{near[hits[0]->line],
              before > 0 ? std::min(1.0, before / length_of(line, Coordinates::planar)) : 0};
}

Vertex Finder::vertex_at(const Point& place, double radius) const {
  const NetworkData& network = NetworkData::of(report_.network());
  const Adjacency& arcs = network.adjacency();
  std::tuple best{true, HUGE_VAL, none};
  for (Vertex vertex = 0; vertex < network.names.size() && !network.splits.is_tap(vertex);
       ++vertex) {
    const Point own = sheet_.at(vertex);
    if (!is_known(own)) continue;
    const double away = distance(place, own, Coordinates::planar);
    const bool is_bend = network.is_from_openstreetmap && arcs[vertex].size() == 2;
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

Finder::Names Finder::list_names(bool of_edges) const {
  const NetworkData& network = NetworkData::of(report_.network());
  Names names;
  for (EdgeId edge = 0; of_edges && edge < boxes_.size(); ++edge) {
    for (const std::string_view own : network.names_of(edge)) names.emplace_back(folded(own), own);
  }
  for (Vertex vertex = 0; !of_edges && vertex < network.names.size(); ++vertex) {
    const std::string own = Figures(report_).place(vertex);
    const bool is_place = !network.is_from_openstreetmap || network.splits.is_tap(vertex) ||
                          contains(own, " & ") || own.ends_with(')');
    if (is_place && !parse_count(own)) names.emplace_back(folded(own), own);
  }
  sort_uniquely(names);
  return names;
}

std::vector<std::string> Finder::complete(const std::string& text, bool of_edges) const {
  constexpr std::size_t most = 12;
  const Names& names = names_[of_edges ? 1 : 0].made_by([&] { return list_names(of_edges); });
  const std::string key = folded(trim(text));
  std::vector<std::string> found;
  for (const bool at_start : {true, false}) {
    for (const auto& [own, name] : names) {
      if (found.size() < most && contains(own, key) && own.starts_with(key) == at_start)
        found.push_back(name);
    }
  }
  return found;
}

}  // namespace nonsep::detail
