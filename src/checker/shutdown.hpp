// What valves and closed junctions shut, spelt out on the input's edges.
#pragma once

#include <span>
#include <vector>

#include "graph/edge_list.hpp"
#include "nonsep/question.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {

struct Shutdown {
  /// Nothing is shut.
  explicit Shutdown(const EdgeList& graph)
      : vertex(graph.vertex_count), half(2 * graph.ends.size()) {}
  /// By taking out these edges. One that is closed shuts nothing else.
  Shutdown(const Question& question, std::span<const EdgeId> edges);

  [[nodiscard]] bool has_half(EdgeId edge, std::size_t side) const {
    return half[(2 * std::size_t{edge}) + side];
  }
  [[nodiscard]] bool has_edge(EdgeId edge) const { return has_half(edge, 0) || has_half(edge, 1); }

  std::vector<bool> vertex;
  std::vector<bool> half;
};

}  // namespace nonsep::detail
