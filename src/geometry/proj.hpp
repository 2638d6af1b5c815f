// PROJ, which is loaded when a coordinate system first needs it.
#pragma once

#include "geometry/crs.hpp"

namespace nonsep::detail {

bool has_proj();

/// Nothing if PROJ does not know it. A definition that names a file or an address is not looked up.
std::optional<Crs> look_up_crs(const std::string& definition);

}  // namespace nonsep::detail
