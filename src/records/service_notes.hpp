// Attributes that say an edge is not simply one working link. Ignoring them silently could promise
// a redundancy that is not there.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// Whether an attribute of this name may say that something is out of service, or stands for
/// several.
bool tells_of_service(std::string_view attribute);
bool is_out_of_service(std::string_view attribute, std::string_view value);
/// Whether the values tell states apart by codes that only their owner knows.
bool has_unknown_states(std::string_view attribute, const std::vector<std::string>& values);

/// Adds a note and a doubt for each such attribute of the records that says so of some edge.
void note_service(NetworkData& network);

}  // namespace nonsep::detail
