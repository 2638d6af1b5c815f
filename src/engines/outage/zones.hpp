#pragma once

#include <algorithm>
#include <vector>

#include "engines/outage/cells.hpp"

namespace nonsep::detail {

/// Where a route may still come back to a cell that it has shut. A route that is the shortest
/// within the cells that it shuts leaves one and comes back only by a *detour*: a way that is no
/// longer than staying inside. A cell's *zone* holds the vertices that it touches, and those of its
/// detours.
class Zones {
 public:
  explicit Zones(const Cells& cells);

  [[nodiscard]] bool holds(Cell cell, Vertex vertex) const {
    return is_everywhere_[cell] || std::ranges::binary_search(cells_at_[vertex], cell);
  }
  /// For a zone that was too large to map. detour_cells() then lists nothing.
  [[nodiscard]] bool is_everywhere(Cell cell) const { return is_everywhere_[cell]; }
  [[nodiscard]] bool has_detours(Cell cell) const {
    return is_everywhere(cell) || !detour_cells(cell).empty();
  }
  /// What the cell's detours shut or pass.
  [[nodiscard]] std::span<const Cell> detour_cells(Cell cell) const { return detour_cells_[cell]; }

 private:
  std::vector<bool> is_everywhere_;
  Buckets<Cell> cells_at_;
  Buckets<Cell> detour_cells_;
};

}  // namespace nonsep::detail
