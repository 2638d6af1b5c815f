#pragma once

#include "network/network_data.hpp"

namespace nonsep::detail {

/// find_edges(), but as the file has them, and without sorting.
std::vector<EdgeId> find_whole_edges(const NetworkData& network, const EdgeChoice& choice);

/// In ascending order, the file's edges that have this name, or else have it in another letter
/// case.
std::vector<EdgeId> edges_called(const NetworkData& network, std::string_view name);

/// An edge that is called after its ends, as "4-9" is, answers to "9-4" too. Empty for any other.
std::string reversed_name(const NetworkData& network, EdgeId record, std::string_view name);

}  // namespace nonsep::detail
