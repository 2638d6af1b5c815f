// The valves of some rules, in their states.
#pragma once

#include "network/network_data.hpp"
#include "nonsep/rules.hpp"

namespace nonsep::detail {

/// Gives the network's question those that can be shut, and cuts a closed part into the edge of
/// each that is closed. Returns the closed edges among them that the rules restore.
std::vector<EdgeId> take_valves(const Rules& rules, NetworkData& network);

}  // namespace nonsep::detail
