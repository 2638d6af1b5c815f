// Who can be reached without a forbidden turn. Traffic turns round only where it cannot go on.
#include <deque>
#include <set>

#include "checker/service.hpp"
#include "consequences/parts.hpp"
#include "question/supply.hpp"

namespace nonsep::detail {
namespace {

using Passage = std::vector<Vertex>;

/// From the last vertex before the restriction to the first behind it, customers included.
Passage passage_of(const Network& network, const Passage& path) {
  Passage passage = through_customers(network, path);
  passage.erase(passage.begin(), std::find(passage.begin() + 1, passage.end(), path[1]) - 1);
  passage.erase(std::find(passage.rbegin() + 1, passage.rend(), path[path.size() - 2]).base() + 1,
                passage.end());
  return passage;
}

std::vector<Passage> forbidden_passages(const Network& network) {
  const NetworkData& data = NetworkData::of(network);
  std::vector<Passage> all;
  for (const auto& [path, is_only] : data.stricter.turns) {
    const Passage passage = passage_of(network, path);
    if (!is_only) all.push_back(passage);
    for (const Arc& other :
         is_only ? data.adjacency()[passage[passage.size() - 2]] : std::span<const Arc>()) {
      if (other.to != passage.back()) all.emplace_back(passage).back() = other.to;
    }
  }
  return all;
}

/// Its states are the arcs, and the longer beginnings of forbidden passages.
class TurningSearch {
 public:
  TurningSearch(const EdgeList& graph, const Adjacency& arcs, const std::vector<Passage>& forbidden)
      : graph_(graph),
        arcs_(arcs),
        forbidden_(forbidden.begin(), forbidden.end()),
        is_via_(graph.vertex_count) {
    for (const Passage& passage : forbidden) {
      for (std::size_t size = 2; size < passage.size(); ++size) {
        is_via_[passage[size - 1]] = true;
        if (size > 2)
          beginnings_.emplace(passage.begin(), passage.begin() + static_cast<std::ptrdiff_t>(size));
      }
    }
  }

  [[nodiscard]] std::vector<bool> reach(std::span<const Vertex> roots,
                                        const Shutdown& shutdown) const {
    std::vector<bool> is_reached(graph_.vertex_count);
    std::vector<bool> is_taken(arcs_.items.size());
    std::set<const Passage*> entered;
    std::deque<State> queue;
    for (const Vertex root : roots) queue.push_back({none, root, nullptr});
    for (; !queue.empty(); queue.pop_front()) {
      const State state = queue.front();
      is_reached[state.at] = true;
      const std::span<const Arc> ways = arcs_[state.at];
      const bool may_turn_round = std::ranges::none_of(ways, [&](const Arc& arc) {
        return arc.to != state.from && shutdown.passes(graph_, arc.edge);
      });
      for (const Arc& arc : ways) {
        if (!shutdown.passes(graph_, arc.edge) || (arc.to == state.from && !may_turn_round))
          continue;
        const std::optional<State> next = step(state, arc.to);
        if (!next) continue;
        const std::size_t place = &arc - arcs_.items.data();
        if (next->passed != nullptr ? !entered.insert(next->passed).second : is_taken[place])
          continue;
        if (next->passed == nullptr) is_taken[place] = true;
        queue.push_back(*next);
      }
    }
    return is_reached;
  }

 private:
  struct State {
    Vertex from;
    Vertex at;
    /// Null unless more of the way matters.
    const Passage* passed;
  };

  /// Nothing if it is forbidden.
  [[nodiscard]] std::optional<State> step(const State& state, Vertex to) const {
    State next{state.at, to, nullptr};
    if (!is_via_[state.at] || state.from == none) return next;
    Passage way = state.passed != nullptr ? *state.passed : Passage{state.from, state.at};
    for (way.push_back(to); way.size() > 2; way.erase(way.begin())) {
      if (forbidden_.contains(way)) return std::nullopt;
      if (const auto found = beginnings_.find(way);
          found != beginnings_.end() && next.passed == nullptr)
        next.passed = &*found;
    }
    return next;
  }

  const EdgeList& graph_;
  const Adjacency& arcs_;
  std::set<Passage> forbidden_;
  std::set<Passage> beginnings_;
  std::vector<bool> is_via_;
};

}  // namespace

std::vector<bool> lost_by_turns(const Network& network, const Question& question,
                                const Fallout& fallout) {
  const EdgeList& graph = edges_of(question);
  const Service service(question);
  const Service::State after = service.after(fallout.shutdown);
  const Digraph arcs = service_arcs(question);
  std::vector<Passage> forbidden = forbidden_passages(network);
  std::vector<bool> lost = fallout.loss.lost;
  lost.resize(graph.vertex_count);
  for (const Adjacency* way : {&arcs.out, &arcs.in}) {
    const TurningSearch search(graph, *way, forbidden);
    const std::vector<bool> before = search.reach(after.roots, Shutdown(graph));
    const std::vector<bool> during = search.reach(after.roots, fallout.shutdown);
    // Without supplies the search starts anywhere, and that place may be the one that is trapped.
    const bool is_trapped =
        question.supplies().empty() &&
        2 * std::ranges::count(during, true) < std::ranges::count(after.is_served, 1);
    for (Vertex v = 0; v < graph.vertex_count; ++v) {
      if (after.is_served[v] != 0 && service.before()[v] != 0 && before[v] &&
          during[v] == is_trapped)
        lost[v] = true;
    }
    for (Passage& passage : forbidden) std::ranges::reverse(passage);
  }
  return lost;
}

}  // namespace nonsep::detail
