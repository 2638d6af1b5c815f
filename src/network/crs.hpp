#pragma once

#include <string>
#include <string_view>

namespace nonsep::detail {

/// What matters here about a coordinate reference system.
struct Crs {
  /// "EPSG:32633", or Well-Known Text. Empty if it is not known.
  std::string name;
  bool is_geographic = false;
  /// Its lengths are too long by a factor that depends on the latitude.
  bool is_web_mercator = false;
  /// 0 if it is not known, or the coordinates are degrees.
  double metres_per_unit = 0;
};

/// From Well-Known Text, a PROJ string, or an EPSG code in any of its spellings. Of the codes, only
/// the most common are known for more than their name.
Crs parse_crs(std::string_view text);

}  // namespace nonsep::detail
