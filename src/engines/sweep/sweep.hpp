#pragma once

#include <cstddef>

#include "engines/cuts/chain_graph.hpp"
#include "engines/limit_monitor.hpp"

namespace nonsep::detail {

/// Settles a narrow block exactly by dynamic programming along it, however many cuts it has. Leaves
/// `findings` as it is if the block is too wide for `state_limit` states in all, or time runs out.
void sweep(const ChainGraph& graph, std::size_t state_limit, LimitMonitor& monitor,
           Findings& findings);

}  // namespace nonsep::detail
