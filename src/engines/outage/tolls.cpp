#include "engines/outage/tolls.hpp"

#include <map>
#include <numeric>

namespace nonsep::detail {

Tolls::Tolls(const OutageIndex& index, const Array<Units>& demand, Vertex source, Vertex target,
             Suspects& suspects)
    : at_stake(demand),
      is_forced(index.cells.count),
      toll(index.cells.count),
      holder(index.cells.count, none) {
  index.passage_blocks.each_between(source, target, [&](std::uint32_t block, bool is_cut) {
    const std::uint32_t node = index.passage_blocks.top(block);
    if (is_cut && node >= index.cells.node_of(0)) is_forced[node - index.cells.node_of(0)] = 1;
  });
  charge_forced(index, demand, suspects);
  for (Vertex v = 0; v < demand.size(); ++v) toll[index.cells.of_vertex[v]] += at_stake[v];
  add_hanging_parts(index, {source, target}, suspects);
}

void Tolls::charge_forced(const OutageIndex& index, const Array<Units>& demand,
                          Suspects& suspects) {
  const Aftermath aftermath(index, demand, is_forced);
  certain_harm = aftermath.harm();
  for (const Vertex root : aftermath.roots()) sources.push_back(index.cells.of_vertex[root]);
  std::map<Vertex, std::pair<Units, std::vector<Vertex>>> lost_pieces;
  for (Vertex v = 0; v < demand.size(); ++v) {
    if (!aftermath.is_lost(v)) continue;
    at_stake[v] = 0;
    if (!index.supplies.empty() || demand[v] == 0 || aftermath.shuts_vertex(v)) continue;
    auto& [value, vertices] = lost_pieces[aftermath.piece_of()[v]];
    value += demand[v];
    vertices.push_back(v);
  }
  for (auto& [name, piece] : lost_pieces) {
    if (suspects.matters(piece.first)) suspects.sets.push_back(std::move(piece.second));
  }
}

void Tolls::add_hanging_parts(const OutageIndex& index, std::array<Vertex, 2> ends,
                              Suspects& suspects) {
  const Cells& cells = index.cells;
  const LowPoints tree(cells.links, sources, is_forced);
  struct Subtree {
    Units demand = 0;
    std::uint32_t size = 1;
    bool may_be_entered = false;
    bool is_in_toll = false;
  };
  std::vector<Subtree> subtrees(cells.count);
  for (const Cell cell : tree.order) subtrees[cell].demand = toll[cell];
  for (const Vertex end : ends) subtrees[cells.of_vertex[end]].may_be_entered = true;
  const auto lies_in = [&](Cell cell, Cell top) {
    return tree.number[cell] - tree.number[top] < subtrees[top].size;
  };
  // Without supplies, the larger part is rather the one that is kept.
  const Units most =
      index.supplies.empty() ? std::reduce(toll.begin(), toll.end()) / 2 : unlimited_harm;
  for (std::size_t place = tree.order.size(); place-- > 0;) {
    const Cell cell = tree.order[place];
    const Cell parent = tree.parent[cell];
    if (parent == none) continue;
    Subtree& own = subtrees[cell];
    for (const Arc& link : cells.links[cell]) own.may_be_entered |= is_forced[link.to] != 0;
    subtrees[parent].demand += own.demand;
    subtrees[parent].size += own.size;
    subtrees[parent].may_be_entered |= own.may_be_entered;
    own.is_in_toll = tree.hangs(cell) && !own.may_be_entered && own.demand <= most &&
                     !index.zones.is_everywhere(parent) &&
                     std::ranges::none_of(index.zones.detour_cells(parent),
                                          [&](Cell shut) { return lies_in(shut, cell); });
    if (own.is_in_toll) toll[parent] += own.demand;
  }
  for (const Cell cell : tree.order) {
    const Cell parent = tree.parent[cell];
    if (parent == none) continue;
    const Subtree& own = subtrees[cell];
    holder[cell] = own.is_in_toll ? parent : holder[parent];
    if (!own.is_in_toll || holder[parent] != none || !suspects.matters(own.demand)) continue;
    std::vector<Vertex>& set = suspects.sets.emplace_back();
    for (Vertex v = 0; v < at_stake.size(); ++v) {
      if (at_stake[v] > 0 && lies_in(cells.of_vertex[v], cell)) set.push_back(v);
    }
  }
}

}  // namespace nonsep::detail
