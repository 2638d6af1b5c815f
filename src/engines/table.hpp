// The lists of engines. Of each list, the first engine that supports a question gets it.
#pragma once

#include <array>

#include "engines/engine.hpp"

namespace nonsep::detail {

extern const BlockEngine::Offer fewest_edges_engine, strip_engine, paper_engine, incremental_engine,
    label_engine;
inline constexpr std::array block_engines{&fewest_edges_engine, &strip_engine, &paper_engine,
                                          &incremental_engine, &label_engine};

extern const RouteEngine::Offer harm_engine, outage_engine;
inline constexpr std::array route_engines{&harm_engine, &outage_engine};

}  // namespace nonsep::detail
