// The likeliest places of a course's fixes on the network: a hidden Markov model after Newson and
// Krumm (2009), with a state for being off the network.
#pragma once

#include <vector>

#include "course/fixes.hpp"
#include "graph/adjacency.hpp"

namespace nonsep::detail {

/// In metres: noise can lead this far into an edge that the course does not take.
inline constexpr double noise_reach = 30;

/// Along an edge, in metres from its first end.
struct Stride {
  EdgeId edge;
  double from;
  double to;

  [[nodiscard]] double length() const { return std::abs(to - from); }
};

struct Placed {
  bool is_off = true;
  /// From its edge, in metres.
  double offset = 0;
  /// From the fix before. Empty if either is off the network.
  std::vector<Stride> way;
};

/// What a course is matched to. Both lists are per edge.
struct Streets {
  const EdgeList& graph;
  const Adjacency& arcs;
  /// In metres.
  std::vector<double> lengths;
  std::vector<bool> is_tunnel;
};

/// One for each fix. Between two distant points it takes only edges that follow the straight line,
/// or else a tunnel, where a receiver has no signal.
std::vector<Placed> place_fixes(const Overlay& overlay, const Streets& streets,
                                std::span<const Fix> fixes);

}  // namespace nonsep::detail
