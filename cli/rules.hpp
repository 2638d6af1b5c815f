#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"

namespace nonsep::cli {

/// Tells ATTR=V1,V2 from a word or a file's name.
bool is_edge_choice(const std::string& value);

/// The network with what --valves and its like say.
Network with_given_rules(const Arguments& arguments, const Network& network,
                         std::vector<Message>& notes);

}  // namespace nonsep::cli
