// Section 3, Algorithm 1, lines 2-3 and 5-6: the two paths along which separator paths are sought.
#pragma once

#include <span>

#include "engines/paper/problem.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail::paper {

/// P: the shortest path that visits no bad vertex.
Path find_first_path(const Problem& problem, const Flags& bad, Heap heap);

/// P0: the shortest path in G0, which also lacks the tails of the S-separator paths and the heads
/// of the T-separator paths.
Path find_second_path(const Problem& problem, const Flags& bad,
                      std::span<const Path> source_separators,
                      std::span<const Path> target_separators, Heap heap);

}  // namespace nonsep::detail::paper
