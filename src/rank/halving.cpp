#include "rank/halving.hpp"

#include <tuple>

#include "graph/digraph.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {
namespace {

using Node = ServiceGraph::Node;

bool is_better(const Worth& a, const Worth& b) {
  return std::tie(a.has_source, a.share.demand, b.lowest) >
         std::tie(b.has_source, b.share.demand, a.lowest);
}

/// With a node for each set that has a link or may still be shut. `nodes` stand in for the graph's.
ServiceGraph merged(const ServiceGraph& graph, std::span<Node> nodes, DisjointSets& sets,
                    const std::vector<char>& is_gone, bool makes_chains = false) {
  ServiceGraph result{{}, {}, {}, graph.needs_way_back, graph.best};
  for (std::uint32_t node = 0; node < nodes.size(); ++node) {
    Node& whole = nodes[sets.find(node)];
    if (&whole == &nodes[node]) continue;
    const Worth& more = nodes[node].worth;
    whole.worth.share += more.share;
    whole.worth.lowest = std::min(whole.worth.lowest, more.lowest);
    whole.worth.has_source = whole.worth.has_source || more.has_source;
    whole.is_chain = makes_chains;
  }
  std::vector<std::uint32_t> number(nodes.size(), none);
  result.nodes.reserve(nodes.size());
  const auto keep = [&](std::uint32_t node) {
    if (number[node] != none) return number[node];
    result.nodes.push_back(nodes[node]);
    return number[node] = size32(result.nodes) - 1;
  };
  for (const auto links : {&ServiceGraph::two_way, &ServiceGraph::one_way}) {
    (result.*links).reserve((graph.*links).size());
    for (const auto [u, v] : graph.*links) {
      const Ends link{sets.find(u), sets.find(v)};
      if (link.u != link.v && is_gone[u] == 0 && is_gone[v] == 0)
        (result.*links).push_back({keep(link.u), keep(link.v)});
    }
  }
  for (std::uint32_t node = 0; node < nodes.size(); ++node) {
    if (is_gone[node] != 0 || sets.find(node) != node) continue;
    const Node& own = nodes[node];
    if (!own.is_sound()) keep(node);
    if (own.is_sound() && !own.is_chain && is_better(own.worth, result.best))
      result.best = own.worth;
  }
  return result;
}

bool is_sound(const ServiceGraph& graph, const Ends& link) {
  return graph.nodes[link.u].is_sound() && graph.nodes[link.v].is_sound();
}

ServiceGraph with_cycles_merged(ServiceGraph graph) {
  const std::uint32_t count = size32(graph.nodes);
  const auto source = static_cast<std::uint32_t>(
      std::ranges::find_if(graph.nodes, [](const Node& node) { return node.worth.has_source; }) -
      graph.nodes.begin());
  const Digraph arcs = Digraph::collect(count, [&](const auto& put) {
    for (const Ends& link : graph.one_way) {
      if (!is_sound(graph, link)) continue;
      put(link.u, link.v, 0);
      if (!graph.needs_way_back && source < count) put(link.v, source, 0);
    }
  });
  const std::vector<Vertex> piece = arcs.strong_components([](const Arc& /*arc*/) { return true; });
  DisjointSets sets(count);
  for (std::uint32_t node = 0; node < count; ++node) sets.unite(node, piece[node]);
  return merged(graph, graph.nodes, sets, std::vector<char>(count));
}

/// Among sound nodes there is no cycle left. One with a single way in shares the fate of that tail,
/// if it needs no way back or is the tail's single way out. A dead end is dropped.
ServiceGraph with_chains_merged(ServiceGraph graph) {
  const auto as_pair = [](const Ends& link) { return std::pair(link.u, link.v); };
  std::ranges::sort(graph.one_way, {}, as_pair);
  const auto is_copy = [&](const Ends& a, const Ends& b) { return as_pair(a) == as_pair(b); };
  graph.one_way.erase(std::unique(graph.one_way.begin(), graph.one_way.end(), is_copy),
                      graph.one_way.end());
  const std::uint32_t count = size32(graph.nodes);
  std::vector<std::uint32_t> ways_in(count);
  for (const auto [u, v] : graph.two_way) {
    ++ways_in[u];
    ++ways_in[v];
  }
  std::vector<std::uint32_t> ways_out = ways_in;
  for (const auto [u, v] : graph.one_way) {
    ++ways_out[u];
    ++ways_in[v];
  }
  const auto needs_way_in = [&](std::uint32_t node) {
    return graph.needs_way_back || !graph.nodes[node].worth.has_source;
  };
  std::vector<char> is_gone(count);
  for (std::uint32_t node = 0; node < count; ++node) {
    const bool is_dead_end =
        (ways_in[node] == 0 && needs_way_in(node)) || (ways_out[node] == 0 && graph.needs_way_back);
    is_gone[node] = graph.nodes[node].is_sound() && is_dead_end ? 1 : 0;
  }
  DisjointSets sets(count);
  for (const Ends& link : graph.one_way) {
    if (is_sound(graph, link) && is_gone[link.u] == 0 && is_gone[link.v] == 0 &&
        ways_in[link.v] == 1 && needs_way_in(link.v) &&
        (ways_out[link.u] == 1 || !graph.needs_way_back))
      sets.unite(link.u, link.v);
  }
  return merged(graph, graph.nodes, sets, is_gone, graph.needs_way_back);
}

}  // namespace

void Halver::find_kept(const std::shared_ptr<const ServiceGraph>& whole, Outages all,
                       std::span<Share> kept, Effort& effort) {
  std::vector<std::pair<std::shared_ptr<const ServiceGraph>, Outages>> stack{{whole, all}};
  while (!stack.empty()) {
    const Outages range = stack.back().second;
    ServiceGraph graph = narrowed(*stack.back().first, range);
    const bool is_settled = range.size() <= 1 || graph.nodes.empty();
    effort.spend(stack.back().first->nodes.size(), is_settled ? range.size() : 0);
    stack.pop_back();
    if (is_settled) {
      for (const std::uint32_t outage : range) kept[outage] = graph.best.share;
      continue;
    }
    const auto shared = std::make_shared<const ServiceGraph>(std::move(graph));
    stack.emplace_back(shared, range.subspan(range.size() / 2));
    stack.emplace_back(shared, range.first(range.size() / 2));
  }
}

ServiceGraph Halver::narrowed(const ServiceGraph& wider, Outages range) {
  for (const std::uint32_t outage : range) {
    for (const Part part : shut_[outage]) ++shutters_[part];
  }
  nodes_ = wider.nodes;
  is_gone_.assign(nodes_.size(), 0);
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    for (Part& part : nodes_[node].parts) {
      if (part != none && shutters_[part] == 0) part = none;
      if (part != none && shutters_[part] == range.size()) is_gone_[node] = 1;
    }
  }
  for (const std::uint32_t outage : range) {
    for (const Part part : shut_[outage]) shutters_[part] = 0;
  }
  DisjointSets sets(size32(nodes_));
  for (const auto [u, v] : wider.two_way) {
    if (nodes_[u].parts == nodes_[v].parts) sets.unite(u, v);
  }
  ServiceGraph graph = merged(wider, nodes_, sets, is_gone_);
  if (std::ranges::none_of(graph.one_way, [&](const Ends& link) { return is_sound(graph, link); }))
    return graph;
  return with_chains_merged(with_cycles_merged(std::move(graph)));
}

}  // namespace nonsep::detail
