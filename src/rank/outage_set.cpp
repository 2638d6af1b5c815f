#include "rank/outage_set.hpp"

#include <bit>
#include <numeric>

#include "question/stakes.hpp"
#include "question/supply.hpp"
#include "support/disjoint_sets.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {

OutageSet::OutageSet(const Question& question, Effort& effort)
    : question_(question),
      graph_(edges_of(question)),
      segments_(Segments::of(question)),
      effort_(effort),
      shut_{Array<std::uint32_t>(1, 0), {}},
      halvers_{Halver(shut_, segments_.bound() + graph_.vertex_count),
               Halver(shut_, segments_.bound() + graph_.vertex_count)} {}

Part OutageSet::junction_at(Vertex vertex) const {
  return shuts_end(question_, vertex) ? segments_.bound() + vertex : none;
}

std::vector<Part> OutageSet::parts_of(const Work& work) const {
  std::vector<Part> parts;
  std::vector<EdgeId> edges = work.edges;
  for (const EdgeId edge : work.edges)
    std::ranges::copy(segments_.of_edge(edge), std::back_inserter(parts));
  for (const Spot& dig : work.digs) {
    std::ranges::copy(segments_.at(dig), std::back_inserter(parts));
    edges.push_back(dig.edge);
  }
  for (const Vertex vertex : work.vertices) parts.push_back(segments_.of_vertex(vertex));
  sort_uniquely(parts);
  const auto segment_count = std::ssize(parts);
  for (const EdgeId edge : edges) {
    if (std::ranges::binary_search(question_.closed(), edge)) continue;
    for (const Vertex end : {graph_.ends[edge].u, graph_.ends[edge].v}) {
      if (junction_at(end) != none &&
          !std::binary_search(parts.begin(), parts.begin() + segment_count,
                              segments_.of_vertex(end)))
        parts.push_back(junction_at(end));
    }
  }
  sort_uniquely(parts);
  return parts;
}

void OutageSet::add(Vertex near, std::span<const Part> parts) {
  near_.push_back(near);
  shut_.items.insert(shut_.items.end(), parts.begin(), parts.end());
  shut_.first.push_back(size32(shut_.items));
}

/// A stretch of the edge is a node only if it can be shut while both ends stay open.
void OutageSet::link(ServiceGraph& graph, EdgeId edge, std::optional<OneWay> direction) {
  const auto [u, v] = graph_.ends[edge];
  std::uint32_t last = u;
  const auto step_to = [&](std::uint32_t node) {
    const bool is_reversed = direction && direction->is_reversed;
    (direction ? graph.one_way : graph.two_way)
        .push_back(is_reversed ? Ends{node, last} : Ends{last, node});
    last = node;
  };
  const bool goes_with_junction = !question_.valves() &&
                                  !std::ranges::binary_search(question_.closed(), edge) &&
                                  (junction_at(u) != none || junction_at(v) != none);
  for (const Part segment : segments_.of_edge(edge)) {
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
  constexpr std::size_t fewest_for_two_cores = 2000;
  Share all;
  for (const ServiceGraph::Node& node : graph.nodes) all += node.worth.share;
  const auto whole = std::make_shared<const ServiceGraph>(std::move(graph));
  std::future<void> aside = start_aside(
      [&] { halvers_[1].find_kept(whole, outages.subspan(outages.size() / 2), lost, effort_); },
      outages.size() >= fewest_for_two_cores);
  try {
    halvers_[0].find_kept(whole, outages.first(outages.size() / 2), lost, effort_);
    while (aside.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout)
      effort_.look();
  } catch (...) {
    effort_.abandon();
    throw;
  }
  aside.get();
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
    for (const std::uint32_t outage : order) put(components[near_[outage]], outage);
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
  // A near-linear ranking does work in proportion to its size for each halving.
  constexpr std::size_t per_halving = 30;
  constexpr std::size_t always_allowed = 30'000'000;
  effort_.plan(near_.size(),
               always_allowed + (per_halving * (segments_.bound() + shut_.items.size()) *
                                 std::bit_width(near_.size())));
  std::vector<Share> lost(near_.size());
  if (question_.supplies().empty()) {
    lose_by_component(make_graph(), lost);
  } else {
    lose(make_graph(), in_quick_order(), lost);
  }
  return lost;
}

}  // namespace nonsep::detail
