#pragma once

#include <vector>

#include "nonsep/course.hpp"
#include "scenario/overlay.hpp"

namespace nonsep::detail {

/// A place on the course. They follow each other at about the same distance.
struct Fix {
  Point point;
  /// In metres from the start.
  double along;
  /// The course's own point at or before it.
  std::size_t row;
  /// Whether it lies on the straight line between two of the course's points.
  bool is_between;
  /// Whether no way leads here from the fix before.
  bool starts_line = false;
};

/// Averages points that crowd together, and fills in long steps. Throws InputError for points
/// that are scattered rather than a line.
std::vector<Fix> make_fixes(const Overlay& overlay, const Course& course);

}  // namespace nonsep::detail
