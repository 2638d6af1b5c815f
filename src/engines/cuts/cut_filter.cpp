#include "engines/cuts/cut_filter.hpp"

#include <algorithm>
#include <limits>

#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

template <class T>
void sort_unique(std::vector<T>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace

bool CutFilter::prepare(const Task& task) {
  for (const std::uint32_t id : touched_) {
    for (const EdgeId edge : classes_.members[id]) use_[edge] = classes_.use[edge];
  }
  task_ = task;
  tolerance_ = task.question->shape_points() ? Use::with_shape_points : Use::always;
  tree_path_ = classes_.tree_path(graph_, task.leg.entry, task.leg.exit);
  std::erase_if(tree_path_, [&](EdgeId edge) { return classes_.class_of[edge] == none; });
  std::sort(tree_path_.begin(), tree_path_.end());
  touched_.clear();
  for (const EdgeId edge : tree_path_) touched_.push_back(classes_.class_of[edge]);
  sort_unique(touched_);

  culprits_.clear();
  for (const std::uint32_t id : touched_) {
    const std::span<const EdgeId> members = classes_.members[id];
    const std::array<bool, 2> single{is_single_chain(id, false), is_single_chain(id, true)};
    std::array<EdgeId, 2> sample{none, none};
    for (const EdgeId edge : members) {
      const std::size_t part = on_tree_path(edge) ? 1 : 0;
      use_[edge] = single[part] ? Use::always : Use::never;
      sample[part] = edge;
    }
    if (!single[0] && !single[1]) {
      culprits_.assign(sample.begin(), sample.end());
      return false;
    }
  }
  // The main search starts at the exit, and would cover the whole block to learn this.
  constexpr std::size_t nearby = 64;
  culprits_ = banned_around(task.leg.entry, nearby);
  return culprits_.empty();
}

bool CutFilter::on_tree_path(EdgeId edge) const {
  return std::binary_search(tree_path_.begin(), tree_path_.end(), edge);
}

/// Whether one part of a class holds at most one chain.
bool CutFilter::is_single_chain(std::uint32_t id, bool on_path) const {
  int chain_ends = 0;
  for (const EdgeId edge : classes_.members[id]) {
    if (on_tree_path(edge) != on_path) continue;
    for (const Vertex end : {graph_.ends[edge].u, graph_.ends[edge].v}) {
      chain_ends += task_.is_shape_point(end) ? 0 : 1;
    }
  }
  return chain_ends <= 2;
}

/// The banned edges that wall `origin` in, if at most `limit` vertices are within and the leg's
/// other end is not. Else nothing.
std::vector<EdgeId> CutFilter::banned_around(Vertex origin, std::size_t limit) {
  const auto may_use = [&](Vertex from, const Arc& arc) {
    return flood_.reached().size() <= limit && allows(from, arc);
  };
  std::vector<EdgeId> wall;
  const Vertex other = origin == task_.leg.entry ? task_.leg.exit : task_.leg.entry;
  if (flood_.run(origin, other, may_use, wall) || flood_.reached().size() > limit) return {};
  for (const Vertex vertex : flood_.reached()) {
    for (const Arc& arc : graph_.adjacency[vertex]) {
      if (!flood_.has_reached(arc.to) && task_.contains(vertex, arc)) wall.push_back(arc.edge);
    }
  }
  return wall;
}

/// A banned edge, and an edge of another chain that a path cannot help taking with it.
CutFilter::Pair CutFilter::cut_with(EdgeId edge) const {
  std::vector<EdgeId> chain{edge};
  for (Vertex end : {graph_.ends[edge].u, graph_.ends[edge].v}) {
    for (EdgeId last = edge; task_.is_shape_point(end);) {
      const std::span<const Arc> arcs = graph_.adjacency[end];
      const Arc& onward = arcs[arcs[0].edge == last ? 1 : 0];
      chain.push_back(last = onward.edge);
      end = onward.to;
    }
  }
  std::sort(chain.begin(), chain.end());
  // Edges with close numbers are close in the graph, and make the clearest message.
  EdgeId partner = none;
  const auto gap = [&](EdgeId other) { return std::max(other, edge) - std::min(other, edge); };
  for (const EdgeId other : classes_.members[classes_.class_of[edge]]) {
    if (on_tree_path(other) == on_tree_path(edge) &&
        !std::binary_search(chain.begin(), chain.end(), other) &&
        (partner == none || gap(other) < gap(partner))) {
      partner = other;
    }
  }
  if (partner == none) throw InternalError("a banned edge is in no cut of two edges");
  const auto [low, high] = std::minmax(graph_.input_edge[edge], graph_.input_edge[partner]);
  return {low, high};
}

Reason CutFilter::explain() {
  if (culprits_.empty()) {
    // The smaller side has the shorter story, so grow both until one is walled in.
    for (std::size_t limit = 64; culprits_.empty(); limit *= 4) {
      culprits_ = banned_around(task_.leg.exit, limit);
      if (culprits_.empty()) culprits_ = banned_around(task_.leg.entry, limit);
      if (culprits_.empty() && limit > graph_.vertex_count()) {
        throw InternalError("the filter was asked to explain a pair that it lets through");
      }
    }
  }
  Reason reason;
  reason.kind = Reason::Kind::two_edge_cuts;
  for (const EdgeId edge : culprits_) reason.cuts.push_back(cut_with(edge));
  sort_unique(reason.cuts);
  return reason;
}

}  // namespace nonsep::detail
