#include "graph/ordered_graph.hpp"

#include <algorithm>
#include <utility>

#include "graph/packed_graph.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

/// Numbers the vertices by maximum cardinality search: always next, a vertex with the most numbered
/// neighbours. Each step waits for the one before, so it writes only what it alone knows: the
/// numbers, the edges' ends, and for now a packed arc in place of each input edge.
class Renumbering {
 public:
  Renumbering(const EdgeList& input, const PackedGraph& packed, OrderedGraph& out)
      : input_(input),
        packed_(packed),
        out_(out),
        states_(input.vertex_count, {0, none}),
        pool_(input.ends.size()),
        tops_(packed.highest_degree + 1, none) {}

  /// Returns the number of edges.
  EdgeId run() {
    State* const states = states_.data();
    const std::uint32_t* const first = packed_.first.data();
    const Vertex* const heads = packed_.heads.data();
    EdgeId edge = 0;
    std::uint32_t arc_count = 0;
    std::uint32_t pooled = 0;
    // The best candidate is kept out of the stacks, since it is mostly the next.
    Candidate best{none, 0};
    for (Vertex number = 0, count = input_.vertex_count; number < count; ++number) {
      const auto [vertex, earlier_count] = best.vertex == none ? pop(best.count) : best;
      best = {none, earlier_count};
      states[vertex].count = numbered + number;
      out_.input_vertex[number] = vertex;
      out_.first_edge[number] = edge;
      out_.adjacency.first[number] = arc_count;

      const EdgeId own = edge;
      const std::uint32_t end = first[vertex + 1];
      for (std::uint32_t arc = first[vertex]; arc < end; ++arc) {
        prefetch(states + heads[arc]);
        prefetch(first + heads[arc]);
      }
      for (std::uint32_t arc = first[vertex]; arc < end; ++arc) {
        const Vertex head = heads[arc];
        const State state = states[head];
        if (state.count >= numbered) {
          out_.ends[edge] = {number, state.count - numbered};
          out_.input_edge[edge++] = arc;
        } else if (state.last_seen_by != number) {
          prefetch(heads + first[head]);
          ++arc_count;
          Candidate raised{head, state.count + 1};
          states[head] = {raised.count, number};
          if (raised.count >= best.count) {
            std::swap(raised, best);
            if (raised.vertex == none) continue;
          }
          pool_[pooled] = {raised.vertex, tops_[raised.count]};
          tops_[raised.count] = pooled++;
        }
      }
      if (edge - own != earlier_count) edge = merge_parallel_edges(own, edge);
      arc_count += earlier_count;
    }
    out_.first_edge.back() = edge;
    out_.adjacency.first.back() = arc_count;
    return edge;
  }

  [[nodiscard]] Vertex number_of(Vertex vertex) const { return states_[vertex].count - numbered; }

 private:
  static constexpr std::uint32_t numbered = 1U << 31;

  struct State {
    std::uint32_t count;  ///< of numbered neighbours; later, `numbered` plus its own number
    Vertex last_seen_by;  ///< tells a parallel edge from a new neighbour
  };
  struct Candidate {
    Vertex vertex;
    std::uint32_t count;
  };
  /// On the stack of one count. A vertex stays on those of its former counts.
  struct Stacked {
    Vertex vertex;
    std::uint32_t below;
  };

  Candidate pop(std::uint32_t most) {
    for (; most > 0; --most) {
      for (std::uint32_t& top = tops_[most]; top != none;) {
        const Vertex vertex = pool_[top].vertex;
        top = pool_[top].below;
        if (states_[vertex].count < numbered) return {vertex, most};
      }
    }
    while (states_[next_root_].count >= numbered) ++next_root_;
    return {next_root_, 0};
  }

  /// Of the edges of one vertex. Returns their new end.
  EdgeId merge_parallel_edges(EdgeId start, EdgeId end) {
    edge_to_.resize(input_.vertex_count, none);
    const auto cost = [&](EdgeId edge) {
      return input_.costs[packed_.edges[out_.input_edge[edge]]];
    };
    EdgeId kept = start;
    for (EdgeId edge = start; edge < end; ++edge) {
      EdgeId& twin = edge_to_[out_.ends[edge].v];
      if (twin < start || twin == none) {
        twin = kept++;
      } else {
        out_.doubled[twin] = 1;
        if (cost(twin) <= cost(edge)) continue;
      }
      out_.ends[twin] = out_.ends[edge];
      out_.input_edge[twin] = out_.input_edge[edge];
    }
    return kept;
  }

