#pragma once

#include <span>

#include "network/network_data.hpp"

namespace nonsep::detail {

struct NewTap {
  /// On an edge of the file.
  Spot spot;
  TapKind kind;
};

/// Gives the network a vertex without demand at each tap, in their order.
/// The caller names them. Lengths, shapes and rules pass to the parts.
void split_edges(std::span<const NewTap> taps, NetworkData& network);

}  // namespace nonsep::detail
