/// \file
/// Demand, supplies, avoided and closed edges, as a network's owner states them.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nonsep/network.hpp"
#include "nonsep/read_options.hpp"

namespace nonsep {

/// Attributes for some of a network's vertices, as text. The columns "demand" and "supply" apply by
/// themselves, "label" labels, and "x" and "y" or "lon" and "lat" place a vertex.
///
/// Rows that have places, but are not the network's vertices, are *customers*. Each becomes a
/// vertex on its recorded edge, or else on the nearest one in service, and cuts it into parts,
/// which all have the record of that edge.
struct VertexTable {
  /// Stands for the table in messages.
  std::string file;
  /// Per row, as Network::find() takes them. They are not looked at if there are `vertices`.
  std::vector<std::string> names = {};
  std::vector<Vertex> vertices = {};
  /// Per row, or empty.
  std::vector<std::size_t> lines = {};
  /// Each with its name, and a value for each row.
  std::vector<std::pair<std::string, std::vector<std::string>>> columns = {};
  /// Whether semicolons parted the fields, which hints at decimal commas.
  bool semicolons = false;
  /// Per row of a layer of points, or empty. Without a `crs` they are in the network's coordinates.
  std::vector<Point> points = {};
  std::string crs = {};
  /// The heading that `names` had.
  std::string name_column = {};
};

/// The edges that have one of some values in an attribute. "record" stands for Network::record().
/// Where it chooses valves or supplies, an empty attribute stands for their names.
struct EdgeChoice {
  std::string attribute;
  std::vector<std::string> values;
};

/// Changes to what a network asks. Whatever is empty stays as it is.
struct Scenario {
  std::optional<VertexTable> nodes = std::nullopt;
  /// The column of `nodes`, or else the vertex attribute, that holds the demand.
  std::string demand = {};
  /// For a vertex whose demand is empty, which is otherwise an error. It also goes to the vertices
  /// that `nodes` leaves out, which otherwise keep the demand that they were given, or get 0.
  std::optional<Amount> missing_demand = std::nullopt;
  Decimal decimal = Decimal::automatic;
  /// In place of all others.
  std::optional<std::vector<Vertex>> supplies = std::nullopt;
  /// Besides those that are so already.
  std::vector<EdgeId> avoided = {};
  std::vector<EdgeId> closed = {};
  /// More edges to close. Rows of `supply_tables` that match one of these are out of service too.
  std::vector<EdgeChoice> closed_where = {};
  /// Tanks and sources as points. Together with `supplies` they take the place of all others.
  std::vector<VertexTable> supply_tables = {};
  std::vector<EdgeChoice> skipped_supplies = {};
  /// The first of these that a table has, or else "link", names the edge of each of its rows.
  std::vector<std::string> link_columns = {};
  /// How far from its edge a supply may lie: in metres, or else in the unit of the coordinates.
  std::optional<double> reach = std::nullopt;
};

/// The network with the scenario in its question() and its notes(), in near-linear time. Throws
/// InputError for demand that is missing, negative or no number, and for an unknown or repeated
/// vertex.
Network with_scenario(const Network& network, const Scenario& scenario);

/// A path as the file would have it: without the customers between its ends.
std::vector<Vertex> without_customers(const Network& network, std::vector<Vertex> path);
/// The reverse, in linear time, along the shortest open edge of each step.
std::vector<Vertex> through_customers(const Network& network, const std::vector<Vertex>& path);
/// In order, and only once for the parts of one edge.
std::vector<std::size_t> records_of(const Network& network, std::span<const EdgeId> edges);

/// In ascending order. Letter case does not matter, 1 equals 1.0, and a list such as "['a', 'b']"
/// has each of its items. Throws InputError if the attribute is not there, or a value matches no
/// edge.
std::vector<EdgeId> find_edges(const Network& network, const EdgeChoice& choice);

/// Where to dig: "@X,Y" on the nearest edge in service, or else the middle of the edges that a name
/// or ATTR=VALUE chooses, or so far along them as in "P7@40%". Throws InputError if nothing fits.
Spot find_spot(const Network& network, std::string_view place, std::vector<Message>& notes);
/// As find_spot() takes it.
std::string spot_name(const Network& network, const Spot& spot);

/// What customers, valves and rankings look at beside the names, for ReadOptions::attributes.
std::vector<std::string> edge_kind_attributes();

/// For a choice of records: that some of its numbers are the names of other edges.
std::vector<Message> notes_on(const Network& network, const EdgeChoice& choice);

/// What a user should know about a question: that some demand has no supply to begin with, or that
/// given demand overrules the shape points.
std::vector<Message> notes_on(const Question& question);
/// The same, and that a network which must have a supply has none.
std::vector<Message> notes_on(const Network& network, const Question& question);

}  // namespace nonsep
