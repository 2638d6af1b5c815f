#include "engines/outage/zones.hpp"

#include <cmath>
#include <utility>

#include "support/heap.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {
namespace {

/// Two vertices of a cell are no further apart inside it than their depths below its centre add up
/// to. So a search outside starts at each with minus its depth, and an edge can lie on a detour
/// only if two different starts meet there at 0 or less.
class DetourFinder {
 public:
  explicit DetourFinder(const Cells& cells) : cells_(cells) {}

  /// The edges of the cell's detours. Returns false if they may be anywhere.
  bool find(Cell cell, std::span<const Vertex> members, std::vector<EdgeId>& edges) {
    cell_ = cell;
    exits_.clear();
    for (const Vertex member : members) {
      if (!std::ranges::all_of(cells_.roads[member], [&](const Arc& arc) { return is_inner(arc); }))
        exits_.push_back(member);
    }
    if (exits_.size() < 2) return true;
    const std::vector<double> depths = depths_below_centre(members);
    const double deepest = std::ranges::max(depths);
    if (std::isinf(deepest) || !search_outside(members, depths, deepest * (1 + slack)))
      return false;
    for (const Vertex vertex : met_) {
      for (const Arc& arc : cells_.roads[vertex]) {
        if (!is_inner(arc) && is_on_detour(vertex, arc, deepest * slack)) edges.push_back(arc.edge);
      }
    }
    return true;
  }

 private:
  /// Far above the rounding of any sum.
  static constexpr double slack = 1e-7;

  struct Reach {
    double distance = HUGE_VAL;
    Vertex start = none;
    Vertex vertex = none;

    bool operator<(const Reach& other) const { return distance < other.distance; }
  };
  struct Visit {
    std::array<Reach, 2> best;  ///< from two different starts
    bool is_member = false;
    std::uint32_t stamp = 0;
  };

  [[nodiscard]] bool is_inner(const Arc& arc) const {
    return cells_.of_edge[arc.edge] == std::array{cell_, cell_};
  }
  /// Staying inside passes no other vertex, since that might close its junction.
  [[nodiscard]] bool is_own(Vertex vertex) const { return cells_.of_vertex[vertex] == cell_; }
  [[nodiscard]] double length(const Arc& arc) const {
    return cells_.graph.arithmetic.length(cells_.graph.costs[arc.edge]).real();
  }

  std::vector<double> distances_inside(Vertex start, std::span<const Vertex> to) {
    visits_.reset(cells_.graph.vertex_count);
    heap_.reset();
    for (heap_.push({0, start, start}); !heap_.empty();) {
      const Reach reach = heap_.pop();
      if (visits_.touched(reach.vertex)) continue;
      visits_[reach.vertex].best[0] = reach;
      if (reach.vertex != start && !is_own(reach.vertex)) continue;
      for (const Arc& arc : cells_.roads[reach.vertex]) {
        if (is_inner(arc)) heap_.push({reach.distance + length(arc), start, arc.to});
      }
    }
    std::vector<double> distances;
    for (const Vertex vertex : to) distances.push_back(visits_[vertex].best[0].distance);
    return distances;
  }

  /// Of the exits. The centre lies between two that are far apart.
  std::vector<double> depths_below_centre(std::span<const Vertex> members) {
    const auto furthest_from = [&](Vertex start) {
      const std::vector<double> distances = distances_inside(start, exits_);
      return exits_[std::ranges::max_element(distances) - distances.begin()];
    };
    const Vertex one_end = furthest_from(exits_[0]);
    std::vector<double> spans = distances_inside(one_end, members);
    const std::vector<double> others = distances_inside(furthest_from(one_end), members);
    for (std::size_t place = 0; place < spans.size(); ++place)
      spans[place] = is_own(members[place]) ? std::max(spans[place], others[place]) : HUGE_VAL;
    const Vertex centre = members[std::ranges::min_element(spans) - spans.begin()];
    return is_own(centre) ? distances_inside(centre, exits_) : std::vector{HUGE_VAL};
  }

