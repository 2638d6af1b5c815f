// The paper's two methods, which take all blocks between the end points at once.
#pragma once

#include "engines/table.hpp"
#include "nonsep/paper.hpp"

namespace nonsep::detail {

/// All but the result. The job's legs are chordal, and none is a bridge.
PaperStages find_paper_stages(const Decomposition& parts, const Job& job);

}  // namespace nonsep::detail
