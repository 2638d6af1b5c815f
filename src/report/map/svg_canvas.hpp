#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/geometry.hpp"
#include "report/map/inks.hpp"

namespace nonsep::detail {

/// SVG elements in pixels, and the room that they take up, so that labels keep clear of them.
class SvgCanvas {
 public:
  /// An estimate on the wide side, since the viewer picks the font.
  static double text_width(std::string_view text, const Ink& font);
  static std::string number(double value);

  void raw(std::string_view markup) { svg_ += markup; }
  /// Several lines as one element.
  void lines(std::span<const std::vector<Point>> polylines, const Ink& style);
  void mark(const Point& place, double radius, const Ink& style, std::string_view tooltip = {});
  /// From the left end of its baseline.
  void text(const Point& start, std::string_view text, const Ink& font, bool has_halo = false);

  /// No label will cover it.
  void reserve(const Box& box) { taken_.push_back(box); }
  void reserve(const Point& centre, double radius);
  /// Labels cover these only if they have no other room.
  void discourage(std::span<const std::vector<Point>> polylines);
  /// Writes the text beside the point, if there is room within the frame.
  void label(const Point& point, double gap, std::string_view text, const Ink& font,
             const Box& frame);

  std::string take() && { return std::move(svg_); }

 private:
  void close(std::string_view tag, const Ink& style, std::string_view tooltip);

  std::string svg_;
  std::vector<Box> taken_;
  std::vector<Box> written_;
  std::vector<Point> busy_;
};

}  // namespace nonsep::detail
