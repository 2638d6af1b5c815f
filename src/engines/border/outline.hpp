#pragma once

#include <array>
#include <vector>

#include "engines/outage/outage_index.hpp"

namespace nonsep::detail {

/// The network as the border method sees it, once only some edges may be taken.
///
/// A *node* is served or lost as a whole. A *site* is a part of a node with at most one vertex that
/// a route can pass. A *link* is an edge between two sites.
struct Outline {
  struct Node {
    Units demand = 0;
    bool is_supply = false;
    /// It has no service to lose, and counts as lost only if it is shut.
    bool is_idle = false;
    bool may_be_lost = false;
  };
  struct End {
    std::uint32_t site;
    std::uint32_t node;
    /// An idle node for its cell, if that has several nodes. All of them are lost if it is.
    std::uint32_t gate;
    /// Whether taking the link loses the node, and the gate.
    bool loses_node;
    bool loses_gate;
    /// Whether service can leave by it.
    bool feeds;
  };
  struct Link {
    EdgeId edge;
    Cost length;
    bool may_be_taken;
    std::array<End, 2> ends;
  };

  /// `is_usable` is per edge, and holds for some edge at either end of the route.
  Outline(const OutageIndex& index, const Array<Units>& demand, std::array<Vertex, 2> route_ends,
          const std::vector<char>& is_usable);

  std::vector<Node> nodes;
  std::uint32_t site_count = 0;
  std::vector<Link> links;
  /// The sites of the route's ends.
  std::array<std::uint32_t, 2> ends{};
  Arithmetic arithmetic;
  bool has_supplies;
  /// Whether a served node must reach a supply too. Without directions it does anyway.
  bool needs_way_back;
};

}  // namespace nonsep::detail
