// Section 6.2.1, Algorithm 3.
#pragma once

#include "engines/paper/problem.hpp"

namespace nonsep::detail::paper {

/// The middle vertices of the traversable separator paths of two edges: those with two edges in a
/// block between S and T, other than the vertices where a path enters and leaves that block.
Flags find_bad_vertices(const Problem& problem);

}  // namespace nonsep::detail::paper
