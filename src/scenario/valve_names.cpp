#include "scenario/valve_names.hpp"

#include "support/phrases.hpp"

namespace nonsep {
namespace detail {

std::string place_name(const NetworkData& network, const Spot& spot) {
  const Ends ends = network.whole_ends(spot.edge);
  const Vertex end = spot.place == 0 ? ends.u : ends.v;
  const std::string node =
      network.has_made_up_numbers ? std::string(network.names.label(end)) : network.names.id(end);
  const bool is_at_node = (spot.place == 0 || spot.place == 1) && !node.empty();
  return network.link_name(spot.edge) + "@" +
         (is_at_node ? node : rounded(100 * spot.place, 3) + "%");
}

std::vector<Valve> valves_of_edges(const NetworkData& network, std::vector<EdgeId> edges) {
  std::vector<Valve> valves;
  std::erase_if(edges, [&](EdgeId edge) { return edge >= network.splits.first_part; });
  for (const EdgeId edge : edges) {
    const std::string name = network.link_name(edge);
    valves.insert(valves.end(), {{edge, 0, name, true}, {edge, 1, name, true}});
  }
  return valves;
}

Valve on_whole(const Splits& splits, Valve valve) {
  const Spot spot = splits.on_whole({valve.edge, valve.place});
  return {spot.edge, spot.place, std::move(valve.name), valve.is_edge};
}

std::vector<Valve> on_parts(const Splits& splits, std::vector<Valve> valves) {
  for (Valve& valve : valves) {
    const Spot spot = splits.on_part({valve.edge, valve.place});
    valve.edge = spot.edge;
    valve.place = spot.place;
  }
  return valves;
}

}  // namespace detail

std::optional<Vertex> node_of(const Network& network, const Valve& valve) {
  const Edge edge = network.graph().edge(valve.edge);
  const Vertex end = valve.place == 0 ? edge.u : edge.v;
  const bool is_at_node = (valve.place == 0 || valve.place == 1) && !valve.is_edge &&
                          !detail::NetworkData::of(network).splits.is_tap(end);
  return is_at_node ? std::optional(end) : std::nullopt;
}

std::string valve_name(const Network& network, const Valve& valve) {
  static_cast<void>(network.graph().edge(valve.edge));
  const detail::NetworkData& data = detail::NetworkData::of(network);
  return valve.name.empty()
             ? detail::place_name(data, data.splits.on_whole({valve.edge, valve.place}))
             : valve.name;
}

std::optional<std::string> closed_valve_name(const Network& network, EdgeId edge) {
  const Valve* const valve = detail::NetworkData::of(network).closed_valve(edge);
  return valve == nullptr ? std::nullopt : std::optional(valve->name);
}

}  // namespace nonsep
