#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "geometry/geometry.hpp"
#include "graph/adjacency.hpp"
#include "network/attributes.hpp"
#include "network/doubts.hpp"
#include "network/names.hpp"
#include "network/splits.hpp"
#include "nonsep/defects.hpp"
#include "nonsep/network.hpp"
#include "nonsep/scenario.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// The unit of demand in a network that merely counts its junctions and dead ends.
inline constexpr std::string_view junctions_unit = "junctions";
inline constexpr std::string_view customers_unit = "customers";

/// The value of the note that loose points were left out.
inline constexpr std::string_view loose_points_mark = "loose points";

/// Which records became which edges. Both lists are empty if each record is the edge of its number.
struct RecordMap {
  Array<EdgeId> record_of_edge;  ///< ascending
  Array<EdgeId> edge_of_record;
};

/// As the owner listed them, each with its vertex and its point. Several may share a vertex.
struct Customers : VertexTable {
  std::vector<double> demand = {};
};

class Gazetteer;

/// What a Network holds.
struct NetworkData {
  Graph graph{0, {}};
  Question question{graph};
  VertexNames names;
  Origin origin;
  std::vector<Message> notes;
  RecordMap records;
  AttributeTable vertex_attributes;
  AttributeTable record_attributes;
  Coordinates coordinates = Coordinates::none;
  std::vector<Point> positions;  ///< per vertex, or empty; some may be `unknown_point`
  Shapes shapes;
  StricterRules stricter;
  /// The points of a layer of lines that lie on no vertex, and may become customers.
  VertexTable loose_points;
  Splits splits;
  /// Its vertices are mere numbers, and most of them only shape a way.
  bool is_from_openstreetmap = false;
  /// Its lines were joined where they meet, so the owner does not know the vertices' numbers.
  bool has_made_up_numbers = false;
  /// Null if there are none.
  std::shared_ptr<const Customers> customers;
  /// Each on the closed part that stands for it, in ascending order of those.
  std::vector<Valve> closed_valves;
  /// Those that cannot be shut, on the file's edges.
  std::vector<Valve> broken_valves;
  std::vector<Defect> defects;
  /// The text of an EPANET model. Null for any other network, and if it was not kept.
  std::shared_ptr<const std::string> model;

  /// What is worked out on first use. Each Network has its own.
  struct Derived {
    Lazy<Adjacency> adjacency;
    Lazy<std::vector<const Attribute*>> naming;
    Lazy<std::shared_ptr<const Gazetteer>> gazetteer;
  };
  std::shared_ptr<const Derived> derived = std::make_shared<const Derived>();

  static const NetworkData& of(const Network& network) { return *network.data_; }
  [[nodiscard]] Network into_network() && {
    forget_derived();
    return Network(std::make_shared<const NetworkData>(std::move(*this)));
  }
  /// A copy needs this before it uses what is derived, and again after a change.
  void forget_derived() { derived = std::make_shared<const Derived>(); }
  [[nodiscard]] static NetworkData copy_of(const Network& network) {
    NetworkData copy = of(network);
    copy.forget_derived();
    return copy;
  }
  /// Removes the notes that advise such a setting, since it has been given.
  void drop_advice(const std::function<bool(const Setting&)>& is_given);

  [[nodiscard]] EdgeId record_of(EdgeId edge) const {
    edge = splits.whole_of(edge);
    return records.record_of_edge.empty() ? edge : records.record_of_edge[edge];
  }
  [[nodiscard]] EdgeId edge_of(EdgeId record) const {
    return records.edge_of_record.empty() ? record : records.edge_of_record[record];
  }
  /// Throws InputError if there is no such record.
  [[nodiscard]] EdgeId checked_edge_of(std::size_t record) const;
  /// The file's edges come first.
  [[nodiscard]] EdgeId whole_count() const {
    return static_cast<EdgeId>(graph.edge_count() - splits.whole.size());
  }
  [[nodiscard]] Ends whole_ends(EdgeId edge) const;
  [[nodiscard]] Edge whole_edge(EdgeId edge) const;
  /// Null unless the edge is the closed part that stands for one.
  [[nodiscard]] const Valve* closed_valve(EdgeId edge) const;
  /// Per edge of the file: whether it is closed, other than by a valve.
  [[nodiscard]] std::vector<bool> closed_wholes() const;

  /// The attributes that name the edges here, in their order of preference.
  [[nodiscard]] const std::vector<const Attribute*>& naming() const;
  /// Those of a list, or else the one. They point into this.
  [[nodiscard]] std::vector<std::string_view> names_of(EdgeId edge) const;
  /// The edge's name, or else its record.
  [[nodiscard]] std::string link_name(EdgeId edge) const;
  /// With the closed edges.
  [[nodiscard]] const Adjacency& adjacency() const {
    const EdgeList& edges = EdgeList::of(graph);
    return derived->adjacency.made_by(
        [&] { return make_adjacency(edges.vertex_count, edges.ends); });
  }
};

}  // namespace nonsep::detail
