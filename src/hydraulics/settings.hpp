// Pressures and times, from and to words.
#pragma once

#include <cstdint>
#include <string>

#include "nonsep/confirm.hpp"

namespace nonsep::detail {

/// Throws InputError for a window or a minimum that is none.
void validate(const Hydraulics& hydraulics);

std::int64_t seconds_of(double hours);
/// As in "6:30".
std::string clock_text(std::int64_t seconds);

}  // namespace nonsep::detail
