// PROJ, which is loaded when a coordinate system first needs it.
#pragma once

#include "geometry/crs.hpp"

namespace nonsep::detail {

bool has_proj();

struct Reprojection {
  Transform apply;
  /// If not, PROJ knows no shift between the two datums, and points may be some 100 m off.
  bool has_datum_shift;
};

/// Between two names that a Crs has. Nothing if PROJ, which must be there, knows no way.
std::optional<Reprojection> find_reprojection(const std::string& from, const std::string& to);

/// Nothing if PROJ does not know it. A definition that names a file or an address is not looked up.
std::optional<Crs> look_up_crs(const std::string& definition);

}  // namespace nonsep::detail
