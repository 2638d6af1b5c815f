#pragma once

#include <string>

#include "nonsep/report.hpp"

namespace nonsep::detail {

/// All that the question states, in sentences. A list has at most `most` names.
std::string rules_in_words(const Report& report, std::size_t most);

}  // namespace nonsep::detail