  const EdgeList& input_;
  const PackedGraph& packed_;
  OrderedGraph& out_;
  Array<State> states_;
  Array<Stacked> pool_;
  Array<std::uint32_t> tops_;  ///< per count
  Vertex next_root_ = 0;
  Array<EdgeId> edge_to_;
};

/// Fills in the arcs and the parents.
void link(OrderedGraph& graph) {
  Arc* const arcs = graph.adjacency.items.data();
  const Ends* const ends = graph.ends.data();
  Array<std::uint32_t> next(graph.vertex_count());
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    std::uint32_t own = graph.adjacency.first[vertex];
    Vertex parent_plus_one = 0;
    for (EdgeId edge = graph.first_edge[vertex], end = graph.first_edge[vertex + 1]; edge < end;
         ++edge) {
      const Vertex earlier = ends[edge].v;
      arcs[own++] = {earlier, edge};
      arcs[next[earlier]++] = {vertex, edge};
      parent_plus_one = std::max(parent_plus_one, earlier + 1);
    }
    next[vertex] = own;
    graph.parent[vertex] = parent_plus_one - 1;
  }
}

/// Sets each `to[i]` to `table[places[i]]`.
template <class Item>
void gather(std::span<const std::uint32_t> places, const Item* table, Item* to) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i + lookahead < places.size()) prefetch(table + places[i + lookahead]);
    to[i] = table[places[i]];
  }
}

}  // namespace

OrderedGraph::OrderedGraph(const EdgeList& input, Detail detail)
    : OrderedGraph(input, PackedGraph(input), detail) {}

OrderedGraph::OrderedGraph(const EdgeList& input, PackedGraph packed, Detail detail)
    : arithmetic(input.arithmetic),
      adjacency{Array<std::uint32_t>(input.vertex_count + 1), Array<Arc>(2 * input.ends.size())},
      input_vertex(input.vertex_count),
      from_input(input.vertex_count),
      parent(input.vertex_count),
      first_edge(input.vertex_count + 1),
      ends(input.ends.size()),
      costs(detail == Detail::all ? input.ends.size() : 0),
      input_edge(input.ends.size()),
      doubled(input.ends.size(), 0) {
  Renumbering renumbering(input, packed, *this);
  // The search should not wait for new pages.
  std::future<void> paging = start_aside(
      [this] {
        map_pages_of(ends, input_edge, adjacency.first, input_vertex, first_edge, adjacency.items,
                     parent, costs);
      },
      input.ends.size() >= worth_a_thread);
  const EdgeId count = renumbering.run();
  paging = {};
  packed.heads = Array<Vertex>();
  adjacency.items.resize(std::size_t{2} * count);
  ends.resize(count);
  input_edge.resize(count);
  doubled.resize(count);
  run_both(
      count, [&] { link(*this); },
      [&] {
        for (Vertex v = 0; v < input.vertex_count; ++v) from_input[v] = renumbering.number_of(v);
        gather(input_edge, packed.edges.data(), input_edge.data());
        if (detail == Detail::shape) return;
        costs.resize(count);
        gather(input_edge, input.costs.data(), costs.data());
      });
}

Cost OrderedGraph::cost_of(std::span<const EdgeId> edges) const {
  Cost total = zero_cost;
  for (const EdgeId edge : edges) total = arithmetic.add(total, costs[edge]);
  return total;
}

std::vector<Vertex> OrderedGraph::to_input(std::vector<Vertex> vertices) const {
  for (Vertex& vertex : vertices) vertex = input_vertex[vertex];
  return vertices;
}

std::vector<Vertex> OrderedGraph::vertices_of(Vertex start, std::span<const EdgeId> edges) const {
  std::vector<Vertex> vertices;
  vertices.reserve(edges.size() + 1);
  vertices.push_back(start);
  for (const EdgeId edge : edges) vertices.push_back(start = ends[edge].opposite(start));
  return vertices;
}

}  // namespace nonsep::detail
