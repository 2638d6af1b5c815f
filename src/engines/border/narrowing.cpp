#include "engines/border/narrowing.hpp"

#include "engines/outage/guide.hpp"

namespace nonsep::detail {
namespace {

/// Per node of Cells::passages, the least tolls of a connected set with it and both ends. That is
/// three ways from one centre. A route may pass a cell on its way to the node and again after it,
/// so the two distances alone would count that twice.
Distances<Units> tolls_by_way_of(const Cells& cells, const Tolls& tolls,
                                 const std::array<Guide, 2>& guides) {
  const auto own_toll = [&](std::uint32_t node) {
    return node < cells.node_of(0) ? 0 : tolls.toll[node - cells.node_of(0)];
  };
  Distances least(cells.passages, unlimited_harm);
  for (std::uint32_t node = 0; node < cells.passages.key_count(); ++node) {
    if (guides[0].toll[node] < unlimited_harm)
      least.start_at(node, guides[0].toll[node] + own_toll(node) + guides[1].toll[node]);
  }
  least.grow([&](Units so_far, std::uint32_t /*from*/, const Arc& arc) {
    // A route passes no junction twice, so there the centre is the node itself.
    return cells.are_junctions ? unlimited_harm : so_far + own_toll(arc.to);
  });
  return least;
}

}  // namespace

std::vector<Price> least_prices_by_edge(const OutagePair& pair, bool has_tolls) {
  const Cells& cells = pair.index.cells;
  const Ledger no_routes(Goal::least_harm, unlimited_harm);
  Suspects suspects(no_routes, pair.all_demand());
  const Tolls tolls(pair.index, pair.demand(), pair.source, pair.target, suspects);
  const std::array guides{Guide(pair, tolls, pair.source, unlimited_harm, true),
                          Guide(pair, tolls, pair.target, unlimited_harm, true)};
  const Distances<Units> by_way_of = tolls_by_way_of(cells, tolls, guides);
  const Arithmetic arithmetic = cells.graph.arithmetic;
  std::vector<Price> prices(cells.graph.ends.size(), {unlimited_harm, infinite_cost});
  for (Vertex from = 0; from < cells.graph.vertex_count; ++from) {
    for (const Arc& step : cells.roads[from]) {
      if (!pair.is_on_the_way(from) || !pair.is_on_the_way(step.to)) continue;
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
