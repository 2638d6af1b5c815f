// Which columns and attributes hold coordinates.
#pragma once

#include <cstdint>
#include <string_view>

namespace nonsep::detail {

enum class Axis : std::uint8_t { none, x, y, longitude, latitude };

Axis axis_of(std::string_view name);

}  // namespace nonsep::detail
