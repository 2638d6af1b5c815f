// The streets or pipes of an outage as a permit lists them: each from one junction to another.
#include <map>
#include <queue>
#include <set>

#include "places/gazetteer.hpp"
#include "report/order/tasks.hpp"

namespace nonsep::detail {
namespace {

/// A place in the middle of a street goes by the nearest junction that has a name.
std::string whereabouts(const Figures& figures, const NetworkData& network, Vertex start) {
  constexpr std::size_t most = 2'000;
  using Reached = std::pair<double, Vertex>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
  std::set<Vertex> settled;
  if (figures.names_streets() && !network.splits.is_tap(start)) queue.emplace(0, start);
  while (!queue.empty() && settled.size() < most) {
    const auto [away, vertex] = queue.top();
    queue.pop();
    if (!settled.insert(vertex).second) continue;
    const std::size_t streets = Gazetteer::of(network).streets_at(vertex).size();
    if (vertex == start && streets + (network.adjacency()[vertex].size() == 1 ? 1 : 0) > 1) break;
    if (streets > 1) return figures.length(std::round(away)) + " from " + figures.place(vertex);
    for (const Arc& arc : network.adjacency()[vertex])
      queue.emplace(away + network.graph.edge(arc.edge).length.real(), arc.to);
  }
  return figures.place(start);
}

struct Chain {
  std::vector<EdgeId> edges;
  Vertex first;
  Vertex last;
};

/// Each ends where the edges end or branch, and the rest are rings.
std::vector<Chain> chains_of(const EdgeList& graph, const std::vector<EdgeId>& edges) {
  std::map<Vertex, std::vector<EdgeId>> edges_at;
  for (const EdgeId edge : edges) {
    for (const Vertex end : {graph.ends[edge].u, graph.ends[edge].v}) edges_at[end].push_back(edge);
  }
  std::set<EdgeId> left(edges.begin(), edges.end());
  std::vector<Chain> chains;
  const auto follow = [&](Vertex start, EdgeId edge) {
    Chain chain{{}, start, start};
    while (left.erase(edge) > 0) {
      chain.edges.push_back(edge);
      chain.last ^= graph.ends[edge].u ^ graph.ends[edge].v;
      if (const std::vector<EdgeId>& own = edges_at[chain.last]; own.size() == 2)
        edge ^= own[0] ^ own[1];
    }
    if (!chain.edges.empty()) chains.push_back(std::move(chain));
  };
  for (const bool takes_rings : {false, true}) {
    for (const EdgeId edge : edges) {
      for (const Vertex end : {graph.ends[edge].u, graph.ends[edge].v}) {
        if (takes_rings || edges_at[end].size() != 2) follow(end, edge);
      }
    }
  }
  return chains;
}

}  // namespace

std::vector<Stretch> stretches_of(const Report& report, const Route& route) {
  const Figures figures(report);
  const NetworkData& network = NetworkData::of(report.network());
  std::vector<std::pair<std::string, Chain>> chains;
  std::map<std::string, std::size_t> places;
  std::vector<std::pair<std::string, std::vector<EdgeId>>> groups;
  for (std::size_t step = 0; step < route.edges.size(); ++step) {
    const std::string name = figures.edge(route.edges[step]);
    if (route.path.empty()) {
      const std::size_t place = places.try_emplace(name, groups.size()).first->second;
      if (place == groups.size()) groups.push_back({name, {}});
      groups[place].second.push_back(route.edges[step]);
      continue;
    }
    const auto is_unnamed = [&](EdgeId edge) {
      return figures.names_streets() && network.names_of(edge).empty();
    };
    if (step > 0 && is_unnamed(route.edges[step - 1]) && is_unnamed(route.edges[step])) {
      if (!chains.back().first.ends_with(name)) chains.back().first += ", " + name;
    } else if (chains.empty() || chains.back().first != name)
      chains.push_back({name, {{}, route.path[step], 0}});
    chains.back().second.edges.push_back(route.edges[step]);
    chains.back().second.last = route.path[step + 1];
  }
  for (const auto& [name, edges] : groups) {
    for (Chain& chain : chains_of(EdgeList::of(network.graph), edges))
      chains.emplace_back(name, std::move(chain));
  }
  std::vector<Stretch> stretches;
  stretches.reserve(chains.size());
  for (auto& [name, chain] : chains) {
    double length = 0;
    for (const EdgeId edge : chain.edges) length += network.graph.edge(edge).length.real();
    stretches.push_back({std::move(name), whereabouts(figures, network, chain.first),
                         whereabouts(figures, network, chain.last), length,
                         std::move(chain.edges)});
  }
  return stretches;
}

}  // namespace nonsep::detail
