/// \file
/// What an owner should look at in their GIS.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "nonsep/network.hpp"

namespace nonsep {

struct Defect {
  /// "near_miss", "shared_bend", "island", "stray_valve", "doubtful_valve", "doubtful_customer" or
  /// "stray_supply".
  std::string kind;
  /// In the network's coordinates. Nothing if it has no place.
  std::optional<Point> at;
  /// Of the pipe, valve, customer or supply.
  std::string name;
  std::string problem;
  /// From the pipe that `problem` names: in metres, if the coordinates' unit is known.
  std::optional<double> distance = std::nullopt;
};

/// Those of the file and of all that was laid over it, and then the islands.
std::vector<Defect> defects(const Network& network);

}  // namespace nonsep
