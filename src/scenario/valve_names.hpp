// What valves and their edges are called.
#pragma once

#include <string>
#include <vector>

#include "network/network_data.hpp"
#include "nonsep/rules.hpp"

namespace nonsep::detail {

/// "LINK@NODE" for a valve at an end that has a name, and else "LINK@40%". The spot is on the
/// file's edge.
std::string place_name(const NetworkData& network, const Spot& spot);

/// One at each end of each of the file's edges among these, called after the edge.
std::vector<Valve> valves_of_edges(const NetworkData& network, std::vector<EdgeId> edges);

/// From the parts to the file's edges, and back.
Valve on_whole(const Splits& splits, Valve valve);
std::vector<Valve> on_parts(const Splits& splits, std::vector<Valve> valves);

}  // namespace nonsep::detail
