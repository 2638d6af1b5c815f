// From a table, a layer of points or some edges to the valves of a question.
#pragma once

#include <string>
#include <vector>

#include "nonsep/rules.hpp"

namespace nonsep::detail {

/// The edge's name, or else its record.
std::string link_name(const Network& network, EdgeId edge);

/// "LINK@NODE" for a valve at an end, and else "LINK@40%".
std::string place_name(const Network& network, const Valve& valve);

/// One at each end of each edge, called after the edge.
std::vector<Valve> valves_of_edges(const Network& network, const std::vector<EdgeId>& edges);

/// One for each row. A row that is left out, with a note, has the edge `none`.
std::vector<Valve> place_valves(const Network& network, const ValveTable& table,
                                std::vector<Message>& notes);

}  // namespace nonsep::detail
