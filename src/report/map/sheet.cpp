#include "report/map/sheet.hpp"

#include <functional>
#include <numbers>
#include <sstream>

#include "geometry/crs.hpp"
#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t most_drawn_edges = 100'000;
constexpr std::size_t most_laid_out_around_a_route = 3'000;
constexpr std::size_t most_laid_out_of_all = 20'000;

std::string surroundings_of(const Story& story) {
  return !story.is_about_all() ? "Only the surroundings of the route are drawn"
         : story.worst.empty() ? "Only a part is drawn"
                               : "Only the surroundings of the worst are drawn";
}

std::vector<Vertex> story_vertices(const Story& story, const EdgeList& graph) {
  std::vector<Vertex> vertices = story.ends;
  for (const Story::Option& route : story.options) {
    for (const EdgeId edge : route.edges)
      vertices.insert(vertices.end(), {graph.ends[edge].u, graph.ends[edge].v});
    vertices.insert(vertices.end(), route.vertices.begin(), route.vertices.end());
    for (const Spot& dig : route.digs) vertices.push_back(graph.ends[dig.edge].u);
  }
  for (const WeakPoint& weak : story.worst) {
    const Ranking& ranking = *story.ranking;
    vertices.push_back(ranking.by == RankBy::vertex ? ranking.vertices[ranking.place_of(*weak.row)]
                                                    : graph.ends[ranking.edges_of(*weak.row)[0]].u);
  }
  return vertices;
}

/// Opposite the widest gap between the longitudes, where the map is cut open.
double find_central_longitude(std::span<const Point> positions) {
  std::vector<double> longitudes;
  for (const Point& point : positions) {
    if (is_known(point)) longitudes.push_back(std::remainder(point.x, 360));
  }
  std::sort(longitudes.begin(), longitudes.end());
  double centre = (longitudes.front() + longitudes.back()) / 2;
  double widest = 360 - (longitudes.back() - longitudes.front());
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    if (longitudes[i] - longitudes[i - 1] <= widest) continue;
    widest = longitudes[i] - longitudes[i - 1];
    centre = ((longitudes[i] + longitudes[i - 1]) / 2) + 180;
  }
  return centre;
}

