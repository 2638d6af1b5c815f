// The definition of harm, spelt out for tiny graphs. Uses the public Graph alone.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "nonsep/graph.hpp"

namespace nonsep::testing {

struct HarmCase {
  Graph graph{0, {}};
  std::vector<std::int64_t> demand;
  std::vector<Vertex> supplies;
  std::vector<bool> is_avoided;
  std::vector<bool> is_closed;

  /// Of removing these edges, which lie in the component of `vertex`.
  [[nodiscard]] std::int64_t harm(Vertex vertex, const std::vector<bool>& is_removed) const;

  struct Point {
    double length;
    std::int64_t harm;

    auto operator<=>(const Point&) const = default;
  };
  /// Per target, over all simple routes: those that no other beats, from the shortest.
  [[nodiscard]] std::vector<std::vector<Point>> fronts(Vertex source) const;
};

}  // namespace nonsep::testing
