#pragma once

#include <span>

#include "network/network_data.hpp"

namespace nonsep::detail {

/// A place on an edge, at a share of the way as it is drawn.
struct Tap {
  EdgeId edge;
  double share;
};

/// Gives `changed`, a copy of the network's data, a vertex without demand at each tap. Lengths,
/// shapes and rules pass to the parts. The taps are in ascending order, and on open edges.
void split_edges(const Network& network, std::span<const Tap> taps, NetworkData& changed);

}  // namespace nonsep::detail
