// From a layer of points, or a table with coordinates, to vertices on the edges.
#pragma once

#include <optional>
#include <vector>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// Adds the customers to the network, with notes. Returns them without their demand. One right on a
/// vertex has that. Returns nothing, and changes nothing, if the rows have no places, or are the
/// network's own vertices.
std::optional<Customers> attach_customers(const VertexTable& table, const Scenario& scenario,
                                          bool may_be_vertices, NetworkData& network);

/// Without the taps.
Graph own_graph(const NetworkData& network);

}  // namespace nonsep::detail
