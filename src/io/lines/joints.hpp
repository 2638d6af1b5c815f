// Where lines meet, by their coordinates alone.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/point_tree.hpp"

namespace nonsep::detail {

/// Moves each end onto the other ends within the tolerance and then onto the nearest line that
/// passes within it. Returns how many ends moved.
std::size_t snap_ends(std::vector<Polyline>& lines, Coordinates coordinates, double tolerance);

/// Lines, cut at each point that they share.
struct Joined {
  std::vector<Point> vertices;
  std::vector<Polyline> pieces;
  std::vector<Ends> ends;
  std::vector<std::uint32_t> line_of;  ///< per piece
  /// Lines and pieces that were left out, since they retrace another.
  std::size_t retraced = 0;
  /// Pieces that do so too, but were kept for being in another state.
  std::size_t relaid = 0;
  /// Points where lines pass each other on different levels.
  std::size_t flyovers = 0;
  /// Points that lines with a common end share, and where they are not joined, each with one of
  /// those.
  std::vector<std::pair<Point, std::uint32_t>> shared_bends;
};

/// Lines that pass through a point are joined there only if their `levels` are equal. A new pipe
/// may lie just where an abandoned one does, so a line retraces only one with the same `states`.
Joined join_lines(const std::vector<Polyline>& lines, std::span<const std::uint32_t> levels,
                  std::span<const std::uint32_t> states, Coordinates coordinates,
                  bool keeps_retraced);

struct NearMiss {
  Vertex vertex;
  std::uint32_t piece;
  double distance;
};

/// The vertices that lie much closer to another piece than their own pieces are long.
std::vector<NearMiss> find_near_misses(const Joined& joined, Coordinates coordinates);

}  // namespace nonsep::detail
