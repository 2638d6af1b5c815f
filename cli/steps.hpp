// The steps that the commands share before they print.
#pragma once

#include <string>

#include "arguments.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/report.hpp"

namespace nonsep::cli {

/// Reads the network, and puts the question that the arguments ask of it.
Report load(const Arguments& arguments, Goal goal);
/// Tells the report's notes on standard error.
void tell_notes(const Report& report);

/// Tells them too.
void add_notes(Report& report, std::vector<Message> notes);

/// For an option such as "--avoid", which its errors name.
std::vector<EdgeId> choose_edges(const Network& network, const char* option,
                                 const std::vector<EdgeChoice>& choices);

/// The same error, for a place, and with the vertices by their names in the network.
InputError located(const InputError& error, const std::string& place, const Terms& terms);

/// The same command, but for the route that does least harm. Empty if the result is no "none" that
/// this would mend.
std::string least_harm_command(const Arguments& arguments, const Result& result);

}  // namespace nonsep::cli
