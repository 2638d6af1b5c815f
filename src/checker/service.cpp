#include "checker/service.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "question/stakes.hpp"
#include "question/supply.hpp"

namespace nonsep::detail {

Service::Service(const Question& question)
    : question_(question),
      graph_(edges_of(question)),
      arcs_(service_arcs(question)),
      is_tie_(graph_.ends.size()),
      before_(graph_.vertex_count, 1) {
  require_coherent(question);
  for (const EdgeId edge : question.ties()) is_tie_[edge] = true;
  if (question.supplies().empty()) component_ = components_of(question);
  before_ = state(Shutdown(graph_), false).is_served;
}

bool Service::needs_way_back() const {
  return question_.round_trips() && !question_.one_way().empty();
}

/// For each component, what it has in the piece where it has most demand. Of equals, that is the
/// piece with the lowest vertex that has any.
std::vector<std::vector<Vertex>> Service::kept_pieces(const Shutdown& shutdown,
                                                      bool has_ties) const {
  const std::vector<Vertex> piece_of = arcs_.strong_components([&](const Arc& arc) {
    return shutdown.passes(graph_, arc.edge) && (has_ties || !is_tie_[arc.edge]);
  });
  struct Share {
    Units value = 0;
    std::vector<Vertex> vertices;
  };
  const Array<Units>& demand = demands_of(question_).of;
  std::map<std::pair<Vertex, Vertex>, Share> shares;
  std::vector<Share*> share_of(graph_.vertex_count);
  for (Vertex v = 0; v < graph_.vertex_count; ++v) {
    if (before_[v] == 0 || shutdown.vertex[v]) continue;
    share_of[v] = &shares[{component_[v], piece_of[v]}];
    share_of[v]->value += demand[v];
    share_of[v]->vertices.push_back(v);
  }
  std::map<Vertex, Share*> best;
  for (Vertex v = 0; v < graph_.vertex_count; ++v) {
    if (share_of[v] == nullptr || (demand[v] == 0 && share_of[v]->value > 0)) continue;
    Share*& own = best[component_[v]];
    if (own == nullptr || share_of[v]->value > own->value) own = share_of[v];
  }
  std::vector<std::vector<Vertex>> kept;
  kept.reserve(best.size());
  for (const auto& [component, share] : best) kept.push_back(std::move(share->vertices));
  return kept;
}

Service::State Service::state(const Shutdown& shutdown, bool has_ties) const {
  const std::vector<char> nobody(graph_.vertex_count);
  State state{{}, nobody, nobody};
  const auto is_open = [&](const Arc& arc) {
    return shutdown.passes(graph_, arc.edge) && (has_ties || !is_tie_[arc.edge]);
  };
  if (question_.supplies().empty()) {
    for (const std::vector<Vertex>& piece : kept_pieces(shutdown, has_ties)) {
      state.roots.push_back(piece[0]);
      for (const Vertex vertex : piece) state.is_served[vertex] = 1;
    }
    spread(arcs_.out, state.roots, state.is_reached, is_open);
    return state;
  }
  std::ranges::copy_if(question_.supplies(), std::back_inserter(state.roots),
                       [&](Vertex supply) { return !shutdown.vertex[supply]; });
  spread(arcs_.out, state.roots, state.is_reached, is_open);
  if (needs_way_back()) spread(arcs_.in, state.roots, state.is_served, is_open);
  for (Vertex v = 0; v < graph_.vertex_count; ++v) {
    if (!needs_way_back() || state.is_reached[v] == 0) state.is_served[v] = state.is_reached[v];
  }
  return state;
}

/// Service spreads from each root as far as it can before it takes one more tie.
void Service::find_ties(const Adjacency& arcs, std::span<const Vertex> roots,
                        const Shutdown& shutdown, const State& after,
                        std::vector<EdgeId>& ties) const {
  std::vector<Arc> tree;
  std::vector<char> is_seen(graph_.vertex_count);
  std::deque<Arc> queue;
  for (const Vertex root : roots) queue.push_back({root, none});
  while (!queue.empty()) {
    const Arc arrival = queue.front();
    queue.pop_front();
    if (std::exchange(is_seen[arrival.to], 1) != 0) continue;
    tree.push_back(arrival);
    for (const Arc& arc : arcs[arrival.to]) {
      if (shutdown.passes(graph_, arc.edge))
        is_tie_[arc.edge] ? queue.push_back(arc) : queue.push_front(arc);
    }
  }
  const Array<Units>& demand = demands_of(question_).of;
  std::vector<bool> leads_to_demand(graph_.vertex_count);
  for (std::size_t place = tree.size(); place-- > 0;) {
    const auto [vertex, edge] = tree[place];
    const bool counts = demand[vertex] > 0 && before_[vertex] != 0 &&
                        after.is_served[vertex] != 0 &&
                        (component_.empty() || component_[vertex] == component_[roots[0]]);
    if (edge == none || !(counts || leads_to_demand[vertex])) continue;
    leads_to_demand[graph_.ends[edge].opposite(vertex)] = true;
    if (is_tie_[edge]) ties.push_back(edge);
  }
}

std::vector<EdgeId> Service::ties_in_use(const Shutdown& shutdown, const State& after) const {
  std::vector<EdgeId> ties;
  if (question_.ties().empty()) return ties;
  const auto serve_from = [&](std::span<const Vertex> roots) {
    find_ties(arcs_.out, roots, shutdown, after, ties);
    if (needs_way_back()) find_ties(arcs_.in, roots, shutdown, after, ties);
  };
  if (component_.empty()) {
    serve_from(after.roots);
  } else {
    std::vector<bool> is_touched(graph_.vertex_count);
    for (EdgeId edge = 0; edge < graph_.ends.size(); ++edge) {
      if (!shutdown.passes(graph_, edge)) is_touched[component_[graph_.ends[edge].u]] = true;
    }
    for (const Vertex& root : after.roots) {
      if (is_touched[component_[root]]) serve_from({&root, 1});
    }
  }
  sort_uniquely(ties);
  return ties;
}

}  // namespace nonsep::detail
