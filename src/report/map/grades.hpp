#pragma once

#include "report/map/plate.hpp"

namespace nonsep::detail {

/// Colours the edges or the valves by the story's ranking, and pins the worst.
void add_grades(const Report& report, const Story& story, const Sheet& sheet, Plate& plate);

/// Where a row's valve is, or the middle of its edges. The row must do harm.
Point place_of(const Report& report, const Story& story, const Sheet& sheet,
               const Ranking::Row& row);

/// What the explorer switches on to show the row's outage.
std::vector<Setting> toggles_for(const Report& report, const Ranking& ranking,
                                 const Ranking::Row& row);

}  // namespace nonsep::detail
