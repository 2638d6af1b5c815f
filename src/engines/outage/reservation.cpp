#include "engines/outage/reservation.hpp"

#include <cmath>

#include "graph/distances.hpp"

namespace nonsep::detail {

Cell Reservation::draw_lost_cell(const Aftermath& aftermath) {
  const std::vector<Cell>& cell_of = index_.cells.of_vertex;
  Cell drawn = none;
  double total = 0;
  for (Vertex v = 0; v < cell_of.size(); ++v) {
    if (tolls_.at_stake[v] == 0 || !aftermath.is_lost(v) || aftermath.shuts_vertex(v)) continue;
    const auto demand = static_cast<double>(tolls_.at_stake[v]);
    total += demand;
    if (random_.below(1 << 20) < demand / total * (1 << 20)) drawn = cell_of[v];
  }
  return drawn;
}

template <class Prices>
std::vector<Cell> Reservation::cheapest(const Adjacency& graph, std::uint32_t first_cell,
                                        std::uint32_t from, std::span<const std::uint32_t> to,
                                        const Prices& price) {
  const auto extend = [&](double so_far, std::uint32_t /*node*/, const Arc& arc) {
    return arc.to < first_cell ? so_far : so_far + price(arc.to - first_cell);
  };
  Distances distances(graph, HUGE_VAL);
  distances.start_at(from);
  distances.grow(extend);
  work_ += 3 * graph.items.size();
  std::vector<Cell> cells;
  std::uint32_t node = std::ranges::min(to, {}, [&](std::uint32_t end) { return distances[end]; });
  if (std::isinf(distances[node])) return cells;
  for (; node != none; node = distances.onward(node).to) {
    if (node >= first_cell) cells.push_back(node - first_cell);
  }
  return cells;
}

void Reservation::surround(const Trail& route) {
  const Cells& cells = index_.cells;
  const Aftermath aftermath(index_, tolls_.at_stake, route);
  is_reserved_.assign(cells.count, 1);
  std::vector<char> is_seen(cells.count);
  const std::size_t most = random_.between(20, 60);
  std::size_t count = 0;
  const Cell centre = cells.last_of(route.steps[random_.below(route.steps.size())]);
  for (const Cell cell : spread(cells.links, {&centre, 1}, is_seen,
                                [&](const Arc& /*link*/) { return ++count <= most; }))
    is_reserved_[cell] = 0;
  route.each_shut(cells, [&](Cell cell) { is_reserved_[cell] = 0; });
  for (Vertex v = 0; v < cells.of_vertex.size(); ++v) {
    if (aftermath.is_lost(v)) is_reserved_[cells.of_vertex[v]] = 0;
    if (!cells.junction_of.empty() && cells.junction_of[v] != none)
      is_reserved_[cells.junction_of[v]] = 0;
  }
  work_ += 3 * cells.links.items.size();
}

/// The way and a route take turns to avoid each other. A cell that both want grows dearer each
/// time.
bool Reservation::extend(const Trail& route) {
  constexpr int most_turns = 12;
  const Cells& cells = index_.cells;
  const Cell lost = draw_lost_cell(Aftermath(index_, tolls_.at_stake, route));
  if (lost == none || tolls_.sources.empty()) return false;
  std::vector<double> prices(cells.count);
  for (double& price : prices) price = 1 + (random_.below(100) / 50.0);
  std::vector<char> is_taken(cells.count);
  route.each_shut(cells, [&](Cell cell) { is_taken[cell] = 1; });
  const auto take = [&](const std::vector<Cell>& way) {
    bool is_apart = true;
    for (const Cell cell : way) {
      is_apart = is_apart && is_taken[cell] == 0;
      if (is_taken[cell] != 0) prices[cell] *= 3;
    }
    std::ranges::fill(is_taken, 0);
    for (const Cell cell : way) is_taken[cell] = 1;
    return is_apart;
  };
  const auto price_of = [&](Cell cell, bool is_barred) {
    return is_barred ? HUGE_VAL : prices[cell] * (is_taken[cell] != 0 ? 30 : 1);
  };
  for (int turn = 0; turn < most_turns; ++turn) {
    const std::vector<Cell> way = cheapest(cells.links, 0, lost, tolls_.sources, [&](Cell cell) {
      return price_of(cell, tolls_.is_forced[cell] != 0);
    });
    if (way.empty()) return false;
    take(way);
    const std::vector<Cell> shut = cheapest(
        cells.passages, cells.node_of(0), route.start, {&route.steps.back().to, 1}, [&](Cell cell) {
          return price_of(cell, is_reserved_[cell] != 0) * (is_taken[cell] != 0 ? 1000 : 1);
        });
    if (!take(shut)) continue;
    for (const Cell cell : way) is_reserved_[cell] = 1;
    return true;
  }
  return false;
}

}  // namespace nonsep::detail
