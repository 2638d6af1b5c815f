// --confirm and --export.
#pragma once

#include "arguments.hpp"
#include "nonsep/report.hpp"

namespace nonsep::cli {

/// With the places where `pip install owa-epanet` or `make demo` may have put EPANET.
Hydraulics hydraulics_for(const Arguments& arguments);

/// Gives the report its simulator, or else the note that pressure is not checked.
void prepare_confirming(const Arguments& arguments, Report& report);

/// If --export asks for it.
void write_model(const Arguments& arguments, Report& report, const Work& work);

}  // namespace nonsep::cli
