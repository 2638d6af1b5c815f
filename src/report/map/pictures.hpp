#pragma once

#include <string>

#include "report/map/sheet.hpp"

namespace nonsep::detail {

std::string to_svg(const Report& report, const Story& story, const Sheet& sheet);
/// Throws InputError if the network has no coordinates.
std::string to_geojson(const Report& report, const Story& story);

}  // namespace nonsep::detail
