// Section 6.3, Algorithm 5.
#pragma once

#include <vector>

#include "engines/paper/problem.hpp"

namespace nonsep::detail::paper {

/// The separator paths of three or more edges within a simple path, useful or not: its maximal
/// stretches that alternate between two components of the graph without the path's edges.
std::vector<Path> find_separators_on(const Problem& problem, const Path& path);

}  // namespace nonsep::detail::paper
