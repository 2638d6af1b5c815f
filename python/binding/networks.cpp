// Reading, building and looking into networks.
#include "binding.hpp"

namespace nonsep::python {
namespace {

template <class T>
using Column = nb::ndarray<const T, nb::ndim<1>, nb::device::cpu>;
/// Attributes by name, with a text for each vertex or each record.
using Texts = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// Adds the records, each by `add(builder, u, v, record)`.
template <class Add>
void add_edges(NetworkBuilder& builder, const Column<std::int64_t>& sources,
               const Column<std::int64_t>& targets, const Texts& attributes, const Add& add) {
  const std::size_t count = sources.shape(0);
  if (targets.shape(0) != count)
    throw InputError("the edges' sources and targets differ in number");
  builder.reserve(count);
  const auto vertex = [](std::int64_t id) {
    return static_cast<Vertex>(std::min<std::uint64_t>(id, max_graph_size));
  };
  const auto us = sources.view();
  const auto vs = targets.view();
  for (std::size_t record = 0; record < count; ++record) {
    add(vertex(us(record)), vertex(vs(record)), record);
    for (const auto& [name, values] : attributes)
      builder.set_edge_attribute(name, values.at(record));
  }
}

template <class Number>
void add_edges_with_lengths(NetworkBuilder& builder, const Column<std::int64_t>& sources,
                            const Column<std::int64_t>& targets, const Column<Number>& lengths,
                            const Texts& attributes) {
  if (lengths.shape(0) != sources.shape(0))
    throw InputError("the edges and their lengths differ in number");
  const auto length = lengths.view();
  add_edges(builder, sources, targets, attributes, [&](Vertex u, Vertex v, std::size_t record) {
    builder.add_edge(u, v, length(record));
  });
}

/// A byte for each number up to the highest in the columns, which is 1 if they have it. Nothing if
/// one is negative or not below `limit`.
std::optional<nb::bytes> mark_numbers(const Column<std::int64_t>& sources,
                                      const Column<std::int64_t>& targets, std::size_t limit) {
  if (targets.shape(0) != sources.shape(0))
    throw InputError("the edges' sources and targets differ in number");
  const auto us = sources.view();
  const auto vs = targets.view();
  std::vector<char> marks;
  std::uint64_t end = 0;
  for (std::size_t record = 0; record < us.shape(0); ++record) {
    const std::uint64_t u = us(record);
    const std::uint64_t v = vs(record);
    if (std::max(u, v) >= end) {
      if (std::max(u, v) >= limit) return std::nullopt;
      end = std::max(u, v) + 1;
      if (end > marks.size()) marks.resize(std::min<std::size_t>(2 * end, limit));
    }
    marks[u] = marks[v] = 1;
  }
  return nb::bytes(marks.data(), end);
}

void bind_options(nb::module_& module) {
  nb::enum_<Opposite>(module, "Opposite")
      .value("automatic", Opposite::automatic)
      .value("pair", Opposite::pair)
      .value("keep", Opposite::keep);
  nb::enum_<Repeats>(module, "Repeats")
      .value("automatic", Repeats::automatic)
      .value("keep", Repeats::keep)
      .value("merge", Repeats::merge);
  nb::enum_<Decimal>(module, "Decimal")
      .value("automatic", Decimal::automatic)
      .value("point", Decimal::point)
      .value("comma", Decimal::comma);
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init<>())
      .def_rw("format", &ReadOptions::format)
      .def_rw("encoding", &ReadOptions::encoding)
      .def_rw("weight", &ReadOptions::weight)
      .def_rw("unweighted", &ReadOptions::unweighted)
      .def_rw("opposite", &ReadOptions::opposite)
      .def_rw("repeats", &ReadOptions::repeats)
      .def_rw("decimal", &ReadOptions::decimal)
      .def_rw("graph", &ReadOptions::graph)
      .def_rw("layer", &ReadOptions::layer)
      .def_rw("snap", &ReadOptions::snap)
      .def_rw("ways", &ReadOptions::ways)
      .def_rw("delimiter", &ReadOptions::delimiter)
      .def_rw("header", &ReadOptions::header)
      .def_rw("source_column", &ReadOptions::source_column)
      .def_rw("target_column", &ReadOptions::target_column)
      .def_rw("keep_placeholders", &ReadOptions::keep_placeholders)
      .def_rw("read_comments", &ReadOptions::read_comments)
      .def_rw("own_units", &ReadOptions::own_units)
      .def_rw("attributes", &ReadOptions::attributes);
}

void bind_builder(nb::module_& module) {
  nb::class_<NetworkBuilder>(module, "NetworkBuilder")
      .def(nb::init<std::size_t, ReadOptions>())
      // Without noconvert, the first overload would round doubles to integers.
      .def("add_edges_with_lengths", add_edges_with_lengths<std::int64_t>, nb::arg(), nb::arg(),
           nb::arg().noconvert(), nb::arg())
      .def("add_edges_with_lengths", add_edges_with_lengths<double>, nb::arg(), nb::arg(),
           nb::arg().noconvert(), nb::arg())
      .def("add_edges",
           [](NetworkBuilder& builder, const Column<std::int64_t>& sources,
              const Column<std::int64_t>& targets, const Texts& attributes) {
             add_edges(builder, sources, targets, attributes,
                       [&](Vertex u, Vertex v, std::size_t /*record*/) { builder.add_edge(u, v); });
           })
      .def("set_positions",
           [](NetworkBuilder& builder, const std::vector<std::pair<double, double>>& positions) {
             for (Vertex vertex = 0; vertex < positions.size(); ++vertex)
               builder.set_position(vertex, {positions[vertex].first, positions[vertex].second});
           })
      .def("add_switch",
           [](NetworkBuilder& builder, EdgeId record, double place, std::string name,
              bool is_edge) { builder.add_switch({record, place, std::move(name), is_edge}); })
      .def("set_units", &NetworkBuilder::set_units)
      .def("set_crs", &NetworkBuilder::set_crs)
      .def("build", [](NetworkBuilder& builder) {
        return std::exchange(builder, NetworkBuilder()).build();
      });
  module.def("mark_numbers", mark_numbers);
  module.def("find_end_columns", find_end_columns);
  module.def("find_look_alikes", find_look_alikes);
  module.def("is_placeholder", is_placeholder);
  module.def("names_a_coordinate", names_a_coordinate);
  module.def("may_change_answers", may_change_answers);
  module.def("names_a_total", names_a_total);
  module.def("names_a_way", names_a_way);
}

void bind_network(nb::module_& module) {
  nb::class_<Origin>(module, "Origin")
      .def_prop_ro("file", [](const Origin& origin) { return as_text(origin.file); })
      .def_ro("format", &Origin::format)
      .def_ro("unequal_pairs", &Origin::unequal_pairs)
      .def_ro("weight", &Origin::weight)
      .def_ro("length_unit", &Origin::length_unit)
      .def_ro("demand_unit", &Origin::demand_unit)
      .def_ro("crs", &Origin::crs)
      .def_ro("credit", &Origin::credit)
      .def_ro("records", &Origin::records)
      .def_ro("numeric_attributes", &Origin::numeric_attributes)
      .def_ro("pair", &Origin::pair);
  nb::class_<Network>(module, "Network")
      .def_prop_ro("origin", &Network::origin)
      .def_prop_ro("vertex_count",
                   [](const Network& network) { return network.graph().vertex_count(); })
      .def_prop_ro("edge_count",
                   [](const Network& network) { return network.graph().edge_count(); })
      .def_prop_ro("notes", [](const Network& network) { return as_notes(network.notes()); })
      .def("edge",
           [](const Network& network, EdgeId id) {
             const auto [u, v, length] = network.graph().edge(id);
             return nb::make_tuple(u, v, number(length));
           })
      .def("ids",
           [](const Network& network, const std::vector<Vertex>& vertices) {
             nb::list ids;
             for (const Vertex vertex : vertices) ids.append(as_text(network.id(vertex)));
             return ids;
           })
      .def("records",
           [](const Network& network, const nb::sequence& given) {
             const auto edges = nb::cast<std::vector<EdgeId>>(given);
             const std::vector<std::size_t> records = records_of(network, edges);
             // Mostly they are the same numbers, and a tuple of those is costly to make again.
             if (std::ranges::equal(records, edges)) return nb::tuple(given);
             return as_tuple(std::vector<std::uint32_t>(records.begin(), records.end()));
           })
      .def("position",
           [](const Network& network, Vertex vertex) {
             const std::optional<Point> point = network.position(vertex);
             return point ? std::optional(std::pair(point->x, point->y)) : std::nullopt;
           })
      .def("edge_of_record", &Network::edge_of_record)
      .def("unweighted", &Network::unweighted)
      .def("name", &Network::name)
      .def("find",
           [](const Network& network, std::string_view name) {
             std::vector<Message> notes;
             const Vertex vertex = network.find(name, notes);
             return std::pair(vertex, as_notes(notes));
           })
      .def("vertex_attributes", &Network::vertex_attributes)
      .def("edge_attributes", &Network::edge_attributes)
      .def("vertex_attribute", &Network::vertex_attribute)
      .def("edge_attribute", &Network::edge_attribute)
      .def("chordality",
           [](const Network& network) {
             const Chordality proof = [&] {
               const Unlocked unlocked;
               return chordality(network);
             }();
             return std::pair(proof.chordal, as_tuple(proof.chordal ? proof.elimination_order
                                                                    : proof.chordless_cycle));
           })
      .def("to_bytes",
           [](const Network& network) {
             const std::string bytes = network.to_bytes();
             return nb::bytes(bytes.data(), bytes.size());
           })
      .def_static("from_bytes", [](const nb::bytes& bytes) {
        return Network::from_bytes({bytes.c_str(), bytes.size()});
      });

  module.def("read", [](const nb::bytes& path, const ReadOptions& options) {
    const std::string name(path.c_str(), path.size());
    const Unlocked unlocked;
    return read(name, options);
  });
  module.def("read_bytes",
             [](const nb::bytes& bytes, const std::string& name, const ReadOptions& options) {
               const std::string_view content(bytes.c_str(), bytes.size());
               const Unlocked unlocked;
               return read_bytes(content, name, options);
             });
}

void bind_reduction(nb::module_& module) {
  nb::class_<Reduction>(module, "Reduction")
      .def("__init__",
           [](Reduction* self, std::size_t variable_count,
              std::vector<std::vector<std::int32_t>> clauses) {
             new (self) Reduction({variable_count, std::move(clauses)});
           })
      .def_prop_ro("edges",
                   [](const Reduction& reduction) {
                     std::vector<std::pair<Vertex, Vertex>> edges;
                     for (EdgeId id = 0; id < reduction.graph().edge_count(); ++id) {
                       const Edge edge = reduction.graph().edge(id);
                       edges.emplace_back(edge.u, edge.v);
                     }
                     return edges;
                   })
      .def_prop_ro("source", &Reduction::source)
      .def_prop_ro("target", &Reduction::target)
      .def("assignment", &Reduction::assignment);
}

}  // namespace

void bind_networks(nb::module_& module) {
  bind_options(module);
  bind_network(module);
  bind_builder(module);
  bind_reduction(module);
}

}  // namespace nonsep::python
