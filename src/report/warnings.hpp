#pragma once

#include <string>
#include <vector>

#include "nonsep/report.hpp"

namespace nonsep::detail {

/// As lines of CSV: the header, and then each customer or vertex that loses service.
std::vector<std::string> whom_to_warn(const Report& report, const Work& work);

}  // namespace nonsep::detail
