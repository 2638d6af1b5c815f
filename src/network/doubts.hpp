// What a file says that the question does not follow, and that could change an answer.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "nonsep/message.hpp"
#include "nonsep/question.hpp"

namespace nonsep::detail {

/// One other reading of the file. Its edges and spots are the file's own, whatever taps cut them.
struct Doubt {
  /// The option that follows it, if any. With `edges`, its value is the attribute that has their
  /// `values`.
  Setting setting;
  /// As Caution::condition.
  std::string condition;
  /// Those that may pass nothing.
  std::vector<EdgeId> edges = {};
  std::vector<std::string> values = {};
  std::vector<Spot> closed_valves = {};
  /// Those that may not be there, and those that may.
  std::vector<Valve> lost_valves = {};
  std::vector<Valve> added_valves = {};
  std::vector<Vertex> lost_supplies = {};
  /// Customers, each with where it may really hang.
  std::vector<std::pair<Vertex, Spot>> moved = {};
};

/// Vertices that no traffic may pass in this order or, if `is_only`, the one way to go on after all
/// but the last of them.
struct TurnRule {
  std::vector<Vertex> path;
  bool is_only = false;
};

struct StricterRules {
  std::vector<OneWay> directions;
  /// Those of EPANET's links that stand for isolation valves.
  std::vector<EdgeId> valve_edges;
  bool is_street_map = false;
  /// Per vertex, the most that its generators give in the unit of demand, or empty.
  std::vector<double> generation;
  std::vector<TurnRule> turns;
  std::vector<Doubt> doubts;
  /// Those of a power grid, which may bound an outage as valves do. They are on the file's edges.
  std::vector<Valve> switches;
};

}  // namespace nonsep::detail
