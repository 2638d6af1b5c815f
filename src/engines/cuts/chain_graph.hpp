#pragma once

#include <vector>

#include "engines/cuts/cut_filter.hpp"
#include "engines/findings.hpp"
#include "engines/task.hpp"
#include "graph/adjacency.hpp"

namespace nonsep::detail {

/// One block as a small multigraph of its own, for the stages that take over when the label search
/// stalls. Each chain of two-edge vertices is one chain, which a path takes whole or not at all.
struct ChainGraph {
  struct Chain {
    Arc first;  ///< its first edge in the OrderedGraph, leaving the junction `ends[chain].u`
    Cost cost;
    bool usable;
    bool doubled;
  };

  static constexpr Vertex entry = 0;
  static constexpr Vertex exit = 1;

  Task task;
  std::vector<Vertex> junctions;  ///< the OrderedGraph's vertex for each vertex here
  std::vector<Ends> ends;
  std::vector<Chain> chains;
  std::vector<std::uint32_t> chain_of_edge;  ///< `none` outside the block
  Adjacency adjacency;

  ChainGraph(const Task& question, const CutFilter& filter);

  /// The OrderedGraph's edges of a path from entry to exit within the chosen chains. Those must
  /// meet the two an odd number of times, and every other junction an even number.
  [[nodiscard]] std::vector<EdgeId> path_within(const std::vector<bool>& chosen) const;
};

}  // namespace nonsep::detail
