#pragma once

#include <vector>

#include "engines/outage/tolls.hpp"

namespace nonsep::detail {

/// Some cells that lose this much of the demand at stake, with the forced ones and even without
/// directions.
struct Neck {
  std::vector<Cell> cells;
  Units harm = 0;
};

/// Of the cells that a route shuts, a set that loses at least `wanted` and has none to spare. Its
/// harm is less if they all lose less.
Neck find_neck(const OutageIndex& index, const Tolls& tolls, const Trail& route, Units wanted);

}  // namespace nonsep::detail
