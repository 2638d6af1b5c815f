#pragma once

#include <array>
#include <vector>

#include "graph/adjacency.hpp"
#include "nonsep/question.hpp"

namespace nonsep::detail {

using Cell = std::uint32_t;

/// The network in the pieces that are shut as a whole. With valves, a cell is a segment. Closed
/// junctions act as a valve in the middle of each edge, and a crossing as one at each end beside
/// it. With neither rule, each vertex and each edge is a cell.
///
/// Under both rules at once, a junction beyond a valve is shut without its segment. It then also
/// has a *junction cell*, which is linked to nothing.
struct Cells {
  explicit Cells(const Question& question);

  /// Calls `shut(cell)` for what the step shuts, in the order in which it meets them.
  template <class Shut>
  void each_shut(Vertex from, const Arc& step, const Shut& shut) const {
    const bool is_forward = graph.ends[step.edge].u == from;
    const auto [first, second] = of_edge[step.edge];
    shut(is_forward ? first : second);
    if (first != second) shut(is_forward ? second : first);
    if (junction_of.empty()) return;
    for (const Vertex end : {from, step.to}) {
      if (junction_of[end] != none) shut(junction_of[end]);
    }
  }
  /// The cell that the step ends in.
  [[nodiscard]] Cell last_of(const Arc& step) const {
    return of_edge[step.edge][graph.ends[step.edge].u == step.to ? 0 : 1];
  }
  /// The node of `passages` for a cell. A vertex is its own node.
  [[nodiscard]] std::uint32_t node_of(Cell cell) const { return graph.vertex_count + cell; }

  const EdgeList& graph;
  /// The edges that a route may take.
  Adjacency roads;
  Cell count = 0;
  std::vector<Cell> of_vertex;
  /// At its first end and at its second. `none` for a closed edge.
  std::vector<std::array<Cell, 2>> of_edge;
  /// Per vertex, its junction cell or `none`. Empty if there are no such cells.
  std::vector<Cell> junction_of;
  /// Between cells, the ways of service, whatever their direction.
  Adjacency links;
  /// Between vertices and cells, the ways of a route. It passes a vertex without shutting its cell.
  Adjacency passages;
  /// Whether a route shuts just its own vertices, so that it never comes back to a cell.
  bool are_junctions = false;
};

}  // namespace nonsep::detail
