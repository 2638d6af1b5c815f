// An EPANET model as its file has it, byte for byte.
#pragma once

#include <string>
#include <vector>

#include "graph/digraph.hpp"
#include "io/epanet/link_states.hpp"
#include "network/network_data.hpp"

namespace nonsep::detail {

/// Its nodes are the network's first vertices, and its links are the network's records.
class EpanetModel {
 public:
  /// Throws InputError if the network has no such file. `option` is the one that needs it.
  EpanetModel(const NetworkData& network, const char* option);
  EpanetModel(const EpanetModel&) = delete;
  EpanetModel& operator=(const EpanetModel&) = delete;

  /// Throws InputError unless it has what a run needs, which EPANET would else make up.
  void require_hydraulics() const;

  /// Per node: whether water gets there through the links with `passes(link)`.
  template <class Passes>
  [[nodiscard]] std::vector<char> wet_nodes(const Passes& passes) const {
    const auto is_open = [&](const Arc& arc) { return passes(arc.edge); };
    std::vector<char> is_wet(nodes.size());
    std::vector<Vertex> wet = spread(arcs_.out, sources_, is_wet, is_open);
    if (inflows.empty()) return is_wet;
    // An inflow has no head of its own, so it counts only if its water can go somewhere.
    std::vector<char> has_outlet(nodes.size());
    spread(arcs_.in, wet, has_outlet, is_open);
    std::vector<Vertex> feeding = inflows;
    std::erase_if(feeding, [&](Vertex node) { return has_outlet[node] == 0; });
    spread(arcs_.out, feeding, is_wet, is_open);
    return is_wet;
  }

  /// Per node: whether water can get from there to a demand, an emitter, a tank or a reservoir.
  template <class Passes>
  [[nodiscard]] std::vector<char> drained_nodes(const Passes& passes) const {
    std::vector<char> is_drained(nodes.size());
    spread(arcs_.in, outlets_, is_drained, [&](const Arc& arc) { return passes(arc.edge); });
    return is_drained;
  }

  const Text text;
  const EpanetSections sections;
  const LinkStates states;
  /// The junctions come first.
  StringTable nodes;
  Vertex junction_count = 0;
  std::vector<Ends> ends;
  /// Per link: whether a control, a rule or a pattern may change it.
  std::vector<bool> is_controlled;
  /// The junctions with a negative demand, in ascending order.
  std::vector<Vertex> inflows;

 private:
  void find_controlled();
  void find_demands();

  /// The tanks and reservoirs.
  std::vector<Vertex> sources_;
  std::vector<Vertex> outlets_;
  Digraph arcs_;
};

}  // namespace nonsep::detail
