#include "engines/outage/abridgement.hpp"

#include <algorithm>
#include <numeric>

#include "question/stakes.hpp"
#include "question/supply.hpp"

namespace nonsep::detail {
namespace {

/// Service passes a bend as it passes each of its two edges: both ways, or in and out.
std::vector<bool> find_bends(const Question& question, const Adjacency& in_use) {
  const Digraph arcs = service_arcs(question);
  std::vector<bool> is_bend(in_use.key_count());
  for (Vertex v = 0; v < is_bend.size(); ++v)
    is_bend[v] = in_use[v].size() == 2 && demands_of(question).of[v] == 0 &&
                 arcs.in[v].size() == arcs.out[v].size();
  const EdgeList& graph = edges_of(question);
  for (const auto [u, v] : graph.ends) is_bend[u] = is_bend[u] && u != v;
  for (const EdgeId edge : question.closed())
    is_bend[graph.ends[edge].u] = is_bend[graph.ends[edge].v] = false;
  for (const Vertex supply : question.supplies()) is_bend[supply] = false;
  return is_bend;
}

}  // namespace

Abridgement::Abridgement(const Question& question, std::span<const Vertex> ends)
    : whole_(edges_of(question)),
      vertex_for_(whole_.vertex_count, none),
      place_of_(whole_.ends.size(), {none}) {
  const Adjacency in_use = make_adjacency(whole_.vertex_count, whole_.ends);
  std::vector<bool> is_bend = find_bends(question, in_use);
  // A query that ends at a bend needs an index of its own, which only many bends make up for.
  if (const std::size_t size = is_bend.size();
      size > 100 && 3 * std::ranges::count(is_bend, true) < 2 * std::ssize(is_bend))
    is_bend.assign(size, false);
  for (const Vertex end : ends) is_bend[end] = false;
  Demands demands = demands_of(question);
  demands.of.clear();
  for (Vertex v = 0; v < whole_.vertex_count; ++v) {
    if (is_bend[v]) continue;
    vertex_for_[v] = size32(kept_);
    kept_.push_back(v);
    demands.of.push_back(demands_of(question).of[v]);
  }
  EdgeList edges{size32(kept_), {}, {}, whole_.arithmetic};
  for (const Vertex start : kept_) {
    for (const Arc& step : in_use[start]) {
      if (place_of_[step.edge].edge == none) add_chain(in_use, start, step, edges);
    }
  }
  short_ = Stakes::with_demands(Question(std::move(edges).into_graph()), std::move(demands));
  carry_rules(question);
}

void Abridgement::add_chain(const Adjacency& in_use, Vertex start, Arc step, EdgeList& edges) {
  std::vector<EdgeId>& chain = chains_.emplace_back();
  Cost length = zero_cost;
  while (true) {
    place_of_[step.edge] = {size32(edges.ends), whole_.ends[step.edge].u == step.to};
    chain.push_back(step.edge);
    length = whole_.arithmetic.add(length, whole_.costs[step.edge]);
    if (vertex_for_[step.to] != none) break;
    step = in_use[step.to][in_use[step.to][0].edge == step.edge ? 1 : 0];
  }
  edges.ends.push_back({vertex_for_[start], vertex_for_[step.to]});
  edges.costs.push_back(length);
}

void Abridgement::carry_rules(const Question& question) {
  const auto& [carried_demand, supplies, avoided, closed, unclosed, given_valves, shuts_segments,
               crossings, directions, directions_may_lapse, round_trips, ties, taps, defaults,
               segments] = every_rule_of(question);
  const auto vertices = [&](std::vector<Vertex> list) {
    for (Vertex& vertex : list) vertex = vertex_for_[vertex];
    std::erase(list, none);
    return list;
  };
  std::vector<OneWay> one_way;
  for (const OneWay& one : question.one_way()) {
    const auto [chain, is_against] = place_of_[one.edge];
    if (chain != none) one_way.push_back({chain, one.is_reversed != is_against});
  }
  Question& carried = *short_;
  carried = carried.with_supplies(vertices(supplies)).with_avoided(shorten(avoided));
  carried = carried.with_closed(shorten(closed)).with_ties(shorten(ties));
  carried = carried.with_one_way(std::move(one_way)).with_round_trips(round_trips);
  if (crossings) carried = carried.with_closed_junctions(vertices(*crossings));
  if (shuts_taps(question)) {  // the same as closed junctions that only the taps have
    std::vector<Vertex> others(std::ranges::lower_bound(kept_, taps.first) - kept_.begin());
    std::iota(others.begin(), others.end(), 0);
    carried = carried.with_closed_junctions(std::move(others));
  }
  if (!given_valves) return;
  std::vector<Valve> valves;
  for (const Valve& valve : *given_valves) {
    const auto [chain, is_against] = place_of_[valve.edge];
    if (chain == none) continue;
    const bool is_first =
        valve.edge == chains_[chain].front() && valve.place == (is_against ? 1 : 0);
    const bool is_last = valve.edge == chains_[chain].back() && valve.place == (is_against ? 0 : 1);
    valves.push_back({chain, is_first ? 0 : is_last ? 1 : 0.5});
  }
  carried = carried.with_valves(std::move(valves));
}

std::vector<EdgeId> Abridgement::shorten(const std::vector<EdgeId>& edges) const {
  std::vector<EdgeId> chains;
  for (const EdgeId edge : edges) {
    const EdgeId chain = place_of_[edge].edge;
    if (chain != none && (chains.empty() || chains.back() != chain)) chains.push_back(chain);
  }
  return chains;
}

Route Abridgement::restored(const Route& route) const {
  Route whole{{kept_[route.path[0]]}, {}, 0, route.harm, route.cut_off};
  for (Vertex& vertex : whole.cut_off) vertex = kept_[vertex];
  Cost length = zero_cost;
  for (std::size_t place = 0; place < route.edges.size(); ++place) {
    std::vector<EdgeId> chain = chains_[route.edges[place]];
    if (short_->graph().edge(route.edges[place]).u != route.path[place])
      std::ranges::reverse(chain);
    for (const EdgeId edge : chain) {
      whole.edges.push_back(edge);
      whole.path.push_back(whole_.ends[edge].opposite(whole.path.back()));
      length = whole_.arithmetic.add(length, whole_.costs[edge]);
    }
  }
  whole.length = whole_.arithmetic.length(length);
  return whole;
}

}  // namespace nonsep::detail
