#include "report/graphviz/excerpt.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/geometry.hpp"
#include "graph/adjacency.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t most_vertices = 300;
constexpr std::size_t most_edges = 900;
constexpr std::size_t most_path_edges = 200;
/// Keeps a hub's neighbours from filling the picture.
constexpr std::size_t most_per_vertex = 4;

/// A set of vertices that grows for as long as it and its edges fit.
class Selection {
 public:
  explicit Selection(const Adjacency& adjacency)
      : adjacency_(adjacency), place_(adjacency.key_count(), none) {}

  void add(Vertex vertex) {
    if (place_[vertex] != none) return;
    place_[vertex] = size32(excerpt.vertices);
    excerpt.vertices.push_back(vertex);
    for (const Arc& arc : adjacency_[vertex]) {
      if (place_[arc.to] != none) excerpt.edges.push_back(arc.edge);
    }
  }

  /// Breadth first, along the arcs with `follow(arc)`.
  template <class Filter>
  void grow(std::size_t limit, const Filter& follow) {
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way
    for (std::size_t head = 0; head < excerpt.vertices.size(); ++head) {
      const std::size_t share = excerpt.vertices.size() + most_per_vertex;
      for (const Arc& arc : adjacency_[excerpt.vertices[head]]) {
        if (excerpt.vertices.size() == share) break;
        if (excerpt.vertices.size() >= limit || excerpt.edges.size() >= most_edges) return;
        if (follow(arc)) add(arc.to);
      }
    }
  }

  /// Gives each vertex without a position the mean of its neighbours', shifted a little.
  void fill_in(std::vector<Point>& points) const {
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t i = 0; i < points.size(); ++i) {
        if (is_known(points[i])) continue;
        Point sum{0, 0};
        double count = 0;
        for (const Arc& arc : adjacency_[excerpt.vertices[i]]) {
          if (place_[arc.to] == none || !is_known(points[place_[arc.to]])) continue;
          sum = {sum.x + points[place_[arc.to]].x, sum.y + points[place_[arc.to]].y};
          ++count;
        }
        if (count == 0) continue;
        const auto angle = static_cast<double>(i);
        points[i] = {(sum.x / count) + (std::cos(angle) / 4),
                     (sum.y / count) + (std::sin(angle) / 4)};
        changed = true;
      }
    }
  }

  Excerpt excerpt;

 private:
  const Adjacency& adjacency_;
  std::vector<std::uint32_t> place_;
};

/// Where the first two paths part, or else the source.
Vertex find_focus(const EdgeList& graph, const Scene& scene) {
  std::vector<const Layer*> paths;
  for (const Layer& layer : scene.layers) {
    if (layer.role == Role::obstacle) return graph.ends[layer.edges[0]].u;
    if (!layer.edges.empty()) paths.push_back(&layer);
  }
  if (paths.size() < 2) return scene.source;
  const std::vector<EdgeId>& edges = paths[0]->edges;
  const auto parting =
      std::mismatch(edges.begin(), edges.end(), paths[1]->edges.begin(), paths[1]->edges.end());
  return parting.first == edges.end() ? scene.source : graph.ends[*parting.first].u;
}

/// A degree of longitude shrinks towards the poles.
void shrink_longitudes(std::vector<Point>& points) {
  const auto known = std::find_if(points.begin(), points.end(), is_known);
  if (known == points.end()) return;
  const double shrink = std::max(std::cos(known->y * std::numbers::pi / 180), 0.1);
  for (Point& point : points) point.x *= shrink;
}

/// Scales the points to a page that has room for their number. Returns false if they are too few,
/// or all in one place.
bool fit_to_page(std::vector<Point>& points) {
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};
  std::size_t known = 0;
  for (const Point& point : points) {
    if (!is_known(point)) continue;
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    ++known;
  }
  const double extent = std::max(high.x - low.x, high.y - low.y);
  if (2 * known < points.size() || !std::isnormal(extent)) return false;
  const double aspect = std::clamp(extent / std::min(high.x - low.x, high.y - low.y), 1.0, 4.0);
  const double inches = 1.4 * std::sqrt(static_cast<double>(points.size()) * aspect);
  for (Point& point : points) {
    point = {(point.x - low.x) / extent * inches, (point.y - low.y) / extent * inches};
  }
  return true;
}

}  // namespace

Excerpt choose_excerpt(const Network& network, const Scene& scene) {
  const EdgeList& list = EdgeList::of(network.graph());
  const Adjacency adjacency = make_adjacency(list.vertex_count, list.ends);
  Selection selection(adjacency);
  Excerpt& excerpt = selection.excerpt;
  if (list.vertex_count <= most_vertices && list.ends.size() <= most_edges) {
    for (Vertex vertex = 0; vertex < list.vertex_count; ++vertex) selection.add(vertex);
  } else {
    std::vector<bool> marked(list.ends.size());
    for (const Layer& layer : scene.layers) {
      for (const EdgeId edge : layer.edges) marked[edge] = true;
    }
    const auto marked_count =
        static_cast<std::size_t>(std::count(marked.begin(), marked.end(), true));
    excerpt.has_whole_paths = marked_count <= most_path_edges;
    selection.add(find_focus(list, scene));
    if (excerpt.has_whole_paths) {
      selection.add(scene.source);
      selection.add(scene.target);
      for (EdgeId edge = 0; edge < marked.size(); ++edge) {
        if (marked[edge]) selection.add(list.ends[edge].u);
        if (marked[edge]) selection.add(list.ends[edge].v);
      }
    } else {
      constexpr std::size_t stretch = 30;
      selection.grow(stretch, [&](const Arc& arc) { return marked[arc.edge]; });
    }
    const std::size_t limit = std::min(most_vertices, 20 + (2 * excerpt.vertices.size()));
    selection.grow(limit, [](const Arc& /*arc*/) { return true; });
    excerpt.is_whole = excerpt.vertices.size() == list.vertex_count;
  }

  if (network.coordinates() == Coordinates::none) return excerpt;
  std::vector<Point> points;
  points.reserve(excerpt.vertices.size());
  for (const Vertex vertex : excerpt.vertices)
    points.push_back(network.position(vertex).value_or(unknown_point));
  if (network.coordinates() == Coordinates::geographic) shrink_longitudes(points);
  if (fit_to_page(points)) {
    selection.fill_in(points);
    excerpt.positions = std::move(points);
  }
  return excerpt;
}

}  // namespace nonsep::detail