  bool search_outside(std::span<const Vertex> members, const std::vector<double>& depths,
                      double radius) {
    const std::size_t most = 30'000 + (20 * members.size());
    visits_.reset(cells_.graph.vertex_count);
    heap_.reset();
    met_.clear();
    for (const Vertex member : members) visits_[member].is_member = true;
    for (std::size_t i = 0; i < exits_.size(); ++i) heap_.push({-depths[i], exits_[i], exits_[i]});
    while (!heap_.empty() && heap_.top().distance <= radius && met_.size() <= most) {
      const Reach reach = heap_.pop();
      auto& [first, second] = visits_[reach.vertex].best;
      if (first.start == reach.start || second.start != none) continue;
      if (first.start == none) met_.push_back(reach.vertex);
      (first.start == none ? first : second) = reach;
      for (const Arc& arc : cells_.roads[reach.vertex]) {
        if (!visits_[arc.to].is_member)
          heap_.push({reach.distance + length(arc), reach.start, arc.to});
      }
    }
    return met_.size() <= most;
  }

  bool is_on_detour(Vertex from, const Arc& arc, double margin) {
    for (const Reach& one : visits_[from].best) {
      for (const Reach& other : visits_[arc.to].best) {
        if (one.start != other.start && one.distance + length(arc) + other.distance <= margin)
          return true;
      }
    }
    return false;
  }

  const Cells& cells_;
  Cell cell_ = none;
  /// The members with an edge that is not the cell's alone.
  std::vector<Vertex> exits_;
  std::vector<Vertex> met_;
  StampedArray<Visit> visits_;
  ArrayHeap<Reach> heap_;
};

using KeyedItems = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

Buckets<std::uint32_t> in_buckets(std::uint32_t key_count, KeyedItems& pairs) {
  const auto enumerate = [&](const auto& put) {
    for (const auto& [key, item] : pairs) put(key, item);
  };
  Buckets<std::uint32_t> buckets = Buckets<std::uint32_t>::collect(key_count, enumerate);
  pairs.clear();
  for (std::uint32_t key = 0; key < key_count; ++key) {
    std::sort(buckets.items.begin() + buckets.first[key],
              buckets.items.begin() + buckets.first[key + 1]);
    for (const std::uint32_t item : buckets[key]) {
      if (pairs.empty() || pairs.back() != std::pair(key, item)) pairs.emplace_back(key, item);
    }
  }
  return Buckets<std::uint32_t>::collect(key_count, enumerate);
}

/// A cell's own vertices, and the far ends of its edges. A cell that is one edge needs none, since
/// no route can come back to it.
Buckets<Vertex> members_of(const Cells& cells) {
  KeyedItems members;
  std::vector<bool> has_vertex(cells.count);
  for (Vertex v = 0; v < cells.of_vertex.size(); ++v) {
    members.emplace_back(cells.of_vertex[v], v);
    has_vertex[cells.of_vertex[v]] = true;
    if (!cells.junction_of.empty() && cells.junction_of[v] != none)
      members.emplace_back(cells.junction_of[v], v);
  }
  for (Vertex v = 0; v < cells.of_vertex.size(); ++v) {
    for (const Arc& arc : cells.roads[v]) {
      const auto [first, second] = cells.of_edge[arc.edge];
      if (first == second && has_vertex[first]) members.emplace_back(first, v);
    }
  }
  return in_buckets(cells.count, members);
}

}  // namespace

Zones::Zones(const Cells& cells) : is_everywhere_(cells.count) {
  const Buckets<Vertex> members = members_of(cells);
  DetourFinder finder(cells);
  KeyedItems cells_at;
  KeyedItems detour_cells;
  std::vector<EdgeId> edges;
  for (Cell cell = 0; cell < cells.count; ++cell) {
    edges.clear();
    is_everywhere_[cell] = members[cell].size() > 1 && !finder.find(cell, members[cell], edges);
    for (const Vertex member : members[cell]) cells_at.emplace_back(member, cell);
    for (const EdgeId edge : edges) {
      for (const Cell shut : cells.of_edge[edge]) detour_cells.emplace_back(cell, shut);
      for (const Vertex end : {cells.graph.ends[edge].u, cells.graph.ends[edge].v}) {
        cells_at.emplace_back(end, cell);
        detour_cells.emplace_back(cell, cells.of_vertex[end]);
      }
    }
  }
  cells_at_ = in_buckets(cells.graph.vertex_count, cells_at);
  detour_cells_ = in_buckets(cells.count, detour_cells);
}

}  // namespace nonsep::detail
