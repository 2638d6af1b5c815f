#pragma once

#include <vector>

#include "engines/border/outline.hpp"
#include "support/random.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// Eliminates the sites, each time one whose neighbours lack about the fewest links between them.
/// `order` stays short if some site would have too many neighbours for a Plan.
Steps draw_order(const Outline& outline, Random& random, std::vector<std::uint32_t>& order);

}  // namespace nonsep::detail
