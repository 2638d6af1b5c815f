#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "geometry/geometry.hpp"

namespace nonsep::detail {

/// Customers are the last vertices, and cut their edges into parts. An edge keeps its number for
/// the part at its first end, and part `first_part + k` leads on from customer k.
struct Splits {
  Vertex first_customer = none;
  EdgeId first_part = none;
  /// Per customer its edge, in ascending order.
  std::vector<EdgeId> whole;
  /// Per edge. Only parts have one.
  Shapes shapes;

  [[nodiscard]] bool empty() const { return whole.empty(); }
  [[nodiscard]] bool is_customer(Vertex vertex) const { return vertex >= first_customer; }
  [[nodiscard]] EdgeId whole_of(EdgeId edge) const {
    return edge < first_part ? edge : whole[edge - first_part];
  }
  /// Of an edge that is whole, from its first end.
  [[nodiscard]] std::vector<EdgeId> parts_of(EdgeId edge) const {
    std::vector<EdgeId> parts{edge};
    const auto [first, last] = std::equal_range(whole.begin(), whole.end(), edge);
    for (auto next = first; next != last; ++next)
      parts.push_back(first_part + static_cast<EdgeId>(next - whole.begin()));
    return parts;
  }
  [[nodiscard]] std::vector<EdgeId> parts_of(std::span<const EdgeId> edges) const {
    std::vector<EdgeId> parts;
    for (const EdgeId edge : edges) std::ranges::copy(parts_of(edge), std::back_inserter(parts));
    return parts;
  }
};

}  // namespace nonsep::detail
