// Random questions about harm, and the comparison of every goal with a front from brute force.
#pragma once

#include "solver/router.hpp"
#include "support/graphs.hpp"
#include "support/harm_brute_force.hpp"

namespace nonsep::testing {

using Points = std::vector<HarmCase::Point>;

/// Mostly of degree three, where routes cut off the most. Lengths are exact, also as doubles.
Graph random_multigraph(Random& random);

struct Drawn {
  HarmCase given;
  Question question;
  /// The question's demand is the case's, divided by this.
  double divisor;

  [[nodiscard]] Amount amount(std::int64_t harm) const {
    return static_cast<double>(harm) / divisor;
  }
};

using Shape = Graph (*)(Random&);

Drawn draw_case(Random& random, bool with_supplies, Shape shape = random_multigraph);

void expect_point(const Drawn& drawn, const Solution& solution, const HarmCase::Point* point);

void check_goals(const Drawn& drawn, detail::Router& router, Vertex source, Vertex target,
                 const Points& front, std::int64_t budget, Method method = Method::automatic);

}  // namespace nonsep::testing
