#pragma once

#include <utility>
#include <vector>

#include "rank/share.hpp"

namespace nonsep::detail {

/// In linear time, the edges whose loss alone does harm, with who is lost. For a question without
/// outage rules, where only a bridge can.
std::vector<std::pair<EdgeId, Share>> harmful_bridges(const Question& question);

}  // namespace nonsep::detail
