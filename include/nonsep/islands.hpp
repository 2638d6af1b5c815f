/// \file
/// The pieces that a network falls into.
#pragma once

#include <vector>

#include "nonsep/network.hpp"

namespace nonsep {

/// Vertices that are joined to each other, whatever the directions, but not to the main piece.
struct Island {
  /// These two are in ascending order.
  std::vector<Vertex> vertices;
  std::vector<Vertex> supplies;
  Amount demand;
};

/// In near-linear time, the pieces that taking out the edges splits off, with all ties in service,
/// by falling demand. The main piece of a component is one with a supply, if there is any, or
/// else the one that stays served, and then the most valuable, and then the largest. What is shut
/// is in no island, and neither is a customer or a street's bend that is alone. Throws InputError
/// for an edge that is none.
std::vector<Island> islands(const Network& network, const Question& question,
                            const std::vector<EdgeId>& edges);
/// The components as they are, apart from the main one.
std::vector<Island> islands(const Question& question);

}  // namespace nonsep
