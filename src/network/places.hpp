#pragma once

#include <string_view>
#include <vector>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// Network::find(). With `suggest`, the error for an unknown name has the nearest one.
Vertex find_vertex(const NetworkData& network, std::string_view name, std::vector<Message>& notes,
                   bool suggest = true);

}  // namespace nonsep::detail
