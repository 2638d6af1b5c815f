#include "engines/outage/outage_pair.hpp"

#include <numeric>

#include "engines/outage/aftermath.hpp"

namespace nonsep::detail {

OutagePair::OutagePair(const OutageIndex& on, Vertex from, Vertex to)
    : index(on), source(from), target(to), to_target_(index.cells.roads, infinite_cost) {
  is_on_the_way_ = index.road_blocks.nodes_between(source, target);
  to_target_.start_at(target);
  grow(to_target_, source);
  for (Vertex v = 0; index.supplies.empty() && v < index.demand.size(); ++v) {
    if (index.component[v] == index.component[source] || index.demand[v] == 0) continue;
    if (!own_demand_) own_demand_ = index.demand;
    (*own_demand_)[v] = 0;
  }
  total_demand_ = std::reduce(demand().begin(), demand().end());
}

/// `until` may be `none`.
void OutagePair::grow(Distances<Cost>& lengths, Vertex until,
                      std::span<const char> is_usable) const {
  const EdgeList& graph = index.cells.graph;
  const auto extend = [&](Cost so_far, Vertex /*from*/, const Arc& arc) {
    if (!is_on_the_way(arc.to) || (!is_usable.empty() && is_usable[arc.edge] == 0))
      return infinite_cost;
    return graph.arithmetic.add_capped(so_far, graph.costs[arc.edge]);
  };
  lengths.grow(extend,
               [&](Cost radius) { return until != none && radius >= lengths.at_most(until); });
}

Distances<Cost> OutagePair::lengths_to(Vertex end, bool is_whole) const {
  Distances<Cost> lengths =
      end == target ? to_target_ : Distances(index.cells.roads, infinite_cost);
  if (end != target) lengths.start_at(end);
  grow(lengths, is_whole ? none : source ^ target ^ end);
  return lengths;
}

std::optional<std::vector<EdgeId>> OutagePair::shortest_route(
    std::span<const char> is_usable) const {
  Distances lengths(index.cells.roads, infinite_cost);
  lengths.start_at(target);
  grow(lengths, source, is_usable);
  return route_in(lengths);
}

std::optional<std::vector<EdgeId>> OutagePair::route_in(const Distances<Cost>& lengths) const {
  if (lengths.at_most(source) == infinite_cost) return std::nullopt;
  std::vector<EdgeId> edges;
  for (Vertex v = source; v != target; v = lengths.onward(v).to)
    edges.push_back(lengths.onward(v).edge);
  return edges;
}

Trail OutagePair::trail_of(const std::vector<EdgeId>& edges) const {
  Trail walk{source, {}};
  Vertex last = source;
  for (const EdgeId edge : edges) {
    last = index.cells.graph.ends[edge].opposite(last);
    walk.steps.push_back({last, edge});
  }
  return walk;
}

bool OutagePair::is_tight(const Trail& route) const {
  const Cells& cells = index.cells;
  const Aftermath aftermath(index, demand(), route);
  std::vector<char> is_free(cells.graph.ends.size(), 1);
  for (Vertex from = 0; from < cells.graph.vertex_count; ++from) {
    for (const Arc& step : cells.roads[from]) {
      cells.each_shut(from, step, [&](Cell cell) {
        if (!aftermath.is_shut(cell)) is_free[step.edge] = 0;
      });
    }
  }
  return route.length(cells.graph) <= trail_of(shortest_route(is_free).value()).length(cells.graph);
}

Price OutagePair::price_of(const std::vector<EdgeId>& edges) const {
  const Trail walk = trail_of(edges);
  return {Aftermath(index, demand(), walk).harm(), walk.length(index.cells.graph)};
}

std::pair<Price, Route> OutagePair::describe(const std::vector<EdgeId>& edges) const {
  const Trail walk = trail_of(edges);
  const Aftermath aftermath(index, demand(), walk);
  Route route{walk.path(), edges, {}, demands_of(index.question).amount(aftermath.harm()), {}};
  for (Vertex v = 0; v < demand().size(); ++v) {
    if (demand()[v] > 0 && aftermath.is_lost(v)) route.cut_off.push_back(v);
  }
  return {{aftermath.harm(), walk.length(index.cells.graph)}, index.abridgement.restored(route)};
}

}  // namespace nonsep::detail
