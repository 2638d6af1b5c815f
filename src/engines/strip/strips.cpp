#include "engines/strip/strips.hpp"

#include <algorithm>
#include <utility>

#include "support/two_cores.hpp"

namespace nonsep::detail {

Strips::Strips(const Decomposition& parts)
    : graph_(parts.graph), base_(parts.elimination.base), marks_(graph_.edge_count(), 0) {
  // A listed strip has two triangles or more.
  if (std::ssize(base_) - std::ranges::count(base_, none) < 2) return;
  // Each triangle serves one strip, and k - 1 triangles make 2 (k + 1) steps. Pages that stay
  // unused cost nothing.
  steps_.resize(std::size_t{4} * graph_.vertex_count());
  run_both(
      graph_.edge_count(),
      [&] {
        link_edges();
        list_strips();
      },
      [&] { number_parent_tree(); });
}

/// Two edges may follow each other if the third side of their triangle is longer than both
/// together.
void Strips::link_edges() {
  links_.assign(graph_.edge_count(), 0);
  // Copies, since a store of a byte could change any member for all the compiler knows.
  const std::span marks(marks_);
  const std::span links(links_);
  const std::span first_edge(graph_.first_edge);
  const std::span base(base_);
  const std::span costs(graph_.costs);
  const std::span doubled(graph_.doubled);
  const Arithmetic arithmetic = graph_.arithmetic;
  for (Vertex vertex = 0; vertex < base.size(); ++vertex) {
    EdgeId a = first_edge[vertex];
    EdgeId chord = base[vertex];
    if (chord == none) {
      if (first_edge[vertex + 1] - a < 3) continue;
      // Each edge of a K4 has an owner like this, or is in the triangle of such a one's parent.
      std::fill(marks.begin() + a, marks.begin() + first_edge[vertex + 1], thick);
      const Vertex parent = graph_.parent[vertex];
      if (base[parent] == none) continue;
      marks[first_edge[parent]] = marks[first_edge[parent] + 1] = marks[base[parent]] = thick;
      continue;
    }
    EdgeId b = a + 1;
    const auto swap_if_longer = [&](EdgeId& side) {  // in arithmetic, as no branch would predict it
      const EdgeId swap = (side ^ chord) & (0 - static_cast<EdgeId>(costs[side] > costs[chord]));
      side ^= swap;
      chord ^= swap;
    };
    swap_if_longer(a);
    swap_if_longer(b);
    const int step = arithmetic.add(costs[a], costs[b]) < costs[chord] ? 1 : thick;
    const auto link = [&](EdgeId side, EdgeId other) {
      marks[side] = static_cast<std::uint8_t>(
          std::min<int>(marks[side] + step + (thick * doubled[side]), thick));
      links[side] ^= other;
    };
    link(a, b);
    link(b, a);
    marks[chord] = thick;
  }
}

/// Follows the links from each edge with one triangle.
void Strips::list_strips() {
  const std::span ends(graph_.ends);
  Position first = 0;
  for (EdgeId start = 0; start < ends.size(); ++start) {
    if (marks_[start] != 1 || marks_[links_[start]] != 2) continue;
    EdgeId edge = start;
    EdgeId next = links_[start];
    const auto meets_next = [&](Vertex end) { return ends[next].u == end || ends[next].v == end; };
    Vertex vertex = meets_next(ends[start].u) ? ends[start].u : ends[start].v;
    Position last = first;
    steps_[last++] = {ends[start].opposite(vertex), start};
    // Three edges at one vertex are no path.
    while (marks_[next] <= 2 && meets_next(vertex)) {
      steps_[last++] = {vertex, next};
      vertex = ends[next].opposite(vertex);
      if (marks_[next] == 1) {
        steps_[last] = {vertex, none};
        first = add_both_ways({first, last});
        break;
      }
      edge = std::exchange(next, links_[next] ^ edge);
    }
  }
}

/// Returns the first position that is still free.
Position Strips::add_both_ways(Span strip) {
  const Position length = strip.last - strip.first;
  const Span reverse{strip.last + 1, strip.last + 1 + length};
  for (Position i = 0; i < length; ++i)
    steps_[reverse.first + i] = {steps_[strip.last - i].vertex, steps_[strip.last - i - 1].edge};
  steps_[reverse.last] = {steps_[strip.first].vertex, none};
  for (const Span span : {strip, reverse}) {
    marks_[steps_[span.first].edge] = end_of_strip;
    links_[steps_[span.first].edge] = size32(spans_);
    spans_.push_back(span);
  }
  return reverse.last + 1;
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
    const Span* strip = starting_with(start, edges[i]);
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
