// Tables that are no lists of edges, known by their shape alone.
#pragma once

#include "io/text.hpp"

namespace nonsep::detail {

/// Rows of "source kind target...", as Cytoscape writes them.
bool is_sif(const Text& text);

/// A square of numbers, with the same labels above it and beside it, or else with a diagonal of
/// zeros.
bool is_matrix(const Text& text);

}  // namespace nonsep::detail
