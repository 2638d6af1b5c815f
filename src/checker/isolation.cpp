// The valves to shut and the ties to close.
#include <algorithm>
#include <array>
#include <map>

#include "checker/loss.hpp"
#include "question/stakes.hpp"

namespace nonsep {
namespace detail {
namespace {

/// What lies on one side of a valve.
struct ValveSide {
  bool is_shut;
  bool is_live;
};

/// An edge with its valves in order, which cut it into stretches.
class ValvedEdge {
 public:
  ValvedEdge(const Question& question, const Shutdown& shutdown,
             const std::vector<char>& is_reached, std::span<const std::size_t> valves,
             bool is_taken_out)
      : valves_(valves),
        all_(*question.valves()),
        shutdown_(shutdown),
        is_reached_(is_reached),
        edge_(all_[valves[0]].edge),
        ends_(edges_of(question).ends[edge_]),
        is_taken_out_(is_taken_out) {}

  /// Before and after the device that spans these places in the order.
  [[nodiscard]] std::array<ValveSide, 2> sides(std::size_t first, std::size_t last) const {
    return {side(first, place(first) == 0), side(last + 1, place(last) == 1)};
  }

 private:
  [[nodiscard]] double place(std::size_t valve) const { return all_[valves_[valve]].place; }

  /// Stretch k follows k valves. Beside a valve at an end there is only that vertex.
  [[nodiscard]] ValveSide side(std::size_t stretch, bool is_vertex) const {
    const bool is_first = stretch == 0;
    const bool is_last = stretch == valves_.size();
    const bool is_shut = is_vertex ? shutdown_.vertex[is_first ? ends_.u : ends_.v]
                                   : is_taken_out_ || (is_first && shutdown_.has_half(edge_, 0)) ||
                                         (is_last && shutdown_.has_half(edge_, 1));
    const bool from_u = !is_last && is_reached_[ends_.u] != 0;
    const bool from_v = !is_first && is_reached_[ends_.v] != 0;
    return {is_shut, !is_shut && (from_u || from_v)};
  }

  std::span<const std::size_t> valves_;
  const std::vector<Valve>& all_;
  const Shutdown& shutdown_;
  const std::vector<char>& is_reached_;
  EdgeId edge_;
  Ends ends_;
  bool is_taken_out_;
};

std::vector<Isolation::ShutValve> valves_to_shut(const Question& question,
                                                 std::vector<EdgeId> edges,
                                                 const Shutdown& shutdown,
                                                 const std::vector<char>& is_reached) {
  const std::vector<Valve>& all = *question.valves();
  const EdgeList& graph = edges_of(question);
  std::map<EdgeId, std::vector<std::size_t>> on_edge;
  for (std::size_t valve = 0; valve < all.size(); ++valve) {
    const EdgeId edge = all[valve].edge;
    const bool is_near = shutdown.has_edge(edge) || shutdown.vertex[graph.ends[edge].u] ||
                         shutdown.vertex[graph.ends[edge].v];
    if (is_near && !std::ranges::binary_search(question.closed(), edge))
      on_edge[edge].push_back(valve);
  }
  std::ranges::sort(edges);
  std::vector<Isolation::ShutValve> found;
  for (auto& [edge, valves] : on_edge) {
    const auto place_of = [&](std::size_t valve) { return all[valve].place; };
    std::ranges::stable_sort(valves, {}, place_of);
    const auto is_copy = [&](std::size_t a, std::size_t b) { return place_of(a) == place_of(b); };
    valves.erase(std::unique(valves.begin(), valves.end(), is_copy), valves.end());
    const bool is_taken_out = std::ranges::binary_search(edges, edge);
    const ValvedEdge valved(question, shutdown, is_reached, valves, is_taken_out);
    const std::string& name = all[valves[0]].name;
    const bool is_one_device = !name.empty() && name == all[valves.back()].name;
    for (std::size_t first = 0; first < valves.size(); ++first) {
      const auto [before, behind] =
          valved.sides(first, is_one_device && !is_taken_out ? valves.size() - 1 : first);
      if (before.is_shut != behind.is_shut) {
        const bool is_live = before.is_live || behind.is_live;
        const std::size_t valve = valves[is_one_device ? 0 : first];
        if (found.empty() || found.back().valve != valve) found.push_back({valve, false});
        found.back().is_live = found.back().is_live || is_live;
      }
      if (is_one_device && !is_taken_out) break;
    }
  }
  std::ranges::sort(found, {}, &Isolation::ShutValve::valve);
  return found;
}

}  // namespace

Isolation find_isolation(const Question& question, const Work& work, const Fallout& fallout) {
  const Shutdown& shutdown = fallout.shutdown;
  Isolation isolation;
  if (question.valves())
    isolation.valves = valves_to_shut(question, work.edges, shutdown, fallout.is_reached);
  isolation.ties = fallout.ties;
  for (Vertex v = 0; v < shutdown.vertex.size(); ++v) {
    if (shutdown.vertex[v]) isolation.shut.push_back(v);
  }
  for (EdgeId edge = 0; edge < question.graph().edge_count(); ++edge) {
    if (shutdown.has_edge(edge)) isolation.shut_edges.push_back(edge);
  }
  for (const Vertex v : fallout.loss.cut_off)
    (shutdown.vertex[v] ? isolation.inside : isolation.beyond).push_back(v);
  return isolation;
}

}  // namespace detail

Isolation isolate(const Question& question, const std::vector<EdgeId>& edges) {
  const Work work{edges};
  return detail::find_isolation(question, work, detail::Fallout(question, work));
}

}  // namespace nonsep
