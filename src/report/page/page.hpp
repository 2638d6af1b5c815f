// One HTML text from the files in web/ and their data.
#pragma once

#include <string>

#include "report/map/sheet.hpp"

namespace nonsep::detail {

/// The page that can be mailed. In a build without Leaflet its map is a still picture.
std::string to_page(const Report& report, const Story& story, const Sheet& sheet);

/// The explorer's, which may fetch from its own address, and pictures from `tile_origin`.
std::string to_explorer_page(const std::string& title, const std::string& json,
                             const std::string& tile_origin);

bool has_leaflet();

}  // namespace nonsep::detail
