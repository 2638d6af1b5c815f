#pragma once

#include <memory>
#include <vector>

#include "geometry/geometry.hpp"
#include "graph/adjacency.hpp"
#include "network/attributes.hpp"
#include "network/names.hpp"
#include "network/splits.hpp"
#include "nonsep/network.hpp"
#include "nonsep/scenario.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// The unit of demand in a network that merely counts its junctions and dead ends.
inline constexpr std::string_view junctions_unit = "junctions";
inline constexpr std::string_view customers_unit = "customers";

/// The value of the note that loose points were left out.
inline constexpr std::string_view loose_points_mark = "loose points";

/// What a file tells of stricter rules than its question has.
struct StricterRules {
  std::vector<OneWay> directions;
  /// Those of EPANET's links that stand for isolation valves.
  std::vector<EdgeId> valve_edges;
  bool is_street_map = false;
  /// Per vertex, the most that its generators give in the unit of demand, or empty.
  std::vector<double> generation;
};

/// Which records became which edges. Both lists are empty if each record is the edge of its number.
struct RecordMap {
  Array<EdgeId> record_of_edge;  ///< ascending
  Array<EdgeId> edge_of_record;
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

  /// What is worked out on first use. Each Network has its own.
  struct Derived {
    Lazy<Adjacency> adjacency;
    Lazy<std::shared_ptr<const Gazetteer>> gazetteer;
  };
  std::shared_ptr<const Derived> derived;

  static const NetworkData& of(const Network& network) { return *network.data_; }
  [[nodiscard]] Network into_network() && {
    derived = std::make_shared<const Derived>();
    return Network(std::make_shared<const NetworkData>(std::move(*this)));
  }

  [[nodiscard]] EdgeId record_of(EdgeId edge) const {
    edge = splits.whole_of(edge);
    return records.record_of_edge.empty() ? edge : records.record_of_edge[edge];
  }
  [[nodiscard]] EdgeId edge_of(EdgeId record) const {
    return records.edge_of_record.empty() ? record : records.edge_of_record[record];
  }
  /// Those of a list, or else the one. They point into this.
  [[nodiscard]] std::vector<std::string_view> names_of(EdgeId edge) const;
  /// With the closed edges.
  [[nodiscard]] const Adjacency& adjacency() const {
    const EdgeList& edges = EdgeList::of(graph);
    return derived->adjacency.made_by(
        [&] { return make_adjacency(edges.vertex_count, edges.ends); });
  }
};

}  // namespace nonsep::detail
