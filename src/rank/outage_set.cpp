#include "rank/outage_set.hpp"

#include <numeric>

#include "question/stakes.hpp"
#include "question/supply.hpp"
#include "support/disjoint_sets.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {

OutageSet::OutageSet(const Question& question)
    : question_(question),
      graph_(edges_of(question)),
      segments_(Segments::of(question)),
      shut_{Array<std::uint32_t>(1, 0), {}},
      halvers_{Halver(shut_, segments_.bound() + graph_.vertex_count),
               Halver(shut_, segments_.bound() + graph_.vertex_count)} {}

Part OutageSet::junction_at(Vertex vertex) const {
  const bool closes =
      question_.closes_junctions() && !std::ranges::binary_search(question_.crossings(), vertex);
  return closes ? segments_.bound() + vertex : none;
}

std::vector<Part> OutageSet::parts_of(std::span<const EdgeId> edges) {
  std::vector<Part> parts;
  for (const EdgeId edge : edges) {
    parts.insert(parts.end(), {segments_.of_half(edge, 0), segments_.of_half(edge, 1),
                               junction_at(graph_.ends[edge].u), junction_at(graph_.ends[edge].v)});
  }
  sort_uniquely(parts);
  std::erase(parts, none);
  return parts;
}

void OutageSet::add(EdgeId edge, std::span<const Part> parts) {
  edge_of_.push_back(edge);
  shut_.items.insert(shut_.items.end(), parts.begin(), parts.end());
  shut_.first.push_back(size32(shut_.items));
}

/// A half of the edge is a node only if it can be shut while both ends stay open.
void OutageSet::link(ServiceGraph& graph, EdgeId edge, std::optional<OneWay> direction) {
  const auto [u, v] = graph_.ends[edge];
  std::uint32_t last = u;
  const auto step_to = [&](std::uint32_t node) {
    const bool is_reversed = direction && direction->is_reversed;
    (direction ? graph.one_way : graph.two_way)
        .push_back(is_reversed ? Ends{node, last} : Ends{last, node});
    last = node;
  };
  const bool goes_with_junction =
      !question_.valves() && (junction_at(u) != none || junction_at(v) != none);
  for (const std::uint32_t side : {0U, 1U}) {
    const Part segment = segments_.of_half(edge, side);
    if (goes_with_junction || segment == graph.nodes[last].parts[0] ||
        segment == graph.nodes[v].parts[0])
      continue;
    graph.nodes.push_back({{}, {segment, none}});
    step_to(size32(graph.nodes) - 1);
  }
  step_to(v);
}

/// The vertices keep their numbers as nodes.
ServiceGraph OutageSet::make_graph() {
  const Array<Units> demand = served_demand(question_);
  ServiceGraph graph;
  graph.needs_way_back = question_.round_trips() || question_.supplies().empty();
  for (Vertex v = 0; v < graph_.vertex_count; ++v) {
    const Units own = demand[v];
    graph.nodes.push_back(
        {{Share::of_vertex(own), own > 0 ? v : none}, {segments_.of_vertex(v), junction_at(v)}});
  }
  std::vector<std::optional<OneWay>> directions(graph_.ends.size());
  for (const OneWay& one : question_.one_way()) directions[one.edge] = one;
  for (EdgeId edge = 0; edge < graph_.ends.size(); ++edge) {
    if (!std::ranges::binary_search(question_.closed(), edge) ||
        std::ranges::binary_search(question_.ties(), edge))
      link(graph, edge, directions[edge]);
  }
  if (question_.supplies().empty()) return graph;
  for (const Vertex supply : question_.supplies())
    graph.two_way.push_back({size32(graph.nodes), supply});
  graph.nodes.push_back({{.has_source = true}});
  return graph;
}

/// Each outage stands with the others of its busiest part, so that a hub is gone in most ranges
/// that shut it at all.
std::vector<std::uint32_t> OutageSet::in_quick_order() const {
  std::vector<std::uint32_t> shutters(segments_.bound() + graph_.vertex_count);
  for (const Part part : shut_.items) ++shutters[part];
  const auto by_hub = Buckets<std::uint32_t>::collect(size32(shutters), [&](const auto& put) {
    for (std::uint32_t outage = 0; outage < shut_.key_count(); ++outage)
      put(std::ranges::max(shut_[outage], {}, [&](Part part) { return shutters[part]; }), outage);
  });
  return {by_hub.items.begin(), by_hub.items.end()};
}

void OutageSet::lose(ServiceGraph graph, Halver::Outages outages, std::vector<Share>& lost) {
  constexpr std::size_t items_per_outage = 64;
  Share all;
  for (const ServiceGraph::Node& node : graph.nodes) all += node.worth.share;
  const auto whole = std::make_shared<const ServiceGraph>(std::move(graph));
  run_both(
      outages.size() * items_per_outage,
      [&] { halvers_[0].find_kept(whole, outages.first(outages.size() / 2), lost); },
      [&] { halvers_[1].find_kept(whole, outages.subspan(outages.size() / 2), lost); });
  for (const std::uint32_t outage : outages) lost[outage] = all - lost[outage];
}

/// Without supplies each component keeps a piece of its own, which may reach through others by
/// ties.
void OutageSet::lose_by_component(const ServiceGraph& whole, std::vector<Share>& lost) {
  const std::uint32_t count = size32(whole.nodes);
  const std::vector<Vertex> components = components_of(question_);
  DisjointSets tied(count);
  for (const auto links : {&ServiceGraph::two_way, &ServiceGraph::one_way}) {
    for (const auto [u, v] : whole.*links) tied.unite(u, v);
  }
  const auto members = Buckets<std::uint32_t>::collect(count, [&](const auto& put) {
    for (std::uint32_t node = 0; node < count; ++node) put(tied.find(node), node);
  });
  std::vector<std::uint32_t> number(count);
  for (std::uint32_t place = 0; place < count; ++place)
    number[members.items[place]] = place - members.first[tied.find(members.items[place])];
  const auto grouped = [&](const std::vector<Ends>& links) {
    return Buckets<Ends>::collect(count, [&](const auto& put) {
      for (const auto [u, v] : links) put(tied.find(u), Ends{number[u], number[v]});
    });
  };
  const Buckets<Ends> two_way = grouped(whole.two_way);
  const Buckets<Ends> one_way = grouped(whole.one_way);
  const std::vector<std::uint32_t> order = in_quick_order();
  const auto outages = Buckets<std::uint32_t>::collect(graph_.vertex_count, [&](const auto& put) {
    for (const std::uint32_t outage : order)
      put(components[graph_.ends[edge_of_[outage]].u], outage);
  });
  for (Vertex component = 0; component < graph_.vertex_count; ++component) {
    if (outages[component].empty()) continue;
    const std::uint32_t group = tied.find(component);
    ServiceGraph graph;
    graph.two_way.assign(two_way[group].begin(), two_way[group].end());
    graph.one_way.assign(one_way[group].begin(), one_way[group].end());
    for (const std::uint32_t node : members[group]) {
      const bool is_own = node < graph_.vertex_count && components[node] == component;
      graph.nodes.push_back({is_own ? whole.nodes[node].worth : Worth(), whole.nodes[node].parts});
    }
    lose(std::move(graph), outages[component], lost);
  }
}

std::vector<Share> OutageSet::losses() {
  std::vector<Share> lost(edge_of_.size());
  if (question_.supplies().empty()) {
    lose_by_component(make_graph(), lost);
  } else {
    lose(make_graph(), in_quick_order(), lost);
  }
  return lost;
}

}  // namespace nonsep::detail
