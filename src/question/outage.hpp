#pragma once

#include <span>

#include "nonsep/check.hpp"

namespace nonsep::detail {

/// check_edges() for distinct edges. Of equally valuable pieces, that with the earliest of the
/// `ends` is kept; they must include both ends of every edge.
Outage find_outage(const Question& question, std::span<const EdgeId> edges,
                   std::span<const Vertex> ends);

}  // namespace nonsep::detail
