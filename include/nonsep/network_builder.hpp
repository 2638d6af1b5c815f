/// \file
/// Networks from data that is in no file, by the same rules as files.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nonsep/network.hpp"
#include "nonsep/read_options.hpp"

namespace nonsep {

/// Collects records. They are undirected unless `options.opposite` says to pair them.
///
/// Every member throws InputError for a vertex that is none, and for an attribute or a shape before
/// the first edge.
class NetworkBuilder {
 public:
  /// For vertices that add_vertex() names.
  explicit NetworkBuilder(ReadOptions options = {});
  /// For vertices that are numbered from 0.
  explicit NetworkBuilder(std::size_t vertex_count, ReadOptions options = {});
  NetworkBuilder(NetworkBuilder&& other) noexcept;
  NetworkBuilder& operator=(NetworkBuilder&& other) noexcept;
  ~NetworkBuilder();

  /// The vertex with this id, which is added if it is new.
  Vertex add_vertex(std::string_view id);
  /// "label" and "name" label the vertex; "x" and "y", or "lon" and "lat", place it.
  void set_vertex_attribute(Vertex vertex, std::string_view name, std::string_view value);
  void set_position(Vertex vertex, Point position, Coordinates coordinates = Coordinates::planar);

  void reserve(std::size_t edge_count);
  /// An edge whose length is among its attributes, or else 1.
  void add_edge(Vertex u, Vertex v);
  void add_edge(Vertex u, Vertex v, Length length);
  /// These two describe the latest edge.
  void set_edge_attribute(std::string_view name, std::string_view value);
  void set_shape(const std::vector<Point>& points);

  /// A switch of a power grid, on the edge that was added at that place, from 0. Cautions check
  /// each outage under these, and Rules::switches makes them its valves.
  void add_switch(Valve on_record);

  /// For Origin. A coordinate system in degrees makes the positions geographic.
  void set_units(std::string length_unit, std::string demand_unit);
  void set_crs(std::string_view crs);

  /// Throws InputError for an unusable length; the message's `record` says whose.
  [[nodiscard]] Network build() &&;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// The rules for a table of edges, for callers who hold one in another form.

/// The places of a pair of column names such as "source" and "target", or "from_bus" and "to_bus".
std::optional<std::pair<std::size_t, std::size_t>> find_end_columns(
    const std::vector<std::string>& names);

/// Whether an attribute of this name tells that two records are the same street or pipe.
bool names_a_way(std::string_view attribute);

/// Whether an attribute of this name may say that an edge is out of service or one-way, so that a
/// builder should be given it.
bool may_change_answers(std::string_view attribute);

/// Whether an attribute of this name holds one coordinate, as "x" and "lat" do.
bool names_a_coordinate(std::string_view attribute);

/// Whether the name is how some program writes a missing value, as NA and NULL are.
bool is_placeholder(std::string_view name);

/// Whether the name is how a report heads its row of totals.
bool names_a_total(std::string_view name);
/// The places of two ids that differ only as "Mill" and "mill" or "7" and "007" do.
std::optional<std::pair<std::size_t, std::size_t>> find_look_alikes(
    const std::vector<std::string>& ids);

}  // namespace nonsep
