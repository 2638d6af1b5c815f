#include "support/harm_brute_force.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace nonsep::testing {
namespace {

/// For each vertex, the lowest that it can reach.
std::vector<Vertex> lowest_reachable(const HarmCase& given, const std::vector<bool>& is_removed) {
  std::vector<Vertex> lowest(given.graph.vertex_count());
  std::iota(lowest.begin(), lowest.end(), 0);
  for (bool changed = true; std::exchange(changed, false);) {
    for (EdgeId id = 0; id < is_removed.size(); ++id) {
      const Edge edge = given.graph.edge(id);
      if (is_removed[id] || given.is_closed[id] || lowest[edge.u] == lowest[edge.v]) continue;
      lowest[edge.u] = lowest[edge.v] = std::min(lowest[edge.u], lowest[edge.v]);
      changed = true;
    }
  }
  return lowest;
}

}  // namespace

std::int64_t HarmCase::harm(Vertex vertex, const std::vector<bool>& is_removed) const {
  const std::vector<Vertex> before = lowest_reachable(*this, std::vector<bool>(is_removed.size()));
  const std::vector<Vertex> after = lowest_reachable(*this, is_removed);
  const auto is_supplied = [&](const std::vector<Vertex>& piece, Vertex v) {
    return std::any_of(supplies.begin(), supplies.end(),
                       [&](Vertex supply) { return piece[supply] == piece[v]; });
  };
  std::int64_t lost = 0;
  std::int64_t all = 0;
  std::int64_t best = 0;
  std::map<Vertex, std::int64_t> value;
  for (Vertex v = 0; v < demand.size(); ++v) {
    if (before[v] != before[vertex]) continue;
    all += demand[v];
    best = std::max(best, value[after[v]] += demand[v]);
    if (is_supplied(before, v) && !is_supplied(after, v)) lost += demand[v];
  }
  return supplies.empty() ? all - best : lost;
}

std::vector<std::vector<HarmCase::Point>> HarmCase::fronts(Vertex source) const {
  struct Partial {
    Vertex end;
    double length;
    std::uint64_t visited;
    std::vector<bool> is_taken;
  };
  std::vector<std::vector<Point>> points(graph.vertex_count());
  std::vector<Partial> stack{{source, 0, 1ULL << source, std::vector<bool>(graph.edge_count())}};
  while (!stack.empty()) {
    const Partial route = std::move(stack.back());
    stack.pop_back();
    points[route.end].push_back({route.length, harm(source, route.is_taken)});
    for (EdgeId id = 0; id < graph.edge_count(); ++id) {
      const auto [u, v, length] = graph.edge(id);
      const Vertex next = u == route.end ? v : u;
      if (is_avoided[id] || is_closed[id] || (u != route.end && v != route.end) ||
          (route.visited >> next & 1) != 0)
        continue;
      stack.push_back(
          {next, route.length + length.real(), route.visited | 1ULL << next, route.is_taken});
      stack.back().is_taken[id] = true;
    }
  }
  for (std::vector<Point>& front : points) {
    std::sort(front.begin(), front.end());
    std::vector<Point> kept;
    for (const Point& point : front) {
      if (kept.empty() || point.harm < kept.back().harm) kept.push_back(point);
    }
    front = std::move(kept);
  }
  return points;
}

}  // namespace nonsep::testing
