// Which columns and attributes hold coordinates, and how people write those.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "nonsep/read_options.hpp"

namespace nonsep::detail {

enum class Axis : std::uint8_t { neither, x, y, longitude, latitude };

Axis axis_of(std::string_view name);

/// Nothing if the number has no mark, or if that may part thousands, as in "1,234".
std::optional<Decimal> decimal_mark_in(std::string_view number);

/// It may have groups of thousands. Unless the mark is given, a single one is the decimal mark.
std::optional<double> parse_coordinate(std::string_view number, Decimal mark);

}  // namespace nonsep::detail
