// Section 3: the main algorithm (Algorithm 1), and the incremental variant described before it.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "engines/paper/problem.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail::paper {

struct Stages {
  Path first_path;
  std::vector<Path> source_separators;
  std::vector<Path> target_separators;
  Path second_path;
  std::vector<Path> extra_separators;
  Path answer;
  /// One, unless rounding has made the three searches disagree on a near tie.
  std::size_t avoid_calls = 0;
};

/// Three searches and a constant number of linear passes.
Stages solve(const Problem& problem, const Flags& bad, Heap heap);

/// Calls AVOID and adds the separator paths in its result to X, until there are none. Each result
/// that separates is a lower bound, and goes to `go_on`. If that says no, the answer is empty.
Path solve_incrementally(const Problem& problem, const Flags& bad, Heap heap,
                         const std::function<bool(const Path&)>& go_on);

}  // namespace nonsep::detail::paper
