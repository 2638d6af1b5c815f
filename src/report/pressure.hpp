// What a simulator has found, in words and in JSON.
#pragma once

#include <string>
#include <vector>

#include "report/network_json.hpp"

namespace nonsep::detail {

/// As in "12.4 m".
std::string pressure_text(double metres);
/// As in "below 14.06 m at the start". The report has a simulator, here and below.
std::string below_minimum(const Report& report);
/// As in "3 vertices with 2 L/s fall below 14.06 m at the start", or "not confirmed: ...".
std::string pressure_verdict(const Report& report, const Confirmation& confirmed);
/// For a column: the demand of the low, or that it is not known.
std::string low_cell(const Report& report, const Confirmation& confirmed);
std::vector<Confirmation::Low> lowest_first(const Confirmation& confirmed);

/// The member "confirmed".
void write_confirmed(NetworkJson& json, const Confirmation& confirmed);
/// To the millimetre.
double rounded_pressure(double metres);

}  // namespace nonsep::detail
