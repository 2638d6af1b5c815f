#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "nonsep/network.hpp"

namespace nonsep::detail {

using Transform = std::function<void(std::span<Point>)>;

/// What matters here about a coordinate reference system.
struct Crs {
  /// "EPSG:32633", or Well-Known Text. Empty if it is not known.
  std::string name;
  bool is_geographic = false;
  bool is_web_mercator = false;
  /// On the ground, once fit() has seen the coordinates. 0 if it is not known, or they are angles.
  double metres_per_unit = 0;
  /// Whether these facts are a guess, since PROJ is not there to ask.
  bool is_guessed = false;
  /// For a projection, and for angles that are no degrees: replaces points by longitude and
  /// latitude.
  Transform to_degrees = nullptr;
  /// In degrees, the south-west and north-east corners of where it is meant to be used.
  std::optional<std::pair<Point, Point>> area = std::nullopt;
  /// Whether its planar lengths are off by more than 1% where fit() has looked.
  bool is_distorted = false;

  /// Compares planar lengths with true ones around some of these points.
  void fit(std::span<const Point> points);
  /// Of a line in planar coordinates: in metres, or in their own unit if that is not known.
  [[nodiscard]] double measure(std::span<const Point> line) const;
  /// Nothing unless it is a guess.
  [[nodiscard]] std::optional<Message> note() const;
};

/// From Well-Known Text, a PROJ string, or a code in any of its spellings.
Crs parse_crs(std::string_view text);

/// Of the network's planar coordinates, on the ground. 0 if it is not known.
double metres_per_unit(const std::string& crs, std::span<const Point> positions);

}  // namespace nonsep::detail
