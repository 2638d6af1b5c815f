// The steps that the commands share before they print.
#pragma once

#include <string>

#include "arguments.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/report.hpp"

namespace nonsep::cli {

/// Reads the network, and puts the question that the arguments ask of it.
Report load(const Arguments& arguments, Goal goal);
/// Tells the notes of its reading on standard error.
void tell_notes(const Report& report);

/// The same error, for a place, and with the vertices by their names in the network.
InputError located(const InputError& error, const std::string& place, const Terms& terms);

/// One pair, answered and checked.
struct Outcome {
  Report report;
  Solver solver;
  Answer answer;
};

Outcome ask(const Arguments& arguments, Goal goal);

}  // namespace nonsep::cli
