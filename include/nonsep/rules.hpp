/// \file
/// Valves, closed junctions, one-way edges and ties, as a network's owner states them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "nonsep/scenario.hpp"

namespace nonsep {

/// A table with the columns "node" and either "link" or "record", or else some points. A column
/// "name" or "id" names the valves.
struct ValveTable {
  /// Stands for the table in messages.
  std::string file;
  /// Each with its name, and a value for each row.
  std::vector<std::pair<std::string, std::vector<std::string>>> columns = {};
  /// Per row, or empty.
  std::vector<std::size_t> lines = {};
  /// Per row in place of the column "node", or empty.
  std::vector<Vertex> vertices = {};
  /// Per row, or empty. Without a `crs` they are in the network's own coordinates.
  std::vector<Point> points = {};
  std::string crs = {};
  /// Whether semicolons parted the fields, which hints at decimal commas.
  bool semicolons = false;
};

enum class Directions : std::uint8_t {
  unchanged,
  of_file,  ///< OpenStreetMap's imply round trips
  given,    ///< Rules::one_way alone, which may be empty
};

/// Changes to the rules of what a network asks. Whatever is empty stays as it is.
struct Rules {
  std::optional<ValveTable> valve_table = std::nullopt;
  /// Edges that are valves themselves, and so have one at both ends.
  std::vector<EdgeId> valve_edges = {};
  /// Valves that cannot be shut: by name, as "LINK@NODE", or by their row of the table, from 0.
  std::vector<std::string> broken = {};
  bool close_junctions = false;
  std::vector<Vertex> crossings = {};
  Directions directions = Directions::unchanged;
  /// As they are written.
  std::vector<EdgeId> one_way = {};
  bool round_trip = false;
  /// Of these edges, those that are closed become ties.
  std::vector<EdgeId> restore = {};
  bool restore_all = false;
  /// These choose valves by a column of the table, or by an attribute of the edges that are valves.
  /// One that is skipped is no valve at all, and one that is closed passes nothing.
  std::vector<EdgeChoice> skipped_valves = {};
  std::vector<EdgeChoice> closed_valves = {};
  std::vector<EdgeChoice> broken_where = {};
  /// Closed valves that may be opened. They become ties.
  std::vector<EdgeChoice> restored_valves = {};
  /// The first of these that the table has, or else "link", names the edge of each valve.
  std::vector<std::string> link_columns = {};
  /// How far from its edge a valve may lie: in metres, or else in the unit of the coordinates.
  std::optional<double> reach = std::nullopt;
  /// Of the table's coordinates.
  Decimal decimal = Decimal::automatic;
  /// Those of NetworkBuilder::add_switch() are valves too.
  bool switches = false;
};

/// The network with the rules in its question() and its notes(), in near-linear time. Throws
/// InputError for valves that cannot be placed, and for a rule that has nothing to apply to. A
/// closed valve becomes a closed part of its edge, so the network may gain vertices and edges.
Network with_rules(const Network& network, const Rules& rules);

/// Nothing for a valve in the middle of its edge, or one that is an edge itself.
std::optional<Vertex> node_of(const Network& network, const Valve& valve);

/// Its own name, or else "LINK@NODE", or "LINK@40%" in the middle of an edge.
std::string valve_name(const Network& network, const Valve& valve);

/// Nothing unless the edge is such a part.
std::optional<std::string> closed_valve_name(const Network& network, EdgeId edge);

/// That some edges do more harm under a rule which the network's file supports, but which the
/// question does not have.
struct Caution {
  /// "generation", "turns", "defects", or the option that follows it, such as "valves" or
  /// "closed_valves".
  std::string rule;
  Amount harm;
  /// The rule in words, as in "if the junctions on it are closed too".
  std::string condition;
  /// How to ask under that rule.
  Setting setting;
};

/// In near-linear time, and at once if the file supports no stricter rule. Throws what
/// check_edges() throws.
std::vector<Caution> cautions(const Network& network, const Question& question,
                              const std::vector<EdgeId>& edges);

}  // namespace nonsep
