/// \file
/// Facts about a graph's shape. Both functions take linear time.
#pragma once

#include <cstddef>
#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/solver.hpp"

namespace nonsep {

/// A graph is chordal if every cycle of four or more vertices has a chord.
struct Chordality {
  bool chordal = true;
  /// If chordal: all vertices, such that the later neighbours of each are pairwise adjacent.
  std::vector<Vertex> elimination_order;
  /// If not: four or more vertices, in order, that form a cycle without a chord.
  std::vector<Vertex> chordless_cycle;
};

/// Maximum cardinality search (Tarjan and Yannakakis, 1984), with a proof either way.
Chordality chordality(const Graph& graph);

struct Structure {
  std::size_t loops = 0;
  std::size_t parallel_edges = 0;  ///< edges beyond the first between two vertices
  std::size_t components = 0;
  std::size_t bridges = 0;
  std::size_t blocks = 0;  ///< biconnected components, bridges included
  std::size_t chordal_blocks = 0;
};

/// The counts for the Solver's graph.
Structure structure(const Solver& solver);

}  // namespace nonsep
