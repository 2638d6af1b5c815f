// Compares the solver with brute force.
#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <vector>

#include "solver/router.hpp"
#include "support/brute_force.hpp"
#include "support/graphs.hpp"

namespace nonsep::testing {

/// One way to run the solver.
struct Variant {
  Options options;
  detail::Tuning tuning = {};
};

/// How demanding the cases were.
struct Tally {
  int pairs = 0;
  int with_path = 0;
  int longer_than_plain = 0;
  int several_rounds = 0;
  std::size_t mended_stretches = 0;
  std::size_t sweep_answers = 0;
  std::size_t sat_answers = 0;
};

/// Equal up to the rounding of sums of doubles.
bool is_close(double a, double b);

/// Checks shortest_path() and any_path() on all pairs, under each setup.
::testing::AssertionResult agrees_with_brute_force(const Graph& graph, bool shape_points,
                                                   const std::vector<Variant>& setups,
                                                   Tally& tally);

}  // namespace nonsep::testing
