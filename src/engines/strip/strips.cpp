#include "engines/strip/strips.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace nonsep::detail {

/// Walks from triangle to triangle. A triangle outside every K4 is named by its latest vertex.
class Strips::Finder {
 public:
  Finder(const OrderedGraph& graph, const Array<EdgeId>& base, const Array<std::uint8_t>& in_k4)
      : graph_(graph), base_(base), count_(graph.edge_count()), triangles_(graph.edge_count(), 0) {
    for (EdgeId edge = 0; edge < graph.edge_count(); ++edge) {
      count_[edge] = (in_k4[edge] | graph.doubled[edge]) != 0 ? thick : 0;
    }
    for (Vertex triangle = 0; triangle < graph.vertex_count(); ++triangle) {
      if (base[triangle] == none) continue;
      const std::array<EdgeId, 3> sides = sides_of(triangle);
      const EdgeId chord = long_side(sides);
      for (const EdgeId side : sides) {
        // The long side of a triangle is on no listed strip, nor is any side of one without.
        const bool usable = chord != none && side != chord && count_[side] != thick;
        count_[side] = usable ? count_[side] + 1 : thick;
        triangles_[side] ^= triangle;
      }
    }
  }

  /// Fills `strip` and returns true if `edge` is the first edge of one.
  bool walk_from(EdgeId edge, Array<Step>& strip) {
    if (count_[edge] != 1) return false;
    strip.clear();
    Vertex triangle = triangles_[edge];
    for (Vertex from = none;;) {
      const EdgeId next = other_short_side(triangle, edge);
      if (next == none) return false;
      const auto [u, v] = graph_.ends[edge];
      const Vertex shared = u == graph_.ends[next].u || u == graph_.ends[next].v ? u : v;
      if (shared == from) return false;  // three edges at one vertex are no path
      strip.push_back({graph_.ends[edge].opposite(shared), edge});
      from = shared;
      edge = next;
      if (count_[edge] == 1) {
        strip.push_back({shared, edge});
        strip.push_back({graph_.ends[edge].opposite(shared), none});
        last_edge_ = edge;
        return strip.size() > 3;
      }
      triangle ^= triangles_[edge];
    }
  }

  /// Keeps the strip just found from being walked again from its other end.
  void retire() { count_[last_edge_] = thick; }

 private:
  static constexpr std::uint8_t thick = 3;

  [[nodiscard]] std::array<EdgeId, 3> sides_of(Vertex triangle) const {
    return {graph_.first_edge[triangle], graph_.first_edge[triangle] + 1, base_[triangle]};
  }

  /// The side that is longer than the other two together, or `none`.
  [[nodiscard]] EdgeId long_side(const std::array<EdgeId, 3>& sides) const {
    const Cost a = graph_.costs[sides[0]];
    const Cost b = graph_.costs[sides[1]];
    const Cost c = graph_.costs[sides[2]];
    EdgeId side = none;
    side = graph_.arithmetic.add(b, c) < a ? sides[0] : side;
    side = graph_.arithmetic.add(a, c) < b ? sides[1] : side;
    return graph_.arithmetic.add(a, b) < c ? sides[2] : side;
  }

  [[nodiscard]] EdgeId other_short_side(Vertex triangle, EdgeId edge) const {
    for (const EdgeId side : sides_of(triangle)) {
      if (side != edge && count_[side] != thick) return side;
    }
    return none;
  }

  const OrderedGraph& graph_;
  const Array<EdgeId>& base_;
  Array<std::uint8_t> count_;  ///< per edge: its triangles, or `thick` if no strip can use it
  Array<Vertex> triangles_;    ///< per edge: the XOR of its triangles, so one gives the other
  EdgeId last_edge_ = none;
};

Strips::Strips(const Decomposition& parts)
    : graph_(parts.graph), base_(parts.elimination.base), starts_strip_(graph_.vertex_count(), 0) {
  if (std::all_of(base_.begin(), base_.end(), [](EdgeId edge) { return edge == none; })) return;

  Finder finder(graph_, base_, parts.elimination.in_k4);
  Array<Step> strip;
  for (EdgeId edge = 0; edge < graph_.edge_count(); ++edge) {
    if (!finder.walk_from(edge, strip)) continue;
    finder.retire();
    add(strip);
    std::reverse(strip.begin(), strip.end());
    for (std::size_t i = 0; i + 1 < strip.size(); ++i) strip[i].edge = strip[i + 1].edge;
    strip.back().edge = none;
    add(strip);
  }
  if (!spans_.empty()) number_parent_tree();
}

void Strips::add(std::span<const Step> strip) {
  if (spans_.empty()) {
    strip_of_end_edge_.assign(graph_.edge_count(), none);
    // Each triangle serves one strip, and k - 1 triangles make 2 (k + 1) steps. Pages that stay
    // unused cost nothing.
    steps_.reserve(std::size_t{4} * graph_.vertex_count());
  }
  strip_of_end_edge_[strip.front().edge] = size32(spans_);
  starts_strip_[strip.front().vertex] = 1;
  spans_.push_back({size32(steps_), size32(steps_) + size32(strip) - 1});
  steps_.insert(steps_.end(), strip.begin(), strip.end());
}

void Strips::number_parent_tree() {
  const Vertex count = graph_.vertex_count();
  subtree_.assign(count, {0, 1});
  for (Vertex vertex = count; vertex-- > 0;) {
    const Vertex parent = graph_.parent[vertex];
    if (parent == none) continue;
    subtree_[vertex].first = subtree_[parent].size;  // for now, relative to the parent
    subtree_[parent].size += subtree_[vertex].size;
  }
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    const Vertex parent = graph_.parent[vertex];
    subtree_[vertex].first += parent == none ? vertex : subtree_[parent].first;
  }
}

bool Strips::any_within(Vertex start, std::span<const EdgeId> edges) const {
  for (std::size_t i = 0; i < edges.size(); start = graph_.ends[edges[i++]].opposite(start)) {
    const Span* strip = start_at(start) ? starting_with(start, edges[i]) : nullptr;
    if (strip == nullptr) continue;
    Position position = strip->first;
    for (std::size_t j = i; j < edges.size() && steps_[position].edge == edges[j]; ++j) ++position;
    if (position == strip->last) return true;
  }
  return false;
}

/// The third side of the triangle outside every K4 that has the sides `a` and `b`, or `none`.
EdgeId Strips::chord(EdgeId a, EdgeId b) const {
  if (a < b) std::swap(a, b);
  const Vertex triangle = graph_.ends[a].u;
  const EdgeId base = base_[triangle];
  if (base == none) return none;
  const EdgeId sibling = (2 * graph_.first_edge[triangle]) + 1 - a;
  if (b == sibling) return base;
  return b == base ? sibling : none;
}

void Strips::take_chords(std::vector<EdgeId>& edges) const {
  std::size_t kept = 0;
  for (EdgeId edge : edges) {
    for (; kept > 0; --kept) {
      const EdgeId before = edges[kept - 1];
      const EdgeId shortcut = chord(before, edge);
      if (shortcut == none || graph_.arithmetic.add(graph_.costs[before], graph_.costs[edge]) <
                                  graph_.costs[shortcut]) {
        break;
      }
      edge = shortcut;
    }
    edges[kept++] = edge;
  }
  edges.resize(kept);
}

}  // namespace nonsep::detail
