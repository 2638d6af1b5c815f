#include "engines/harm/harm_index.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "engines/harm/cactus.hpp"

namespace nonsep::detail {
namespace {

DemandGraph make_network(const Question& question, const Adjacency& adjacency,
                         Array<Units> demand) {
  const EdgeList& input = EdgeList::of(question.graph());
  std::vector<bool> is_avoided(input.ends.size());
  for (const EdgeId edge : question.avoided()) is_avoided[edge] = true;
  DemandGraph network{input.arithmetic, {}, {}, std::move(demand), {}};
  network.ranges.reserve(input.vertex_count);
  for (Vertex vertex = 0; vertex < input.vertex_count; ++vertex)
    network.ranges.push_back({adjacency.first[vertex], adjacency.first[vertex + 1]});
  network.arcs.reserve(adjacency.items.size());
  for (const auto [to, edge] : adjacency.items)
    network.arcs.push_back({to, edge, is_avoided[edge] ? infinite_cost : input.costs[edge], 0});
  network.is_supply.assign(input.vertex_count, 0);
  for (const Vertex supply : question.supplies()) network.is_supply[supply] = 1;
  return network;
}

Adjacency adjacency_of(const Question& question) {
  const EdgeList& input = EdgeList::of(question.graph());
  return make_adjacency(input.vertex_count, input.ends);
}

}  // namespace

HarmIndex::HarmIndex(const Question& question, Array<Units> demand)
    : HarmIndex(question, std::move(demand), adjacency_of(question)) {}

HarmIndex::HarmIndex(const Question& question, Array<Units> demand, const Adjacency& adjacency)
    : ends_(EdgeList::of(question.graph()).ends),
      network_(make_network(question, adjacency, std::move(demand))),
      forest_(adjacency),
      root_(network_.vertex_count()),
      hangs_on_bridge_(network_.vertex_count()),
      totals_(network_.vertex_count(), Totals{}) {
  const Array<Word> words = draw_words(ends_, forest_);
  for (const Vertex vertex : forest_.order) {
    const EdgeId edge = forest_.tree_edge[vertex];
    root_[vertex] = edge == none ? vertex : root_[parent(vertex)];
    hangs_on_bridge_[vertex] = edge != none && words[edge] == Word{};
  }
  std::vector<Vertex> anchors = question.supplies();
  if (!anchors.empty()) {
    std::vector<bool> is_supplied(network_.vertex_count());
    for (const Vertex supply : anchors) is_supplied[root_[supply]] = true;
    for (Vertex vertex = 0; vertex < network_.vertex_count(); ++vertex)
      network_.demand[vertex] *= is_supplied[root_[vertex]] ? 1 : 0;
  }

  const Cactus cactus(ends_, three_edge_classes(ends_, forest_, words));
  // An anchor in the bulk of the vertices keeps the pockets small, which a query may have to open.
  Cactus::Balance balance = cactus.balance(Array<Units>(network_.vertex_count(), 1));
  if (question.supplies().empty()) {
    anchors = balance.centres;
    balance = cactus.balance(network_.demand);
    outskirt_of_ = std::move(balance.outskirt_of);
  }
  anchors.insert(anchors.end(), balance.centres.begin(), balance.centres.end());
  for (const Vertex centre : balance.centres) totals_[centre].centres = 1;
  add_up_subtrees();
  core_.emplace(network_, ends_, anchors);
}

void HarmIndex::add_up_subtrees() {
  for (std::size_t left = forest_.order.size(); left > 0; --left) {
    const Vertex vertex = forest_.order[left - 1];
    Totals& own = totals_[vertex];
    own.demand += network_.demand[vertex];
    own.supplies += network_.is_supply[vertex];
    if (forest_.tree_edge[vertex] == none) continue;
    Totals& above = totals_[parent(vertex)];
    above = {above.demand + own.demand, above.supplies + own.supplies, above.centres + own.centres};
  }
}

Trip HarmIndex::uncut(Vertex source, Vertex target) const {
  const Totals& all = totals_[root_[source]];
  return {source, target, {none, none}, 0, all.demand, all.supplies};
}

Trip HarmIndex::trip(Vertex source, Vertex target) const {
  const Totals& all = totals_[root_[source]];
  const auto keepers = [&](const Totals& part) {
    return all.supplies > 0 ? part.supplies : part.centres;
  };
  std::array<Vertex, 2> inner{source, target};
  Trip trip = uncut(source, target);
  // The bridges that lose an end's side are nested, and the innermost comes last or first.
  std::array<Units, 2> lost{0, 0};
  std::array<bool, 2> is_innermost{false, false};
  for (std::array<Vertex, 2> at = inner; at[0] != at[1];) {
    const std::size_t side = forest_.depth[at[0]] > forest_.depth[at[1]] ? 0 : 1;
    const Vertex below = at[side];
    at[side] = parent(below);
    if (!hangs_on_bridge_[below]) continue;
    const Totals& part = totals_[below];
    if (keepers(part) == 0 && !is_innermost[side]) {
      inner[side] = at[side];
      trip.gates[side] = forest_.tree_edge[below];
      lost[side] = part.demand;
    } else if (const std::size_t other = 1 - side;
               keepers(part) == keepers(all) && !is_innermost[other]) {
      inner[other] = below;
      trip.gates[other] = forest_.tree_edge[below];
      lost[other] = all.demand - part.demand;
      is_innermost[other] = true;
    }
  }
  trip.source = inner[0];
  trip.target = inner[1];
  trip.certain_harm = lost[0] + lost[1];
  trip.demand -= trip.certain_harm;
  return trip;
}

std::vector<std::vector<Vertex>> HarmIndex::outskirts(Vertex vertex) const {
  std::map<Vertex, std::vector<Vertex>> by_name;
  for (Vertex member = 0; member < outskirt_of_.size(); ++member) {
    if (connects(vertex, member) && outskirt_of_[member] != none && network_.demand[member] > 0)
      by_name[outskirt_of_[member]].push_back(member);
  }
  std::vector<std::vector<Vertex>> all;
  all.reserve(by_name.size());
  for (auto& [name, members] : by_name) all.push_back(std::move(members));
  return all;
}

}  // namespace nonsep::detail
