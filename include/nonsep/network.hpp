/// \file
/// A graph as its owner knows it: with names, attributes and geometry.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/message.hpp"
#include "nonsep/question.hpp"
#include "nonsep/solver.hpp"
#include "nonsep/structure.hpp"

namespace nonsep {

namespace detail {
struct NetworkData;
}

/// x runs east and y north.
struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

enum class Coordinates : std::uint8_t {
  none,
  planar,
  geographic,  ///< longitude and latitude in degrees
};

/// How a network was read.
struct Origin {
  std::string file;
  std::string format;
  /// A record is an edge as the file lists it, before opposite and repeated ones are joined.
  std::size_t records = 0;
  std::size_t opposite_pairs = 0;
  /// Those among the pairs whose two lengths differ.
  std::size_t unequal_pairs = 0;
  /// The attribute that gave the lengths. Without one, each edge counts 1.
  std::optional<std::string> weight;
  /// Empty if the file does not say.
  std::string length_unit;
  std::string demand_unit;
  /// The coordinate system, as "EPSG:32633" or in Well-Known Text. Empty if the file does not say.
  std::string crs;
  /// What the data's licence wants on a picture, if anything.
  std::string credit;
  std::vector<std::string> numeric_attributes;
  /// The source and target that a counted list ends with.
  std::optional<std::pair<Vertex, Vertex>> pair;
  /// When the file was last changed, as "2026-03-01 14:05" in local time. Empty if it is not known.
  std::string changed = {};
};

/// An immutable value, from read() or a NetworkBuilder. Copies are cheap and share their data, also
/// between threads. Every call that takes a Question takes a Network.
///
/// A member that takes a vertex or an edge throws InputError if there is no such one.
class Network {
 public:
  /// With the closed edges.
  [[nodiscard]] const Graph& graph() const;
  /// What the network asks when nothing else is said: it has the demand, supplies and closed edges
  /// that the file brings. Its graph lacks the closed edges, which graph() has.
  [[nodiscard]] const Question& question() const;
  operator const Question&() const { return question(); }

  [[nodiscard]] const Origin& origin() const;
  /// Every guess that was made in reading, and what was left out.
  [[nodiscard]] const std::vector<Message>& notes() const;

  /// Unique.
  [[nodiscard]] std::string id(Vertex vertex) const;
  [[nodiscard]] bool has_labels() const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view label(Vertex vertex) const;
  /// For people: the label, with the id where the label alone would not identify the vertex.
  [[nodiscard]] std::string name(Vertex vertex) const;
  /// By id or label; "id:NAME" and "label:NAME" ask for one kind only. Failing that, by name(), in
  /// any letter case, or as "STREET & STREET" or "STREET (end)". Unless exactly one vertex
  /// matches, this throws InputError with the candidates or the nearest name.
  ///
  /// `@LON,LAT` or `@X,Y` is the nearest vertex, unless one has that name. It takes linear time,
  /// and adds to `notes` which vertex that is, and how far away. Far outside the network it throws.
  [[nodiscard]] Vertex find(std::string_view name) const;
  [[nodiscard]] Vertex find(std::string_view name, std::vector<Message>& notes) const;

  /// The place of the edge among the records, from 0. The program reports edges by this number.
  [[nodiscard]] std::size_t record(EdgeId edge) const;
  /// The edge that a record became, or was joined into. find_edges() gives all parts of one that
  /// has customers.
  [[nodiscard]] EdgeId edge_of_record(std::size_t record) const;

  /// The names of those that were kept.
  [[nodiscard]] std::vector<std::string> vertex_attributes() const;
  [[nodiscard]] std::vector<std::string> edge_attributes() const;
  /// The value as the file has it, or empty. Throws InputError for an attribute that is not there.
  [[nodiscard]] std::string_view vertex_attribute(Vertex vertex, std::string_view attribute) const;
  [[nodiscard]] std::string_view edge_attribute(EdgeId edge, std::string_view attribute) const;

  /// The street's or the pipe's, from one of edge_name_attributes(). Empty if it has none.
  [[nodiscard]] std::string edge_name(EdgeId edge) const;

  [[nodiscard]] Coordinates coordinates() const;
  /// Nothing if the file gives none.
  [[nodiscard]] std::optional<Point> position(Vertex vertex) const;
  /// The edge's line with both its ends, in either direction. Empty for a straight edge.
  [[nodiscard]] std::span<const Point> shape(EdgeId edge) const;

  /// The same network, with each edge counting 1.
  [[nodiscard]] Network unweighted() const;

  /// The whole network in a portable form, which every later release opens.
  [[nodiscard]] std::string to_bytes() const;
  /// Throws InputError for bytes that are damaged, or from a later release.
  static Network from_bytes(std::string_view bytes);

 private:
  friend struct detail::NetworkData;
  explicit Network(std::shared_ptr<const detail::NetworkData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::NetworkData> data_;
};

/// The attributes that name an edge, in their order of preference.
std::vector<std::string> edge_name_attributes();

/// Indexes the network and answers one query, with the ends as Network::find() takes them.
Solution shortest_path(const Network& network, const std::string& source, const std::string& target,
                       const Options& options = {});
Solution shortest_path(const Network& network, Vertex source, Vertex target,
                       const Options& options = {});

/// In linear time, of the network without its closed edges.
Chordality chordality(const Network& network);

}  // namespace nonsep
