#pragma once

#include <vector>

#include "engines/front.hpp"
#include "engines/outage/tolls.hpp"
#include "support/heap.hpp"

namespace nonsep::detail {

/// Dijkstra's search from all nodes that have a distance, where `extend(distance, node, arc)` is
/// the distance after an arc. Sets `onward` to the arc that leads from a node back towards its
/// start.
template <class Distance, class Extend>
void shorten_distances(const Adjacency& graph, std::vector<Distance>& distances, Distance unreached,
                       const Extend& extend, std::vector<Arc>* onward = nullptr) {
  if (onward != nullptr) onward->assign(graph.key_count(), {none, none});
  ArrayHeap<std::pair<Distance, std::uint32_t>> heap;
  for (std::uint32_t node = 0; node < distances.size(); ++node) {
    if (distances[node] < unreached) heap.push({distances[node], node});
  }
  while (!heap.empty()) {
    const auto [distance, node] = heap.pop();
    if (distances[node] < distance) continue;
    for (const Arc& arc : graph[node]) {
      const Distance reach = extend(distance, node, arc);
      if (!(reach < distances[arc.to])) continue;
      distances[arc.to] = reach;
      if (onward != nullptr) (*onward)[arc.to] = {node, arc.edge};
      heap.push({reach, arc.to});
    }
  }
}

template <class Distance, class Extend>
std::vector<Distance> distances_to(const Adjacency& graph, std::uint32_t target, Distance unreached,
                                   const Extend& extend, std::vector<Arc>* onward = nullptr) {
  std::vector<Distance> distances(graph.key_count(), unreached);
  distances[target] = {};
  shorten_distances(graph, distances, unreached, extend, onward);
  return distances;
}

/// The least that the rest of a walk to one target can cost.
struct Guide {
  Guide(const Cells& cells, const Tolls& tolls, Vertex to) : target(to) {
    length = distances_to(
        cells.roads, target, infinite_cost, [&](Cost so_far, Vertex /*from*/, const Arc& arc) {
          return tolls.is_on_the_way[arc.to] == 0
                     ? infinite_cost
                     : cells.graph.arithmetic.add_capped(so_far, cells.graph.costs[arc.edge]);
        });
    toll = distances_to(
        cells.passages, target, unlimited_harm,
        [&](Units so_far, std::uint32_t from, const Arc& arc) {
          if (arc.to < cells.node_of(0) && tolls.is_on_the_way[arc.to] == 0) return unlimited_harm;
          return so_far + (from < cells.node_of(0) ? 0 : tolls.toll[from - cells.node_of(0)]);
        });
  }

  Vertex target;
  /// Per vertex.
  std::vector<Cost> length;
  /// Per node of Cells::passages, without a cell's own toll.
  std::vector<Units> toll;
};

}  // namespace nonsep::detail
