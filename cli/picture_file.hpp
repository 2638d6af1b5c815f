#pragma once

#include <string>

#include "arguments.hpp"
#include "nonsep/report.hpp"

namespace nonsep::cli {

/// The path's ending in lower case, such as "svg". Throws InputError unless it is that of a
/// picture.
std::string picture_format(const std::string& path);

/// Throws InputError if it is not installed, or fails.
std::string run_graphviz(const std::string& format, const std::string& dot);

/// These write each file that --draw names. The last draws the network alone.
void write_pictures(const Arguments& arguments, const Report& report, const Answer& answer);
void write_pictures(const Arguments& arguments, const Report& report, const Verdict& verdict);
void write_pictures(const Arguments& arguments, const Report& report, const Ranking& ranking);
void write_pictures(const Arguments& arguments, const Report& report);

}  // namespace nonsep::cli
