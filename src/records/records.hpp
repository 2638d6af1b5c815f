#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "network/network_data.hpp"
#include "records/direction_column.hpp"
#include "records/edge_columns.hpp"
#include "records/pairing.hpp"
#include "records/vertex_columns.hpp"
#include "support/name_queue.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

/// What a reader or a NetworkBuilder collects. The rules that turn this into a network are the same
/// for all of them, and are applied by finish().
class Records {
 public:
  Records(std::string file_name, const ReadOptions& read_options)
      : file(std::move(file_name)),
        options(read_options),
        columns(file, options, network.record_attributes),
        vertices(file, options, network) {}
  Records(const Records&) = delete;
  Records& operator=(const Records&) = delete;

  const NamedFile file;
  const ReadOptions& options;
  /// Readers set its names and its origin's pair. Its doubts have records until finish().
  NetworkData network;
  EdgeColumns columns;
  VertexColumns vertices;
  Array<Ends> ends;
  /// Whether the file leaves open that u->v and v->u are two edges.
  bool directed = false;
  /// For formats that forbid listing an edge both ways: a file that does so throughout means arcs.
  bool directed_if_mirrored = false;
  /// How many graphs the file turned out to hold.
  std::size_t graph_count = 1;

  /// For formats that bring their own. Each demand is multiplied by `demand_factor`.
  std::vector<Amount> demand;
  double demand_factor = 1;
  std::vector<Vertex> supplies;
  std::vector<EdgeId> closed_records;
  /// Records that pass service only away from this end, and whether that applies without asking.
  std::vector<std::pair<EdgeId, Vertex>> one_way_records;
  bool directions_apply = false;
  /// If a layer is read for its points, which go to NetworkData::loose_points: what each stands
  /// for.
  std::string wanted_points;
  /// If a layer is read for its lines as they are drawn: where they go.
  std::vector<std::vector<Point>>* wanted_lines = nullptr;
  /// For formats that state what is in service, and whose identifiers never repeat.
  bool is_explicit = false;

  /// Whether records with the same ends are one edge, unless the options say otherwise.
  bool repeats_are_copies = false;

  /// For a format whose header has numbered the vertices.
  [[nodiscard]] Vertex numbered_vertex(std::size_t line, std::string_view word) const;
  /// For formats that list their vertices, before or after the edges that mention them.
  Vertex declare_vertex(std::size_t line, std::string_view id);
  Vertex mention_vertex(std::size_t line, std::string_view id);

  void add(std::size_t line, Vertex u, Vertex v) {
    if (ends.size() == max_graph_size) refuse_more_edges(line);
    if (line != 0 && lines_.size() == ends.size())
      lines_.push_back(static_cast<std::uint32_t>(line));
    ends.push_back({u, v});
  }
  /// The same by the ends' ids, which is far quicker than to look them up one by one. Until
  /// settle_names(), neither the record's ends nor the network's names may be used.
  void add_named(std::size_t line, std::string_view u, std::string_view v) {
    add(line, none, none);
    names_.push(u);
    names_.push(v);
    ++unsettled_;
  }
  /// With `must_be_declared`, for a format that lists its vertices.
  void settle_names(bool must_be_declared = false);
  [[nodiscard]] std::size_t line_of(std::size_t record) const {
    return record < lines_.size() ? lines_[record] : 0;
  }
  /// Overrides `directed` for the latest record.
  void set_directed(bool is_directed);
  /// Sets an attribute of the latest record. An empty value counts as missing.
  void set(EdgeColumn& column, std::size_t line, std::string_view value) {
    value = trim(value);
    if (value.empty()) return;
    column.set(ends.size() - 1, value, line);
    if (column.holds_shapes && keeps_shapes()) set_shape(parse_line_string(value));
  }
  void set(std::string_view attribute, std::size_t line, std::string_view value) {
    set(columns.insert(attribute), line, value);
  }
  /// Sets the length that the format defines for the latest record.
  void set_length(std::string_view attribute, std::size_t line, Length length) {
    EdgeColumn& column = columns.insert_length(attribute);
    column.lengths->set(ends.size() - 1, length, line);
    if (column.text != nullptr) column.text->set(size32(ends) - 1, to_string(length));
  }
  [[nodiscard]] bool keeps_shapes() const { return options.shapes || options.weight == "geodesic"; }
  void set_shape(std::span<const Point> points) {
    if (keeps_shapes()) network.shapes.set(ends.size() - 1, points);
  }

  void credit_openstreetmap() {
    network.is_from_openstreetmap = true;
    network.origin.credit = "\u00a9 OpenStreetMap contributors, ODbL";
  }

  void note(Phrase problem, Phrase remedy = {}) {
    network.notes.push_back({std::move(problem), std::move(remedy)});
  }

  /// Whether the graph with this number, from 1, is the one to read.
  [[nodiscard]] bool wants_graph(std::size_t number) const {
    return number == options.graph.value_or(1);
  }
  /// For headers that may count either the records, or the edges that they pair up into.
  void promise_edges(std::size_t line, std::uint64_t count, const char* things = "edges") {
    promise_ = {line, count, things};
  }

  Network finish() &&;

 private:
  struct Promise {
    std::size_t line;
    std::uint64_t count;
    const char* things;
  };

  [[noreturn]] void refuse_more_edges(std::size_t line) const;
  void check_graph_choice();
  void check_names();
  void apply_length(EdgeList& edges);
  void measure(EdgeList& edges);
  void put_question();
  void put_directions();
  void find_arcs(const EdgeList& edges, PairingRules& rules) const;
  void find_directions(const EdgeList& edges, PairingRules& rules);
  void follow(const DirectionColumn& column, const EdgeList& edges);
  void pair_up(EdgeList& edges);

  Array<std::uint32_t> lines_;  ///< per record; a reader that checks lengths may skip it
  std::vector<std::pair<EdgeId, bool>> direction_exceptions_;
  std::vector<std::size_t> undeclared_at_;  ///< per vertex: the line of its first mention, or 0
  std::optional<Promise> promise_;
  std::size_t unsettled_ = 0;
  NameQueue names_{network.names.ids()};
};

}  // namespace nonsep::detail
