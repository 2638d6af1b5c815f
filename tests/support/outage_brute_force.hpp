// The rules of a real outage, spelt out for graphs of up to 32 vertices. Uses the public Graph
// alone.
#pragma once

#include <optional>

#include "nonsep/check.hpp"
#include "support/harm_brute_force.hpp"

namespace nonsep::testing {

struct OutageCase : HarmCase {
  std::optional<std::vector<Valve>> valves;
  bool closes_junctions = false;
  std::vector<Vertex> crossings;
  std::vector<OneWay> one_way;
  bool round_trips = false;
  std::vector<EdgeId> ties;

  /// A bit for each vertex.
  using Set = std::uint32_t;
  struct Shut {
    Set vertices = 0;
    std::vector<bool> edges;
  };

  /// Spreads from the work until it meets a valve. Only the `working` ones stop it, if given.
  [[nodiscard]] Shut shut_by(const Work& work, const std::vector<bool>* working = nullptr) const;
  /// No dig may lie on a valve.
  [[nodiscard]] std::int64_t harm_of_work(const Work& work) const;
  [[nodiscard]] std::int64_t harm_of(const std::vector<EdgeId>& edges) const {
    return harm_of_work({edges});
  }
  /// Per target, over all simple routes: those that no other beats, from the shortest.
  [[nodiscard]] std::vector<std::vector<Point>> outage_fronts(Vertex source) const;
};

}  // namespace nonsep::testing
