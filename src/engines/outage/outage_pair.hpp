#pragma once

#include <optional>
#include <span>

#include "engines/front.hpp"
#include "engines/outage/outage_index.hpp"
#include "engines/outage/trail.hpp"
#include "graph/distances.hpp"

namespace nonsep::detail {

/// The two ends of a route on an OutageIndex, in its numbers.
class OutagePair {
 public:
  OutagePair(const OutageIndex& on, Vertex from, Vertex to);

  [[nodiscard]] bool is_connected() const {
    return index.component[source] == index.component[target];
  }
  /// Without supplies, only that of the source's component.
  [[nodiscard]] const Array<Units>& demand() const {
    return own_demand_ ? *own_demand_ : index.demand;
  }
  /// For counting the work of a pass over the network.
  [[nodiscard]] std::size_t size() const { return index.demand.size(); }
  [[nodiscard]] Units total_demand() const { return total_demand_; }
  /// The same, or 0 if there are supplies.
  [[nodiscard]] Units all_demand() const { return index.supplies.empty() ? total_demand_ : 0; }

  /// Whether some route passes it.
  [[nodiscard]] bool is_on_the_way(Vertex vertex) const { return is_on_the_way_[vertex] != 0; }
  /// From the vertices on the way to one of the ends. Those beyond the other end get only a bound,
  /// unless it `is_whole`.
  [[nodiscard]] Distances<Cost> lengths_to(Vertex end, bool is_whole) const;
  [[nodiscard]] std::optional<std::vector<EdgeId>> plain_route() const {
    return route_in(to_target_);
  }
  /// `is_usable` is per edge.
  [[nodiscard]] std::optional<std::vector<EdgeId>> shortest_route(
      std::span<const char> is_usable) const;
  /// Whether no shorter route shuts only cells that this one shuts.
  [[nodiscard]] bool is_tight(const Trail& route) const;
  [[nodiscard]] Price price_of(const std::vector<EdgeId>& edges) const;
  /// In the caller's numbers.
  [[nodiscard]] std::pair<Price, Route> describe(const std::vector<EdgeId>& edges) const;

  const OutageIndex& index;
  const Vertex source;
  const Vertex target;

 private:
  [[nodiscard]] Trail trail_of(const std::vector<EdgeId>& edges) const;

  void grow(Distances<Cost>& lengths, Vertex until, std::span<const char> is_usable = {}) const;
  [[nodiscard]] std::optional<std::vector<EdgeId>> route_in(const Distances<Cost>& lengths) const;

  std::vector<char> is_on_the_way_;
  Distances<Cost> to_target_;
  std::optional<Array<Units>> own_demand_;
  Units total_demand_;
};

}  // namespace nonsep::detail
