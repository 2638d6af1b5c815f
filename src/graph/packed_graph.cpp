#include "graph/packed_graph.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "support/two_cores.hpp"

namespace nonsep::detail {

/// A counting sort, in which each core takes half of the edges and has its own counters.
PackedGraph::PackedGraph(const EdgeList& input)
    : first(input.vertex_count + 1), heads(2 * input.ends.size()), edges(2 * input.ends.size()) {
  const EdgeId count = size32(input.ends);
  const Ends* const ends = input.ends.data();
  std::array<Array<std::uint32_t>, 2> counters;
  run_in_halves(count, count, [&](int half, EdgeId start, EdgeId end) {
    counters[half].assign(input.vertex_count, 0);
    std::uint32_t* const degree = counters[half].data();
    for (EdgeId edge = start; edge < end; ++edge) {
      const auto [u, v] = ends[edge];
      if (u == v) continue;
      ++degree[u];
      ++degree[v];
    }
  });

  std::uint32_t free = 0;
  std::uint32_t highest = 0;
  for (Vertex vertex = 0; vertex < counters[0].size(); ++vertex) {
    const std::uint32_t start = first[vertex] = free;
    for (Array<std::uint32_t>& own : counters) free += std::exchange(own[vertex], free);
    highest = std::max(highest, free - start);
  }
  first.back() = free;
  highest_degree = highest;

  run_in_halves(count, count, [&](int half, EdgeId start, EdgeId end) {
    std::uint32_t* const next = counters[half].data();
    const auto put = [&](Vertex tail, Vertex head, EdgeId edge) {
      const std::uint32_t arc = next[tail]++;
      heads[arc] = head;
      edges[arc] = edge;
    };
    for (EdgeId edge = start; edge < end; ++edge) {
      if (edge + lookahead < end) {
        for (const Vertex tail : {ends[edge + lookahead].u, ends[edge + lookahead].v}) {
          prefetch(heads.data() + next[tail]);
          prefetch(edges.data() + next[tail]);
        }
      }
      const auto [u, v] = ends[edge];
      if (u == v) continue;
      put(u, v, edge);
      put(v, u, edge);
    }
  });
}

bool PackedGraph::has_parallel_edges() const {
  const Vertex count = size32(first) - 1;
  std::array<bool, 2> found{};
  run_in_halves(heads.size(), count, [&](int half, Vertex start, Vertex end) {
    Array<Vertex> last_seen_by(count, none);
    bool repeats = false;
    for (Vertex tail = start; tail < end; ++tail) {
      for (const Vertex head : std::span(heads).subspan(first[tail], degree(tail)))
        repeats |= std::exchange(last_seen_by[head], tail) == tail;
    }
    found[half] = repeats;
  });
  return found[0] || found[1];
}

}  // namespace nonsep::detail
