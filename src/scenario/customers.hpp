// From a layer of points, or a table with coordinates, to vertices on the nearest edges.
#pragma once

#include <optional>
#include <vector>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// Adds the customers to `changed`, a copy of the network's data, with a note. Returns the vertex
/// of each row, which is an old one for a point right on it. Returns nothing, and changes nothing,
/// if the rows have no places, or are the network's own vertices.
std::optional<std::vector<Vertex>> attach_customers(const Network& network,
                                                    const VertexTable& table, bool may_be_vertices,
                                                    NetworkData& changed);

/// Without the customers.
Graph own_graph(const NetworkData& network);

}  // namespace nonsep::detail
