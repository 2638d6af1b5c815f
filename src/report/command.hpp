#pragma once

#include <string>

#include "nonsep/report.hpp"

namespace nonsep::detail {

/// As in "3,7,9", for route_along().
std::string spell_route(const Network& network, std::span<const EdgeId> edges);

/// The one that gives exactly this outage, without a search. Empty without Report::arguments().
std::string command_for(const Report& report, const Work& work);
std::string command_for(const Report& report, const Ranking& ranking);

}  // namespace nonsep::detail
