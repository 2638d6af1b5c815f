/// \file
/// A line that somebody has drawn or recorded, and the edges that it follows.
#pragma once

#include <string>
#include <vector>

#include "nonsep/network.hpp"

namespace nonsep {

struct Course {
  /// Stands for the course in messages.
  std::string file;
  /// In order. Without a `crs` they are in the network's own coordinates.
  std::vector<Point> points;
  std::string crs = {};
  /// In ascending order, the points that start a line of their own, which no way joins to the last.
  std::vector<std::size_t> breaks = {};
};

/// Its distances are in metres.
struct CourseMatch {
  /// A stretch of the course that no edge was taken for.
  struct Stretch {
    /// Along the course.
    double from = 0;
    double to = 0;
    /// In the course's own coordinates.
    Point start;
    Point end;
    /// Whether the course has no points there, rather than points that are off the network.
    bool is_gap = false;
  };

  /// As they are passed, so laps repeat them, and an unmatched stretch lies between two.
  std::vector<Vertex> path;
  /// Each once, as they are first taken.
  std::vector<EdgeId> edges;
  /// Of the course with its noise smoothed, and of what was matched.
  double length = 0;
  double matched = 0;
  /// From the matched points to their edges: the median and the most.
  double offset = 0;
  double largest_offset = 0;
  std::vector<Stretch> unmatched;
};

/// The likeliest edges, for points that are up to about 30 m off; docs/places.md has the method.
/// Throws InputError if the network has no coordinates, or no edge is matched.
/// The unit of planar coordinates that state none is taken from the lengths, or else is the metre.
CourseMatch match_course(const Network& network, const Course& course);

}  // namespace nonsep
