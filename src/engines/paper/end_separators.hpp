// Section 6.2.2, Algorithm 4: the S- and T-separator paths.
#pragma once

#include <vector>

#include "engines/paper/problem.hpp"

namespace nonsep::detail::paper {

/// The normal separator paths r_0..r_k that meet P in P's order and have r_2..r_k on P.
std::vector<Path> find_source_separators(const Problem& problem, const Path& first_path);

/// The normal separator paths r_0..r_k that meet P in P's order and have r_0..r_{k-2} on P.
std::vector<Path> find_target_separators(const Problem& problem, Path first_path);

}  // namespace nonsep::detail::paper
