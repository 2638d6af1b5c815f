// From what the page has switched on to the rules, and to the options that give the same.
#pragma once

#include <string>

#include "explorer/request.hpp"

namespace nonsep::detail {

struct ChosenRules {
  Rules rules;
  /// The file and all options, as a command takes them.
  std::string arguments;
  /// The rules lack that of the setup, which is too large to copy for each request.
  bool takes_valve_table = false;
};

ChosenRules choose_rules(const Explorer::Setup& setup, const Request& request);

/// The parameters that stand for the setup's own rules, which the question has.
Explorer::Parameters first_parameters(const Explorer::Setup& setup, const Question& question);

/// The names of those that the file or the setup supports.
std::vector<std::string> offered_switches(const Explorer::Setup& setup);

/// As in "--broken A,B". Empty without values.
std::string list_option(const Terms& terms, const char* option,
                        const std::vector<std::string>& values, const char* prefix = "");

}  // namespace nonsep::detail
