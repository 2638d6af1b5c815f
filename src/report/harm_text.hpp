#pragma once

#include <string>

#include "nonsep/report.hpp"

namespace nonsep::detail {

/// Report::text() for a question that counts harm, and for edges that are no path.
std::string harm_text(const Report& report, const Answer& answer);
std::string harm_text(const Report& report, const Verdict& verdict);

}  // namespace nonsep::detail
