#pragma once

#include <vector>

#include "engines/errand.hpp"
#include "engines/outage/aftermath.hpp"
#include "engines/outage/low_points.hpp"

namespace nonsep::detail {

/// What is known of every route between two connected vertices before any search.
///
/// A cell is *forced* if every route shuts it; what those cells lose is charged once. The *toll* of
/// another is its demand, and that of the parts that hang on it alone and that no route enters
/// beside it.
class Tolls {
 public:
  Tolls(const OutageIndex& index, const Array<Units>& demand, Vertex source, Vertex target,
        Suspects& suspects);

  Units certain_harm = 0;
  /// Per vertex, without the certain harm.
  Array<Units> at_stake;
  std::vector<char> is_forced;
  std::vector<Units> toll;
  /// Per cell, the nearest other whose toll includes it, or `none`.
  std::vector<Cell> holder;
  /// The cells that hold a root once the forced ones are shut.
  std::vector<Cell> sources;

 private:
  void charge_forced(const OutageIndex& index, const Array<Units>& demand, Suspects& suspects);
  void add_hanging_parts(const OutageIndex& index, std::array<Vertex, 2> ends, Suspects& suspects);
};

}  // namespace nonsep::detail
