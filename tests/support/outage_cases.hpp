// Random valves, closed junctions, one-way edges and ties.
#pragma once

#include "support/harm_cases.hpp"
#include "support/outage_brute_force.hpp"

namespace nonsep::testing {

struct Mix {
  bool supplies;
  bool valves;
  bool junctions;
  bool one_way;
  bool ties;

  explicit Mix(unsigned bits)
      : supplies((bits & 1) != 0),
        valves((bits & 2) != 0),
        junctions((bits & 4) != 0),
        one_way((bits & 8) != 0),
        ties((bits & 16) != 0) {}
};

/// Routes along a grid cut off pieces with long rims.
Graph holed_grid(Random& random);

/// To the drawn question too.
OutageCase add_rules(Drawn& drawn, Mix rules, Random& random);

}  // namespace nonsep::testing
