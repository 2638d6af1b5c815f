#include "engines/cuts/cut_pool.hpp"

#include <algorithm>
#include <utility>

namespace nonsep::detail {

void CutPool::reset(const OrderedGraph& graph) {
  graph_ = &graph;
  cuts_.clear();
  prefixes_.clear();
  steps_ = decltype(steps_)();  // clear() would sweep the buckets of a past, large pool
  nodes_.reset(graph.vertex_count());
  remembered_.clear();
  bytes_ = work_ = 0;
}

bool CutPool::learn(std::span<const EdgeId> walk, const Inspection& inspection,
                    const CutFilter& filter, LimitMonitor& monitor) {
  work_ += 16 * walk.size();  // for its inspection
  for (const std::vector<std::uint32_t>& places : inspection.cuts) {
    std::vector<EdgeId> cut;
    std::vector<Prefix> prefixes;
    for (const std::uint32_t place : places) {
      cut.push_back(walk[place]);
      prefixes.push_back(extend(prefixes.empty() ? none : prefixes.back(), walk[place]));
    }
    const bool is_known = std::exchange(prefixes_[prefixes.back()].is_whole_cut, true);
    if (!is_known) cuts_.push_back(std::move(cut));

    // Each prefix is remembered along the walk, up to the cut's next edge.
    for (std::size_t i = 0; i + 1 < places.size(); ++i) {
      const auto stretch =
          std::span(inspection.vertices).subspan(places[i] + 1, places[i + 1] - places[i]);
      if (!remember(stretch, prefixes[i]) || !is_known) continue;
      // The walk shed this prefix by a detour. Doubling the radius ends that game in a few rounds.
      std::uint8_t& times = prefixes_[prefixes[i]].times_shed;
      if (times < 31) ++times;
      remember(surroundings(stretch, std::max(std::size_t{1} << times, stretch.size()), filter),
               prefixes[i]);
      if (bytes_ > monitor.memory_limit() || monitor.must_stop()) return false;
    }
  }
  return true;
}

Prefix CutPool::extend(Prefix prefix, EdgeId edge) {
  std::vector<Step>& steps = steps_[edge];
  for (const Step& step : steps) {
    if (step.from == prefix) return step.to;
  }
  steps.push_back({prefix, size32(prefixes_)});
  prefixes_.push_back({edge, false, 0});
  bytes_ += 2 * (sizeof(Step) + sizeof(Facts) + sizeof(EdgeId));
  return steps.back().to;
}

/// Returns whether that is news to any of the vertices.
bool CutPool::remember(std::span<const Vertex> vertices, Prefix prefix) {
  const std::size_t before = bytes_;
  work_ += 8 * vertices.size();
  for (const Vertex vertex : vertices) {
    Node& node = nodes_[vertex];
    if (node.list == none) {
      node.list = size32(remembered_);
      remembered_.emplace_back();
    }
    std::vector<Prefix>& list = remembered_[node.list];
    const auto place = std::lower_bound(list.begin(), list.end(), prefix);
    if (place != list.end() && *place == prefix) continue;
    list.insert(place, prefix);
    bytes_ += 2 * sizeof(Prefix);
  }
  return bytes_ > before;
}

std::vector<Vertex> CutPool::surroundings(std::span<const Vertex> stretch, std::size_t hops,
                                          const CutFilter& filter) {
  marks_.reset(graph_->vertex_count());
  std::vector<Vertex> found;
  const auto visit = [&](Vertex vertex) {
    if (marks_.touched(vertex)) return;
    marks_[vertex];
    found.push_back(vertex);
  };
  for (const Vertex vertex : stretch) visit(vertex);
  for (std::size_t head = 0; hops > 0 && head < found.size(); --hops) {
    for (const std::size_t end = found.size(); head < end; ++head) {
      const Vertex vertex = found[head];
      for (const Arc& arc : graph_->adjacency[vertex]) {
        if (filter.allows(vertex, arc)) visit(arc.to);
      }
    }
  }
  return found;
}

}  // namespace nonsep::detail
