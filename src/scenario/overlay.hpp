#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "geometry/crs.hpp"
#include "geometry/point_tree.hpp"

namespace nonsep::detail {

/// Of a table: each with its name, and a value for each row.
using TextColumns = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// The first of these names, which are in lower case, that the table has. Null if it has none.
const std::vector<std::string>* find_column(const TextColumns& columns,
                                            std::initializer_list<std::string_view> names);

/// Points that come from another file than the network.
struct ForeignPoints {
  std::vector<Point> points;
  /// If it is empty, they are in the network's own coordinates.
  std::string crs;
};

/// From "lon" and "lat", or else "x" and "y". A row that has no numbers there gets an unknown one.
std::optional<ForeignPoints> points_in(const TextColumns& columns);

/// Points and the network's edges in one system, which is in degrees if theirs differ.
struct Overlay {
  /// The network must have coordinates.
  Overlay(const Network& network, ForeignPoints foreign);

  /// For each point, on any polyline that is not empty.
  [[nodiscard]] std::vector<std::optional<PointTree::Hit>> nearest() const;
  /// Of the way along its edge, as that is drawn.
  [[nodiscard]] double share_of(const PointTree::Hit& hit) const;
  [[nodiscard]] Box extent() const;
  /// What to do about a point that lies nowhere near the network.
  [[nodiscard]] std::string remedy_for(const Point& point) const;

  std::vector<Point> points;
  /// Per edge.
  std::vector<Polyline> polylines;
  Coordinates coordinates;
  /// In a unit of distance, or 0 if that is not known.
  double metres = 1;
};

}  // namespace nonsep::detail
