#pragma once

#include <vector>

#include "engines/ledger.hpp"
#include "engines/outage/outage_pair.hpp"

namespace nonsep::detail {

/// Per edge, a price that no tight route undercuts if it takes the edge. Its harm is
/// `unlimited_harm` if none can. Without `has_tolls`, it is otherwise 0.
std::vector<Price> least_prices_by_edge(const OutagePair& pair, bool has_tolls);

}  // namespace nonsep::detail
