#pragma once

#include <optional>

#include "graph/packed_graph.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// The shortest safe path, if a small search finds it before there is an index; see
/// docs/strip-method.md. It holds in any graph. It gives up where the graph is not bushy.
std::optional<Solution> probe(const EdgeList& input, PackedGraph& packed, Vertex source,
                              Vertex target);

}  // namespace nonsep::detail
