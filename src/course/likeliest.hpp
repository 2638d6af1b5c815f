// The likeliest places of a course's fixes on the network: a hidden Markov model after Newson and
// Krumm (2009), with a state for being off the network.
#pragma once

#include <vector>

#include "course/fixes.hpp"
#include "graph/adjacency.hpp"

namespace nonsep::detail {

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

/// One for each fix. `lengths` has those of the overlay's courses, in metres.
std::vector<Placed> place_fixes(const Overlay& overlay, const EdgeList& graph,
                                std::span<const double> lengths, std::span<const Fix> fixes);

}  // namespace nonsep::detail
