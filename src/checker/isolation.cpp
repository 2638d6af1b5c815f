// The valves to shut and the ties to close.
#include <algorithm>
#include <map>

#include "checker/loss.hpp"
#include "question/segments.hpp"
#include "question/stakes.hpp"

namespace nonsep {
namespace detail {
namespace {

/// What lies on one side of a valve.
struct ValveSide {
  bool is_shut;
  bool is_live;
};

/// The stretches of one edge during the work.
class ValvedEdge {
 public:
  ValvedEdge(const Question& question, const Fallout& fallout, EdgeId edge)
      : fallout_(fallout),
        ends_(edges_of(question).ends[edge]),
        stretches_(Segments::of(question).of_edge(edge)),
        joints_(Segments::of(question).joints(edge)) {
    for (std::size_t stretch = 0; stretch < stretches_.size(); ++stretch) {
      if (!fallout.shutdown.segment[stretches_[stretch]]) continue;
      first_shut_ = std::min(first_shut_, stretch);
      after_last_shut_ = stretch + 1;
    }
  }

  [[nodiscard]] ValveSide before(double place) const {
    return place == 0 ? at_end(ends_.u)
                      : on(std::ranges::lower_bound(joints_, place) - joints_.begin());
  }
  [[nodiscard]] ValveSide behind(double place) const {
    return place == 1 ? at_end(ends_.v)
                      : on(std::ranges::upper_bound(joints_, place) - joints_.begin());
  }

 private:
  [[nodiscard]] ValveSide at_end(Vertex end) const {
    return {fallout_.shutdown.vertex[end], fallout_.is_reached[end] != 0};
  }
  [[nodiscard]] ValveSide on(std::size_t stretch) const {
    return {fallout_.shutdown.segment[stretches_[stretch]],
            (stretch < first_shut_ && at_end(ends_.u).is_live) ||
                (stretch >= after_last_shut_ && at_end(ends_.v).is_live)};
  }

  const Fallout& fallout_;
  Ends ends_;
  std::span<const std::uint32_t> stretches_;
  std::span<const double> joints_;
  std::size_t first_shut_ = SIZE_MAX;
  std::size_t after_last_shut_ = 0;
};

std::vector<Isolation::ShutValve> valves_to_shut(const Question& question, const Fallout& fallout) {
  const std::vector<Valve>& all = *question.valves();
  const EdgeList& graph = edges_of(question);
  std::map<EdgeId, std::vector<std::size_t>> on_edge;
  for (std::size_t valve = 0; valve < all.size(); ++valve) {
    const EdgeId edge = all[valve].edge;
    if (!fallout.shutdown.passes(graph, edge) &&
        !std::ranges::binary_search(question.closed(), edge))
      on_edge[edge].push_back(valve);
  }
  std::vector<Isolation::ShutValve> found;
  for (auto& [edge, valves] : on_edge) {
    const auto place_of = [&](std::size_t valve) { return all[valve].place; };
    std::ranges::stable_sort(valves, {}, place_of);
    const auto is_copy = [&](std::size_t a, std::size_t b) { return place_of(a) == place_of(b); };
    valves.erase(std::unique(valves.begin(), valves.end(), is_copy), valves.end());
    const ValvedEdge valved(question, fallout, edge);
    const std::string& name = all[valves[0]].name;
    const bool is_one_device = !name.empty() && name == all[valves.back()].name;
    // A device that spans its edge is passed as a whole, unless the work is on that edge.
    const bool is_whole = is_one_device && !fallout.shutdown.edge[edge];
    for (std::size_t first = 0; first < (is_whole ? 1 : valves.size()); ++first) {
      const ValveSide before = valved.before(place_of(valves[first]));
      const ValveSide behind = valved.behind(place_of(is_whole ? valves.back() : valves[first]));
      if (before.is_shut != behind.is_shut) {
        const bool is_live = before.is_live || behind.is_live;
        const std::size_t valve = valves[is_one_device ? 0 : first];
        if (found.empty() || found.back().valve != valve) found.push_back({valve, false});
        found.back().is_live = found.back().is_live || is_live;
      }
    }
  }
  std::ranges::sort(found, {}, &Isolation::ShutValve::valve);
  return found;
}

}  // namespace

Isolation find_isolation(const Question& question, const Fallout& fallout) {
  const Shutdown& shutdown = fallout.shutdown;
  Isolation isolation;
  if (question.valves()) isolation.valves = valves_to_shut(question, fallout);
  isolation.ties = fallout.ties;
  for (Vertex v = 0; v < shutdown.vertex.size(); ++v) {
    if (shutdown.vertex[v]) isolation.shut.push_back(v);
  }
  for (EdgeId edge = 0; edge < question.graph().edge_count(); ++edge) {
    if (shutdown.edge[edge]) isolation.shut_edges.push_back(edge);
  }
  for (const Vertex v : fallout.loss.cut_off)
    (shutdown.vertex[v] ? isolation.inside : isolation.beyond).push_back(v);
  return isolation;
}

}  // namespace detail

Isolation isolate(const Question& question, const std::vector<EdgeId>& edges) {
  return detail::find_isolation(question, detail::Fallout(question, {edges}));
}

}  // namespace nonsep
