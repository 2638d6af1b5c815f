#pragma once

#include <optional>

#include "graph/packed_graph.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// Whether a Solver for one pair tries the probe before it builds its index.
bool is_worth_a_probe(const Question& question);

/// The shortest safe path, if a small search proves that there is exactly one, which every engine
/// would then find too; see docs/strip-method.md. It holds in any graph, and gives up where the
/// graph is not bushy.
std::optional<Solution> probe(const EdgeList& input, const PackedGraph& packed, Vertex source,
                              Vertex target);

}  // namespace nonsep::detail
