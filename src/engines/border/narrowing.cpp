#include "engines/border/narrowing.hpp"

#include "engines/outage/guide.hpp"

namespace nonsep::detail {
namespace {

/// Per node of Cells::passages, the least tolls of a connected set with it and both ends. That is
/// three ways from one centre. A route may pass a cell on its way to the node and again after it,
/// so the two distances alone would count that twice.
std::vector<Units> tolls_by_way_of(const Cells& cells, const Tolls& tolls,
                                   const std::array<Guide, 2>& guides) {
  const auto own_toll = [&](std::uint32_t node) {
    return node < cells.node_of(0) ? 0 : tolls.toll[node - cells.node_of(0)];
  };
  std::vector<Units> least(guides[0].toll.size());
  for (std::uint32_t node = 0; node < least.size(); ++node) {
    const Units one = guides[0].toll[node];
    least[node] = one == unlimited_harm ? one : one + own_toll(node) + guides[1].toll[node];
  }
  if (cells.are_junctions) return least;  // a route shuts no junction twice
  shorten_distances(cells.passages, least, unlimited_harm,
                    [&](Units so_far, std::uint32_t /*from*/, const Arc& arc) {
                      return so_far + own_toll(arc.to);
                    });
  return least;
}

}  // namespace

std::vector<Price> least_prices_by_edge(const OutagePair& pair, bool has_tolls) {
  const Cells& cells = pair.index.cells;
  const Ledger no_routes(Goal::least_harm, unlimited_harm);
  Suspects suspects(no_routes, pair.all_demand());
  const Tolls tolls(pair.index, pair.demand(), pair.source, pair.target, suspects);
  const std::array guides{Guide(cells, tolls, pair.source), Guide(cells, tolls, pair.target)};
  const std::vector<Units> by_way_of = tolls_by_way_of(cells, tolls, guides);
  const Arithmetic arithmetic = cells.graph.arithmetic;
  std::vector<Price> prices(cells.graph.ends.size(), {unlimited_harm, infinite_cost});
  for (Vertex from = 0; from < cells.graph.vertex_count; ++from) {
    for (const Arc& step : cells.roads[from]) {
      if (tolls.is_on_the_way[from] == 0 || tolls.is_on_the_way[step.to] == 0) continue;
      const auto [first, second] = cells.of_edge[step.edge];
      const Units harm =
          std::max(by_way_of[cells.node_of(first)], by_way_of[cells.node_of(second)]);
      const Cost around = arithmetic.add_capped(guides[0].length[from], guides[1].length[step.to]);
      Price& price = prices[step.edge];
      price.harm = has_tolls ? std::min(tolls.certain_harm + harm, suspects.least_harm()) : 0;
      price.length =
          std::min(price.length, arithmetic.add_capped(around, cells.graph.costs[step.edge]));
    }
  }
  return prices;
}

}  // namespace nonsep::detail
