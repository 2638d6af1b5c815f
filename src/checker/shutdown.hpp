// What valves and closed junctions shut, spelt out on the input's edges.
#pragma once

#include <vector>

#include "graph/edge_list.hpp"
#include "nonsep/check.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {

struct Shutdown {
  /// Nothing is shut.
  explicit Shutdown(const EdgeList& graph) : vertex(graph.vertex_count), edge(graph.ends.size()) {}
  /// An edge that is closed shuts nothing else. Throws InputError for what is no edge or vertex.
  Shutdown(const Question& question, const Work& work);

  /// Whether neither the edge nor an end of it is shut.
  [[nodiscard]] bool passes(const EdgeList& graph, EdgeId id) const {
    return !edge[id] && !vertex[graph.ends[id].u] && !vertex[graph.ends[id].v];
  }

  std::vector<bool> vertex;
  /// Wholly or in part.
  std::vector<bool> edge;
  /// By the numbers of Segments. Empty without valves.
  std::vector<bool> segment;
};

}  // namespace nonsep::detail
