// From what the page has switched on to the rules, and to the options that give the same.
#pragma once

#include <string>

#include "explorer/request.hpp"

namespace nonsep::detail {

/// With a network that has their parts already, so that every view shares its map.
Explorer::Setup with_closed_valves(Explorer::Setup setup);

/// The file and all options, as a command takes them.
std::string arguments_for(const Explorer::Setup& setup, const Request& request);
Rules rules_for(const Explorer::Setup& setup, const Request& request);

/// The parameters that stand for the setup's own rules, which the question has.
Explorer::Parameters first_parameters(const Explorer::Setup& setup, const Question& question);

/// The names of those that the file or the setup supports.
std::vector<std::string> offered_switches(const Explorer::Setup& setup);

/// As in "--broken A,B".
std::string list_option(const Terms& terms, const char* option,
                        const std::vector<std::string>& values, const char* attribute = "");

}  // namespace nonsep::detail
