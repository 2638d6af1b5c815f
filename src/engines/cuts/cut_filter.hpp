#pragma once

#include <array>
#include <span>
#include <vector>

#include "engines/task.hpp"
#include "graph/breadth_first.hpp"
#include "graph/cut_classes.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// Bans the edges that would make a path contain a cut of two edges, in time proportional to the
/// classes on the tree path Q. By parity a path meets a class K either in K∩Q or in K∖Q, so it may
/// use an edge only if that is alone in its part. With shape points, a chain counts as one edge.
class CutFilter {
 public:
  CutFilter(const OrderedGraph& graph, const CutClasses& classes)
      : graph_(graph), classes_(classes), use_(classes.use), flood_(graph) {}

  /// Returns false if the filter shows at once that there is no safe path.
  bool prepare(const Task& task);

  [[nodiscard]] bool allows(Vertex from, const Arc& arc) const {
    return use_[arc.edge] <= tolerance_ && task_.contains(from, arc);
  }

  /// The cuts that leave no path. Call it when prepare() fails, or no allowed path exists.
  Reason explain();

 private:
  using Use = CutClasses::Use;
  using Pair = std::array<EdgeId, 2>;

  [[nodiscard]] bool on_tree_path(EdgeId edge) const;
  [[nodiscard]] bool is_single_chain(std::uint32_t id, bool on_path) const;
  [[nodiscard]] Pair cut_with(EdgeId edge) const;
  std::vector<EdgeId> banned_around(Vertex origin, std::size_t limit);

  const OrderedGraph& graph_;
  const CutClasses& classes_;
  Task task_{};
  Array<Use> use_;
  Use tolerance_ = Use::always;
  std::vector<EdgeId> tree_path_;       ///< its edges that are in a class, sorted
  std::vector<std::uint32_t> touched_;  ///< the classes whose entries in `use_` were changed
  std::vector<EdgeId> culprits_;
  BreadthFirstSearch flood_;
};

}  // namespace nonsep::detail
