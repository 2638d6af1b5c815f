#pragma once

#include <string>

#include "arguments.hpp"
#include "nonsep/report.hpp"

namespace nonsep::cli {

/// The path's ending in lower case, such as "svg". Throws InputError unless it is that of a
/// picture.
std::string picture_format(const std::string& path);

void write_picture(const Arguments& arguments, const Report& report, const Answer& answer);
void write_picture(const Arguments& arguments, const Report& report, const Verdict& verdict);

}  // namespace nonsep::cli
