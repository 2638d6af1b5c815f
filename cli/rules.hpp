#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"
#include "nonsep/rules.hpp"

namespace nonsep::cli {

/// Tells ATTR=V1,V2 from a word or a file's name.
bool is_edge_choice(const std::string& value);

/// What --valves and its like say. Nothing if none is given.
std::optional<Rules> given_rules(const Arguments& arguments, const Network& network,
                                 std::vector<Message>& notes);

}  // namespace nonsep::cli
