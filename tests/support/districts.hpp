// Networks beyond the reach of brute force, for holding two methods against each other.
#pragma once

#include <array>
#include <vector>

#include "support/outage_cases.hpp"

namespace nonsep::testing {

struct Districts {
  Drawn drawn;
  /// The two ends of each district.
  std::vector<std::array<Vertex, 2>> ends;
};

/// 30 to 300 vertices in small districts with few links between them, so that a route cuts off
/// whole districts. In many, several ways lead round one large customer, the shorter ones past more
/// demand. Demands run from 0 to 1,000.
Districts draw_districts(Random& random, bool with_supplies);

}  // namespace nonsep::testing
