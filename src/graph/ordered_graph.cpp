#include "graph/ordered_graph.hpp"

#include <algorithm>
#include <utility>

#include "graph/packed_graph.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

/// Numbers the vertices by maximum cardinality search (always next: a vertex with the most
/// numbered neighbours) and writes the OrderedGraph on the way, apart from its costs. The search
/// spends its time waiting for memory, so the writing comes almost free.
class Renumbering {
 public:
  Renumbering(const EdgeList& input, PackedGraph packed, OrderedGraph& out)
      : input_(input),
        out_(out),
        packed_(std::move(packed)),
        unnumbered_(packed_.highest_degree() + 1) {}

  /// Returns the number of edges.
  EdgeId run() {
    for (Vertex number = 0; number < input_.vertex_count; ++number) visit(pick(), number);
    out_.first_edge.back() = edge_count_;
    out_.adjacency.first.back() = arc_count_;
    return edge_count_;
  }

 private:
  using Node = PackedGraph::Node;
  using Place = PackedGraph::Place;

  Node pick() {
    for (; most_ > 0; --most_) {
      // A vertex also stays in the stacks of its former counts. It is numbered before they pop it.
      for (std::vector<Place>& stack = by_count_[most_]; !stack.empty();) {
        const Node node = packed_.node(stack.back());
        stack.pop_back();
        if (!node.is_numbered()) return node;
      }
    }
    while (packed_.node(packed_.place_of(next_root_)).is_numbered()) ++next_root_;
    return packed_.node(packed_.place_of(next_root_));
  }

  void visit(Node node, Vertex number) {
    out_.input_vertex[number] = node.input_vertex();
    out_.first_edge[number] = edge_count_;
    out_.adjacency.first[number] = arc_count_;
    if (by_count_.size() < most_ + 2) by_count_.resize(most_ + 2);

    // Sorting the arcs without a branch lets their cache misses overlap.
    const std::span<PackedGraph::Cell> arcs = packed_.arcs(node);
    std::size_t earlier_count = 0;
    std::size_t later_count = 0;
    for (std::size_t i = 0; i < std::min(lookahead, arcs.size()); ++i)
      packed_.prefetch_node(arcs[i].first);
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (i + lookahead < arcs.size()) packed_.prefetch_node(arcs[i + lookahead].first);
      const PackedGraph::Cell arc = arcs[i];
      const auto is_earlier = static_cast<std::size_t>(packed_.node(arc.first).is_numbered());
      arcs[earlier_count] = arc;
      unnumbered_[later_count] = arc.first;
      earlier_count += is_earlier;
      later_count += 1 - is_earlier;
    }
    const std::uint32_t later_arcs =
        count_towards(std::span(unnumbered_).first(later_count), number);
    if (!by_count_[most_].empty()) packed_.prefetch_arcs(packed_.node(by_count_[most_].back()));
    out_.parent[number] = add_edges(arcs.first(earlier_count), number);
    node.set_number(number, arc_count_);
    arc_count_ += later_arcs;
  }

  /// Returns the number of distinct neighbours.
  std::uint32_t count_towards(std::span<const Place> neighbours, Vertex number) {
    std::uint32_t distinct = 0;
    std::uint32_t most = most_;
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
      if (i + lookahead < neighbours.size()) packed_.prefetch_node(neighbours[i + lookahead]);
      const Place place = neighbours[i];
      const Node neighbour = packed_.node(place);
      if (std::exchange(neighbour.last_seen_by(), number) == number) continue;
      const std::uint32_t count = ++neighbour.numbered_neighbours();
      if (count == 1 && neighbours.size() < 8) packed_.prefetch_around(neighbour);
      by_count_[count].push_back(place);
      most = std::max(most, count);
      ++distinct;
    }
    most_ = most;
    return distinct;
  }

  /// Returns the latest of the earlier neighbours, or `none`.
  Vertex add_edges(std::span<const PackedGraph::Cell> arcs, Vertex number) {
    Arc* const out_arcs = out_.adjacency.items.data();
    EdgeId edge = edge_count_;
    std::uint32_t next_arc = arc_count_;
    Vertex parent_plus_one = 0;
    for (const auto [place, input_edge] : arcs) {
      const Node earlier = packed_.node(place);
      if (std::exchange(earlier.last_seen_by(), number) == number) {
        add_parallel_edge(out_arcs[earlier.next_free_arc() - 1].edge, input_edge);
        continue;
      }
      const Vertex other = earlier.number();
      parent_plus_one = std::max(parent_plus_one, other + 1);
      out_.ends[edge] = {number, other};
      out_.input_edge[edge] = input_edge;
      out_arcs[next_arc++] = {other, edge};
      out_arcs[earlier.next_free_arc()++] = {number, edge};
      ++edge;
    }
    edge_count_ = edge;
    arc_count_ = next_arc;
    return parent_plus_one - 1;
  }

  void add_parallel_edge(EdgeId edge, EdgeId input_edge) {
    out_.doubled[edge] = 1;
    if (input_.costs[input_edge] < input_.costs[out_.input_edge[edge]]) {
      out_.input_edge[edge] = input_edge;
    }
  }

  const EdgeList& input_;
  OrderedGraph& out_;
  PackedGraph packed_;
  Array<Place> unnumbered_;
  std::vector<std::vector<Place>> by_count_;
  std::uint32_t most_ = 0;
  Vertex next_root_ = 0;
  EdgeId edge_count_ = 0;
  std::uint32_t arc_count_ = 0;
};

}  // namespace

OrderedGraph::OrderedGraph(const EdgeList& input, Detail detail)
    : OrderedGraph(input, PackedGraph(input), detail) {}

OrderedGraph::OrderedGraph(const EdgeList& input, PackedGraph packed, Detail detail)
    : arithmetic(input.arithmetic),
      adjacency{Array<std::uint32_t>(input.vertex_count + 1), Array<Arc>(2 * input.ends.size())},
      input_vertex(input.vertex_count),
      parent(input.vertex_count),
      first_edge(input.vertex_count + 1),
      ends(input.ends.size()),
      input_edge(input.ends.size()),
      doubled(input.ends.size(), 0) {
  // The search is bound by its cache misses, and should not wait for new pages as well.
  std::future<void> paging = start_aside(
      [this] {
        map_pages_of(adjacency.items, ends, input_edge, adjacency.first, input_vertex, parent,
                     first_edge);
      },
      input.ends.size() >= worth_a_thread);
  const EdgeId count = Renumbering(input, std::move(packed), *this).run();
  paging = {};
  adjacency.items.resize(std::size_t{2} * count);
  ends.resize(count);
  input_edge.resize(count);
  doubled.resize(count);
  if (detail == Detail::shape) return;
  // Gathered apart from the search, these cache misses overlap.
  costs.resize(count);
  from_input.resize(vertex_count());
  const auto gather = [&](EdgeId first, EdgeId end) {
    for (EdgeId edge = first; edge < end; ++edge) {
      if (edge + lookahead < end) prefetch(&input.costs[input_edge[edge + lookahead]]);
      costs[edge] = input.costs[input_edge[edge]];
    }
  };
  const EdgeId split = std::min(count, (count + vertex_count()) / 2);
  run_both(
      count, [&] { gather(0, split); },
      [&] {
        gather(split, count);
        for (Vertex vertex = 0; vertex < vertex_count(); ++vertex)
          from_input[input_vertex[vertex]] = vertex;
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
