#pragma once

#include <optional>

#include "checker/loss.hpp"
#include "graph/ordered_graph.hpp"

namespace nonsep::detail {

/// The shortest route of all, with the harm that it does. Nothing if there is none. `ordered`
/// spares ordering the question's graph again.
std::optional<Route> find_plain_route(const Question& question, Vertex source, Vertex target,
                                      const OrderedGraph* ordered = nullptr);

/// Throws InternalError unless the solution's routes are what they claim to be. Returns
/// Loss::kept_in_smaller_piece for one of them.
std::optional<Vertex> verify_routes(const Question& question, Vertex source, Vertex target,
                                    const Solution& solution);

/// Throws InternalError if this route beats what the solution claims to have proven.
void verify_against(const Question& question, const Solution& solution, const Route& rival);

}  // namespace nonsep::detail
