#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "geometry/crs.hpp"
#include "geometry/point_tree.hpp"
#include "network/network_data.hpp"
#include "scenario/columns.hpp"

namespace nonsep::detail {

/// Points in the network's own coordinates, and the lines that they may go to.
class Overlay {
 public:
  using Hit = PointTree::Hit;

  /// With a line for each of the file's edges.
  Overlay(const NetworkData& network, ForeignPoints foreign);

  /// For each of these rows, on any line that is usable.
  [[nodiscard]] std::vector<std::optional<Hit>> nearest(
      std::span<const std::size_t> rows,
      const std::function<bool(EdgeId)>& is_usable = nullptr) const;
  /// The same among some lines.
  [[nodiscard]] std::vector<std::optional<Hit>> nearest_among(std::span<const std::size_t> rows,
                                                              std::span<const EdgeId> edges) const;
  /// Of the way along its line.
  [[nodiscard]] double share_of(const Hit& hit) const;

  /// So many metres, in the unit of distance. If that is not known, a share of the median line
  /// stands in for them.
  [[nodiscard]] double span_of(double in_metres, double share) const;
  /// Whether a point that is so far away can only be a mistake.
  [[nodiscard]] bool is_lost(std::size_t row, double away) const;
  [[nodiscard]] bool looks_swapped(std::size_t row) const;
  /// What to do about a point that lies nowhere near the network.
  [[nodiscard]] Phrase remedy_for(std::size_t row, bool is_from_file = true) const;

  ForeignPoints given;
  /// Unknown for those that have no place here.
  std::vector<Point> points;
  std::vector<Polyline> polylines;
  Coordinates coordinates;
  /// In a unit of distance, or 0 if that is not known.
  double metres = 1;
  /// Why none of the points can be placed, if that is so.
  std::optional<Message> refusal;
  std::optional<Message> note;

 private:
  void bring_over(const NetworkData& network);
  [[nodiscard]] bool are_degrees() const;

  Box extent_;
  Transform transform_;
  /// For long lines: the length up to each of their points.
  std::unordered_map<std::uint32_t, std::vector<double>> walked_;
};

}  // namespace nonsep::detail
