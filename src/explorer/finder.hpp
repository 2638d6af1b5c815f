// What lies at a place on the sheet, or within a part of it.
#pragma once

#include <vector>

#include "report/map/sheet.hpp"

namespace nonsep::detail {

class Finder {
 public:
  /// The two must outlive this.
  Finder(const Network& network, const Sheet& sheet);

  /// On an edge of the file, of which some are closed. Nothing if none is within the radius.
  [[nodiscard]] std::optional<Spot> spot_at(const Point& place, double radius,
                                            const std::vector<bool>& is_closed) const;
  /// The nearest junction or end within the radius, or else the nearest vertex.
  [[nodiscard]] Vertex vertex_at(const Point& place, double radius) const;
  /// Of more than `most`, the longest.
  [[nodiscard]] std::vector<EdgeId> edges_in(const Box& box, std::size_t most) const;

 private:
  const NetworkData& network_;
  const Sheet& sheet_;
  std::vector<Box> boxes_;
};

}  // namespace nonsep::detail
