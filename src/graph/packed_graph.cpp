#include "graph/packed_graph.hpp"

#include <array>
#include <utility>

#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

struct OwnArc {
  Vertex from;
  Vertex to;
  EdgeId edge;
};

/// Hands over the arcs that leave some vertices, in batches. Picking them takes no branch, since
/// none could be predicted.
template <class Take>
void for_own_arcs(const EdgeList& input, Vertex first, Vertex end, const Take& take) {
  constexpr EdgeId batch = 512;
  std::array<OwnArc, (2 * batch) + 1> arcs;
  for (EdgeId start = 0; start < input.ends.size(); start += batch) {
    std::size_t count = 0;
    for (EdgeId edge = start; edge < std::min(start + batch, size32(input.ends)); ++edge) {
      const auto [u, v] = input.ends[edge];
      const auto is_link = static_cast<std::size_t>(u != v);
      arcs[count] = {u, v, edge};
      count += is_link & static_cast<std::size_t>(u - first < end - first);
      arcs[count] = {v, u, edge};
      count += is_link & static_cast<std::size_t>(v - first < end - first);
    }
    take(std::span<const OwnArc>(arcs.data(), count));
  }
}

}  // namespace

PackedGraph::PackedGraph(const EdgeList& input)
    : slots_(input.vertex_count, {0, 0}),
      cells_(2 * (input.vertex_count + input.ends.size())),
      is_dense_(input.ends.size() / 8 > input.vertex_count) {
  const Vertex count = input.vertex_count;
  const auto in_halves = [&](auto step) {
    if (input.ends.size() < worth_a_thread) {
      (this->*step)(input, 0, count);
      return;
    }
    run_both(
        input.ends.size(), [&] { (this->*step)(input, 0, count / 2); },
        [&] { (this->*step)(input, count / 2, count); });
  };
  in_halves(&PackedGraph::count_degrees);
  Place free = is_dense_ ? 2 * count : 0;
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    const std::uint32_t degree = slots_[vertex].next;
    const Place place = is_dense_ ? 2 * vertex : std::exchange(free, free + 2);
    slots_[vertex] = {place, free};
    free += degree;
    highest_degree_ = std::max(highest_degree_, degree);
  }
  arcs_end_ = free;
  in_halves(&PackedGraph::fill_arcs);
}

void PackedGraph::count_degrees(const EdgeList& input, Vertex first, Vertex end) {
  for_own_arcs(input, first, end, [&](std::span<const OwnArc> arcs) {
    for (const OwnArc& arc : arcs) ++slots_[arc.from].next;
  });
}

void PackedGraph::fill_arcs(const EdgeList& input, Vertex first, Vertex end) {
  // Its own cursors keep one core from taking away the cache lines that the other reads.
  Array<Place> next(end - first);
  for (Vertex vertex = first; vertex < end; ++vertex) {
    const Place after = vertex + 1 == slots_.size() ? arcs_end_
                        : is_dense_                 ? slots_[vertex + 1].next
                                                    : slots_[vertex + 1].place;
    node(slots_[vertex].place).initialise(vertex, after - slots_[vertex].next);
    next[vertex - first] = slots_[vertex].next;
  }
  for_own_arcs(input, first, end, [&](std::span<const OwnArc> arcs) {
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (i + (2 * lookahead) < arcs.size()) {
        prefetch(&next[arcs[i + (2 * lookahead)].from - first]);
        prefetch(&slots_[arcs[i + (2 * lookahead)].to]);
        prefetch(cells_.data() + next[arcs[i + lookahead].from - first]);
      }
      cells_[next[arcs[i].from - first]++] = {slots_[arcs[i].to].place, arcs[i].edge};
    }
  });
}

}  // namespace nonsep::detail
