#include "engines/border/outline.hpp"

#include "support/disjoint_sets.hpp"

namespace nonsep::detail {
namespace {

/// Groups the vertices into nodes and sites.
class Grouping {
 public:
  Grouping(const OutageIndex& index, const std::vector<char>& is_usable)
      : cells(index.cells),
        feeds(cells.graph.ends.size()),
        nodes(cells.graph.vertex_count),
        sites(cells.graph.vertex_count),
        may_be_shut_(cells.count),
        is_passed_(cells.graph.vertex_count) {
    for (Vertex v = 0; v < is_passed_.size(); ++v) {
      for (const Arc& arc : index.arcs.out[v])
        feeds[arc.edge][cells.graph.ends[arc.edge].u == v ? 0 : 1] = true;
      for (const Arc& arc : cells.roads[v]) {
        if (is_usable[arc.edge] == 0) continue;
        is_passed_[v] = 1;
        cells.each_shut(v, arc, [&](Cell cell) { may_be_shut_[cell] = 1; });
      }
    }
    for (EdgeId edge = 0; edge < feeds.size(); ++edge) {
      if (ties_fates(edge, is_usable[edge] != 0)) unite(cells.graph.ends[edge]);
    }
  }

  /// Its cell, if a route may shut that.
  [[nodiscard]] Cell threat_to(Vertex vertex) const {
    return may_be_shut_[cells.of_vertex[vertex]] != 0 ? cells.of_vertex[vertex] : none;
  }
  [[nodiscard]] bool may_close(Vertex vertex) const {
    return !cells.junction_of.empty() && cells.junction_of[vertex] != none &&
           may_be_shut_[cells.junction_of[vertex]] != 0;
  }

  const Cells& cells;
  /// Per edge and end.
  std::vector<std::array<bool, 2>> feeds;
  DisjointSets nodes;
  DisjointSets sites;

 private:
  /// Whether whatever shuts one end, or the edge, shuts both ends.
  [[nodiscard]] bool ties_fates(EdgeId edge, bool is_usable) const {
    const auto [u, v] = cells.graph.ends[edge];
    return feeds[edge][0] && feeds[edge][1] && !may_close(u) && !may_close(v) &&
           threat_to(u) == threat_to(v) && (!is_usable || cells.of_edge[edge][0] == threat_to(u));
  }

  void unite(Ends ends) {
    nodes.unite(ends.u, ends.v);
    const int passed = is_passed_[sites.find(ends.u)] + is_passed_[sites.find(ends.v)];
    if (passed < 2 && sites.unite(ends.u, ends.v))
      is_passed_[sites.find(ends.u)] = static_cast<char>(passed);
  }

  std::vector<char> may_be_shut_;
  /// Per site, at the vertex that stands for it.
  std::vector<char> is_passed_;
};

/// Per vertex, whether it is served while nothing is shut and all ties are in service.
std::vector<char> find_live(const OutageIndex& index, const Array<Units>& demand) {
  std::vector<Vertex> roots = index.supplies;
  const auto first = std::ranges::find_if(demand, [](Units own) { return own > 0; });
  if (roots.empty() && first != demand.end())
    roots.push_back(static_cast<Vertex>(first - demand.begin()));
  const auto always = [](const Arc& /*arc*/) { return true; };
  std::vector<char> is_reached(demand.size());
  spread(index.arcs.out, roots, is_reached, always);
  if (!index.needs_way_back) return is_reached;
  std::vector<char> gets_back(demand.size());
  spread(index.arcs.in, roots, gets_back, [&](const Arc& arc) { return is_reached[arc.to] != 0; });
  return gets_back;
}

/// Per vertex, the number of its set, counting from 0.
std::vector<std::uint32_t> number_sets(DisjointSets& sets, Vertex size, std::uint32_t& count) {
  std::vector<std::uint32_t> numbers(size, none);
  for (Vertex v = 0; v < size; ++v) {
    std::uint32_t& own = numbers[sets.find(v)];
    if (own == none) own = count++;
    numbers[v] = own;
  }
  return numbers;
}

/// Per cell, its gate or `none`.
std::vector<std::uint32_t> add_gates(const Grouping& groups,
                                     const std::vector<std::uint32_t>& node_of,
                                     std::vector<Outline::Node>& nodes) {
  std::vector<std::uint32_t> gates(groups.cells.count, none);
  std::vector<std::uint32_t> first_node(groups.cells.count, none);
  for (Vertex v = 0; v < node_of.size(); ++v) {
    const Cell cell = groups.threat_to(v);
    if (cell == none || gates[cell] != none) continue;
    if (first_node[cell] == none) first_node[cell] = node_of[v];
    if (first_node[cell] == node_of[v]) continue;
    gates[cell] = size32(nodes);
    nodes.push_back({.is_idle = true, .may_be_lost = true});
  }
  return gates;
}

}  // namespace

Outline::Outline(const OutageIndex& index, const Array<Units>& demand,
                 std::array<Vertex, 2> route_ends, const std::vector<char>& is_usable)
    : arithmetic(index.cells.graph.arithmetic),
      has_supplies(!index.supplies.empty()),
      needs_way_back(index.needs_way_back || index.question.one_way().empty()) {
  const Cells& cells = index.cells;
  Grouping groups(index, is_usable);
  std::uint32_t node_count = 0;
  const auto node_of = number_sets(groups.nodes, cells.graph.vertex_count, node_count);
  const auto site_of = number_sets(groups.sites, cells.graph.vertex_count, site_count);
  ends = {site_of[route_ends[0]], site_of[route_ends[1]]};

  nodes.resize(node_count);
  for (const Vertex supply : index.supplies) nodes[node_of[supply]].is_supply = true;
  const std::vector<char> is_live = find_live(index, demand);
  for (Vertex v = 0; v < node_of.size(); ++v) {
    Node& node = nodes[node_of[v]];
    node.demand += demand[v];
    node.is_idle = is_live[v] == 0;
    node.may_be_lost =
        groups.threat_to(v) != none || groups.may_close(v) || !(node.is_idle || node.is_supply);
  }
  const std::vector<std::uint32_t> gates = add_gates(groups, node_of, nodes);

  for (EdgeId edge = 0; edge < is_usable.size(); ++edge) {
    const auto end_at = [&](Vertex vertex, bool feeds) {
      const Cell cell = cells.of_vertex[vertex];
      const bool shuts_cell = std::ranges::count(cells.of_edge[edge], cell) > 0;
      const bool loses_node = groups.may_close(vertex) || shuts_cell;
      return End{site_of[vertex],
                 node_of[vertex],
                 gates[cell],
                 loses_node,
                 shuts_cell && gates[cell] != none,
                 feeds};
    };
    const auto [u, v] = cells.graph.ends[edge];
    const auto [forward, backward] = groups.feeds[edge];
    if (site_of[u] == site_of[v] || !(forward || backward)) continue;
    links.push_back({edge,
                     cells.graph.costs[edge],
                     is_usable[edge] != 0,
                     {end_at(u, forward), end_at(v, backward)}});
  }
}

}  // namespace nonsep::detail
