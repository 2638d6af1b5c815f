// From a layer of tanks or sources to vertices.
#pragma once

#include "network/network_data.hpp"

namespace nonsep::detail {

/// Those of the scenario's tables that are in service. One in the middle of an edge is a new
/// vertex.
std::vector<Vertex> attach_supplies(const Scenario& scenario, NetworkData& network);

/// Whether a row of those tables has one of the values.
bool chooses_a_supply(const Scenario& scenario, const EdgeChoice& choice);

}  // namespace nonsep::detail
