#pragma once

#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "engines/border/tree.hpp"

namespace nonsep::detail {

/// A bit for each slot.
using Slots = std::uint32_t;

/// One more is kept for the supplies.
inline constexpr std::uint32_t most_slots = 31;

/// A Tree, ready for tables. Each site and each node keeps one *slot* for as long as it is on a
/// border, so that the rows of two halves combine bit by bit.
struct Plan {
  struct Part {
    /// Both are `none` for a single link. They come earlier in `parts`.
    std::uint32_t left = none;
    std::uint32_t right = none;
    std::uint32_t link = none;
    /// On the borders of both halves.
    Slots shared_sites = 0;
    Slots shared_nodes = 0;
    /// On the border of a half, but not on this part's.
    Slots gone_sites = 0;
    Slots gone_nodes = 0;
    /// Those of the gone sites that are ends of the route.
    Slots gone_ends = 0;
    /// How many ends of the route lie inside, off the border.
    int ends_inside = 0;
    /// The shared nodes, in `listed_nodes`.
    std::uint32_t first_shared = 0;

    /// For the sites that a route meets an odd number of times: those that stay on the border.
    /// Nothing unless the gone ones among them are just the ends.
    [[nodiscard]] std::optional<Slots> settled(Slots odd) const {
      if ((odd & gone_sites) != gone_ends) return std::nullopt;
      return odd & ~gone_sites;
    }
  };

  /// Nothing if it needs more than `most_slots`.
  static std::optional<Plan> of(const Outline& outline, const Tree& tree);

  [[nodiscard]] std::span<const std::uint32_t> shared_nodes_of(const Part& part) const {
    return std::span(listed_nodes).subspan(part.first_shared, std::popcount(part.shared_nodes));
  }

  /// The last is the whole.
  std::vector<Part> parts;
  std::vector<std::uint32_t> listed_nodes;
  std::vector<std::uint8_t> site_slot;
  std::vector<std::uint8_t> node_slot;
  /// Above every slot in use.
  std::uint32_t width = 0;
};

}  // namespace nonsep::detail
