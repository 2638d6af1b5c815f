#pragma once

#include "checker/verify.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// A verified answer beside the user's own, whatever method that had.
inline Solution solve_to_compare(const Question& question, Vertex source, Vertex target,
                                 Options options) {
  constexpr double default_seconds = 5;
  options.method = Method::automatic;
  options.time_limit = options.time_limit.value_or(default_seconds);
  Solution solution = Query(Solver(question)).solve(source, target, options);
  verify_routes(question, source, target, solution);
  return solution;
}

}  // namespace nonsep::detail