double quantile(std::vector<double>& values, double share) {
  const auto place =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace

bool can_be_mapped(const Network& network, const Story& story) {
  const std::vector<Point>& positions = NetworkData::of(network).positions;
  const Box box = box_around(positions);
  const auto known =
      static_cast<std::size_t>(std::count_if(positions.begin(), positions.end(), is_known));
  if (box.is_empty() || 2 * known < positions.size() ||
      !std::isnormal(std::max(box.width(), box.height())))
    return false;
  const std::vector<Vertex> vertices = story_vertices(story, EdgeList::of(network.graph()));
  return vertices.empty() || std::any_of(vertices.begin(), vertices.end(),
                                         [&](Vertex v) { return is_known(positions[v]); });
}

Sheet::Sheet(Network network, const Story& story, const Graphviz& graphviz)
    : network_(std::move(network)),
      edges_(EdgeList::of(network_.graph())),
      adjacency_(NetworkData::of(network_).adjacency()) {
  if (can_be_mapped(network_, story)) {
    const std::vector<Point>& given = NetworkData::of(network_).positions;
    positions_ = fill_in_positions(given, edges_.ends);
    frame_.is_geographic = network_.coordinates() == Coordinates::geographic &&
                           std::all_of(given.begin(), given.end(), may_be_degrees);
    if (const auto unknown = std::count_if(given.begin(), given.end(), std::not_fn(is_known)))
      remark_ = count_of(unknown, "vertex", "vertices") +
                " without coordinates, placed amid their neighbours.";
  } else {
    lay_out(story, graphviz);
  }
  fit(story);
  bend_parallel_edges();
}

Sheet::Sheet(const Sheet& other, Network network)
    : network_(std::move(network)),
      edges_(EdgeList::of(network_.graph())),
      adjacency_(NetworkData::of(network_).adjacency()),
      positions_(other.frame_.is_laid_out ? other.positions_ : NetworkData::of(network_).positions),
      frame_(other.frame_),
      metres_per_unit_(other.metres_per_unit_),
      remark_(other.remark_) {
  if (frame_.is_laid_out)
    positions_.resize(
        std::min<std::size_t>(positions_.size(), NetworkData::of(network_).splits.first));
  positions_.resize(edges_.vertex_count, unknown_point);
  positions_ = fill_in_positions(std::move(positions_), edges_.ends);
  bend_parallel_edges();
}

void Sheet::bend_parallel_edges() {
  const auto course = [&](EdgeId edge) {
    const std::span<const Point> shape =
        frame_.is_laid_out ? std::span<const Point>() : network_.shape(edge);
    const Box box = box_around(shape.size() > 2 ? shape : shape.first(0));
    return std::tuple(box.low.x, box.low.y, box.high.x, box.high.y);
  };
  std::vector<Arc> arcs;
  for (Vertex vertex = 0; vertex < edges_.vertex_count; ++vertex) {
    arcs.clear();
    std::ranges::copy_if(adjacency_[vertex], std::back_inserter(arcs),
                         [&](const Arc& arc) { return arc.to > vertex; });
    const auto is_before = [&](const Arc& a, const Arc& b) {
      return a.to != b.to ? a.to < b.to : course(a.edge) < course(b.edge);
    };
    std::ranges::stable_sort(arcs, is_before);
    for (auto first = arcs.begin(); first != arcs.end();) {
      const auto end = std::upper_bound(first, arcs.end(), *first, is_before);
      const auto count = static_cast<double>(end - first);
      for (; first != end; ++first) {
        const double place = ((count + 1) / 2) - static_cast<double>(end - first);
        const double side = edges_.ends[first->edge].u == vertex ? 1 : -1;
        if (place != 0) bends_[first->edge] = side * place * std::min(0.14, 0.6 / count);
      }
    }
  }
}

void Sheet::lay_out(const Story& story, const Graphviz& graphviz) {
  if (!graphviz)
    throw InputError(Message{"the network has no coordinates", "let Graphviz lay it out"});
  frame_.is_laid_out = true;
  const std::size_t most_laid_out_edges =
      story.is_about_all() ? most_laid_out_of_all : most_laid_out_around_a_route;
  const std::vector<EdgeId> edges =
      edges_around(story, most_laid_out_edges, std::vector<bool>(edges_.ends.size(), true));
  remark_ = "A diagram: the network has no coordinates.";
  if (edges.size() >= most_laid_out_edges) remark_ += " " + surroundings_of(story) + ".";
  std::string dot = std::string("graph { graph [overlap=true, start=1, layout=") +
                    (edges.size() <= 600 ? "neato" : "sfdp") + "]; node [shape=point];\n";
  for (const Vertex end : story.ends) dot += std::to_string(end) + ";\n";
  for (const EdgeId edge : edges)
    dot +=
        std::to_string(edges_.ends[edge].u) + " -- " + std::to_string(edges_.ends[edge].v) + ";\n";
  positions_.assign(edges_.vertex_count, unknown_point);
  std::istringstream lines(graphviz("plain", dot + "}\n"));
  lines.imbue(std::locale::classic());
  for (std::string word; lines >> word; std::getline(lines, word)) {
    Vertex vertex = 0;
    Point point;
    if (word == "node" && lines >> vertex >> point.x >> point.y && vertex < positions_.size())
      positions_[vertex] = point;
  }
}

void Sheet::fit(const Story& story) {
  if (frame_.is_geographic) frame_.central_longitude = find_central_longitude(positions_);
  Box box;
  for (Vertex vertex = 0; vertex < positions_.size(); ++vertex) box.add(at(vertex));
  frame_.origin = box.is_empty() ? Point{} : box.low;
  frame_.extent = std::max(box.width(), box.height());
  if (!std::isnormal(frame_.extent)) frame_.extent = 1;
  if (frame_.is_laid_out) return;
  if (!frame_.is_geographic) {
    metres_per_unit_ = estimate_scale() * frame_.extent;
    return;
  }
  Box latitudes = story.is_about_all() ? box_around(positions_) : Box();
  for (const Vertex vertex : story_vertices(story, edges_)) latitudes.add(positions_[vertex]);
  const double latitude = latitudes.is_empty() ? 0 : std::clamp(latitudes.centre().y, -85.0, 85.0);
  metres_per_unit_ = metres_per_degree * std::cos(radians(latitude)) * frame_.extent;
  if (latitudes.height() > 3) {
    remark_ += (remark_.empty() ? "" : " ") +
               ("Scale true at " + std::to_string(std::lround(std::abs(latitude)))) +
               (latitude < 0 ? "\u00b0S." : "\u00b0N.");
  }
}

/// From the coordinate system or, if the edges' lengths agree with their polylines, from those.
double Sheet::estimate_scale() const {
  const std::string unit = network_.origin().length_unit.empty()
                               ? network_.origin().weight.value_or("")
                               : network_.origin().length_unit;
  if (const double stated = detail::metres_per_unit(network_.origin().crs, positions_); stated > 0)
    return stated;
  if (!is_among(unit, {"m", "km", "ft"})) return 0;
  std::vector<double> ratios;
  for (EdgeId edge = 0; edge < edges_.ends.size(); edge += 1 + (size32(edges_.ends) / 2000)) {
    const double drawn = length_of(polyline_of(network_, positions_, edge), Coordinates::planar);
    const double length = network_.graph().edge(edge).length.real();
    if (drawn > 0 && length > 0) ratios.push_back(length / drawn);
  }
  if (ratios.empty() || quantile(ratios, 0.75) > 1.2 * quantile(ratios, 0.25)) return 0;
  return quantile(ratios, 0.5) * (unit == "km" ? 1000 : unit == "ft" ? metres_per_foot : 1);
}

/// Mercator's projection keeps the shapes, at any latitude.
Point Sheet::flatten(Point point) const {
  if (frame_.is_geographic) {
    point = {std::remainder(point.x - frame_.central_longitude, 360),
             std::asinh(std::tan(radians(std::clamp(point.y, -85.0, 85.0)))) / radians(1)};
  }
  return {(point.x - frame_.origin.x) / frame_.extent,
          (-point.y - frame_.origin.y) / frame_.extent};
}

std::optional<Box> Sheet::place_in_world() const {
  if (!frame_.is_geographic) return std::nullopt;
  const Point low{(frame_.origin.x + frame_.central_longitude + 180) / 360,
                  (frame_.origin.y + 180) / 360};
  return Box{low, {low.x + (frame_.extent / 360), low.y + (frame_.extent / 360)}};
}

std::vector<Point> Sheet::polyline(EdgeId edge) const {
  const auto [u, v] = edges_.ends[edge];
  std::vector<Point> points;
  if (!frame_.is_laid_out) {
    points = polyline_of(network_, positions_, edge);
  } else if (is_known(positions_[u]) && is_known(positions_[v])) {
    points = {positions_[u], positions_[v]};
  }
  for (Point& point : points) point = flatten(point);
  const auto bend = bends_.find(edge);
  if (bend == bends_.end() || points.empty()) return points;
  const Point chord{points.back().x - points[0].x, points.back().y - points[0].y};
  if (points.size() == 2)
    points.insert(points.begin() + 1, {point_along(points, 0.25), point_along(points, 0.75)});
  for (Point& point : std::span(points).subspan(1, points.size() - 2))
    point = {point.x + (bend->second * chord.y), point.y - (bend->second * chord.x)};
  return points;
}

Box Sheet::focus(const Story& story) const {
  constexpr std::size_t small_network = 200;
  constexpr std::size_t least_context = 60;
  Box box;
  for (Vertex vertex = 0; story.is_about_all() && vertex < positions_.size(); ++vertex)
    box.add(at(vertex));
  if (!box.is_empty() && edges_.ends.size() > small_network) return box;
  const auto add_edges = [&](std::span<const EdgeId> edges) {
    for (const EdgeId edge : edges) {
      for (const Point& point : polyline(edge)) box.add(point);
    }
  };
  for (const Vertex end : story.ends) box.add(at(end));
  for (const Story::Option& route : story.options) {
    add_edges(route.edges);
    for (const Vertex vertex : route.vertices) box.add(at(vertex));
    for (const Spot& dig : route.digs) box.add(at(dig));
    for (const Vertex vertex : route.cut_off) box.add(at(vertex));
  }
  add_edges(story.obstacles);
  const bool shows_all =
      box.is_empty() ||
      (edges_.ends.size() <= (frame_.is_laid_out ? small_network : small_network / 2));
  if (!shows_all && !story.options.empty() && story.options[0].edges.size() >= least_context / 8)
    return box;
  add_edges(edges_around(story, shows_all ? edges_.ends.size() : least_context / 2,
                         std::vector<bool>(edges_.ends.size(), true)));
  if (box.is_empty()) box = {{0, 0}, {1, 1}};
  return box;
}

/// Those of the story, and then others by breadth-first search, or from other components.
std::vector<EdgeId> Sheet::edges_around(const Story& story, std::size_t most,
                                        const std::vector<bool>& is_wanted) const {
  std::vector<bool> is_taken(edges_.ends.size());
  std::vector<EdgeId> edges;
  const auto take = [&](EdgeId edge) {
    if (!is_taken[edge] && is_wanted[edge]) edges.push_back(edge);
    is_taken[edge] = true;
  };
  for (const Route& route : story.options)
    std::for_each(route.edges.begin(), route.edges.end(), take);
  std::for_each(story.obstacles.begin(), story.obstacles.end(), take);
  std::vector<Vertex> queue = story_vertices(story, edges_);
  std::vector<bool> is_reached(edges_.vertex_count);
  for (std::size_t head = 0; head < queue.size() && edges.size() < most; ++head) {
    if (is_reached[queue[head]]) continue;
    is_reached[queue[head]] = true;
    for (const Arc& arc : adjacency_[queue[head]]) {
      if (edges.size() < most) take(arc.edge);
      if (!is_reached[arc.to]) queue.push_back(arc.to);
    }
  }
  for (EdgeId edge = 0; edge < edges_.ends.size() && edges.size() < most; ++edge) take(edge);
  return edges;
}

std::vector<EdgeId> Sheet::edges_in(const Box& box, const Story& story, std::string& remark) const {
  std::vector<bool> is_inside(edges_.ends.size());
  std::size_t count = 0;
  for (EdgeId edge = 0; edge < edges_.ends.size(); ++edge) {
    Box own;
    for (const Point& point : polyline(edge)) own.add(point);
    is_inside[edge] = own.meets(box);
    count += is_inside[edge] ? 1 : 0;
  }
  std::vector<EdgeId> edges = edges_around(story, most_drawn_edges, is_inside);
  if (edges.size() < count) {
    remark += (remark.empty() ? "" : " ") +
              (surroundings_of(story) + ": " + std::to_string(edges.size())) + " of " +
              std::to_string(edges_.ends.size()) + " edges.";
  }
  return edges;
}

Point Sheet::at(const Valve& valve) const {
  constexpr double inset = 0.2;
  const double shown = valve.place == 0 ? inset : 1 - inset;
  return at(Spot{valve.edge, valve.is_edge ? 0.5 : node_of(network_, valve) ? shown : valve.place});
}

}  // namespace nonsep::detail
