// Network::to_bytes() and from_bytes(). A change needs a new version, and the old ones must still
// be read.
#include <array>

#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "snapshot/bytes.hpp"
#include "snapshot/overlays.hpp"

namespace nonsep {
namespace {

using detail::NetworkData;
using Reader = detail::ByteReader;
using Writer = detail::ByteWriter;

constexpr std::string_view signature = "nonsep network";
/// 2 added the rules, 3 the customers, 4 the other overlays and a checksum, and 5 what a simulator
/// and a work order need.
constexpr std::uint64_t snapshot_version = 5;

void write_graph(Writer& out, const Graph& graph) {
  out.number(graph.vertex_count());
  out.number(graph.has_integer_lengths() ? 1 : 0);
  out.number(graph.edge_count());
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    const auto [u, v, length] = graph.edge(id);
    out.number(u);
    out.number(v);
    length.is_integer() ? out.number(length.integer()) : out.real(length.real());
  }
}

Graph read_graph(Reader& in) {
  const Vertex vertex_count = in.below(max_graph_size + 1);
  const bool integers = in.number() != 0;
  GraphBuilder builder(vertex_count);
  for (std::uint32_t left = in.size(); left > 0; --left) {
    const Edge edge{in.below(vertex_count), in.below(vertex_count),
                    integers ? Length(in.number()) : Length(in.real())};
    builder.add_edge(edge.u, edge.v, edge.length);
  }
  return builder.build();
}

void write_names(Writer& out, const detail::VertexNames& names) {
  out.number(names.first_number() ? *names.first_number() + 1 : 0);
  for (Vertex vertex = 0; vertex < names.ids().size(); ++vertex) out.text(names.ids()[vertex]);
  out.number(names.has_labels() ? 1 : 0);
  for (Vertex vertex = 0; names.has_labels() && vertex < names.size(); ++vertex)
    out.text(names.label(vertex));
}

detail::VertexNames read_names(Reader& in, Vertex count) {
  const std::uint32_t numbering = in.below(3);
  detail::VertexNames names =
      numbering == 0 ? detail::VertexNames() : detail::VertexNames(count, numbering - 1);
  for (Vertex vertex = 0; numbering == 0 && vertex < count; ++vertex)
    Reader::require(names.insert(in.text()) == vertex);
  const bool has_labels = in.number() != 0;
  for (Vertex vertex = 0; has_labels && vertex < count; ++vertex)
    names.set_label(vertex, in.text());
  return names;
}

void write_origin(Writer& out, const Origin& origin) {
  for (const std::string& text : {origin.file, origin.format, origin.length_unit,
                                  origin.demand_unit, origin.crs, origin.credit})
    out.text(text);
  for (const std::size_t count : {origin.records, origin.opposite_pairs, origin.unequal_pairs})
    out.number(count);
  out.list(origin.numeric_attributes, [&](const std::string& name) { out.text(name); });
  out.number(origin.weight ? 1 : 0);
  if (origin.weight) out.text(*origin.weight);
  out.number(origin.pair ? 1 : 0);
  if (!origin.pair) return;
  out.number(origin.pair->first);
  out.number(origin.pair->second);
}

Origin read_origin(Reader& in, Vertex vertex_count) {
  Origin origin;
  for (std::string* text : {&origin.file, &origin.format, &origin.length_unit, &origin.demand_unit,
                            &origin.crs, &origin.credit})
    *text = in.text();
  for (std::size_t* count : {&origin.records, &origin.opposite_pairs, &origin.unequal_pairs})
    *count = in.below(max_graph_size + 1);
  origin.numeric_attributes.resize(in.size());
  for (std::string& name : origin.numeric_attributes) name = in.text();
  if (in.number() != 0) origin.weight = in.text();
  if (in.number() != 0) origin.pair = std::pair{in.below(vertex_count), in.below(vertex_count)};
  return origin;
}

void write_phrase(Writer& out, const Phrase& phrase) {
  out.list(phrase.parts(), [&](const Phrase::Part& part) {
    out.number(part.index());
    if (const auto* text = std::get_if<std::string>(&part)) out.text(*text);
    if (const auto* vertex = std::get_if<Vertex>(&part)) out.number(*vertex);
    if (const auto* setting = std::get_if<Setting>(&part)) {
      out.text(setting->option);
      out.text(setting->value);
    }
  });
}

Phrase read_phrase(Reader& in, Vertex vertex_count) {
  Phrase phrase;
  for (std::uint32_t left = in.size(); left > 0; --left) {
    const std::uint32_t kind = in.below(3);
    if (kind == 0) phrase += in.text();
    if (kind == 2) phrase += Phrase::vertex(in.below(vertex_count));
    if (kind != 1) continue;
    const Setting setting{in.text(), in.text()};
    phrase += Phrase::setting(setting.option, setting.value);
  }
  return phrase;
}

void write_attributes(Writer& out, const detail::AttributeTable& table) {
  out.list(table.all(), [&](const detail::Attribute& attribute) {
    out.text(attribute.name());
    out.text(attribute.fallback());
    out.number(attribute.size());
    for (std::uint32_t place = 0; place < attribute.size(); ++place) {
      out.number(attribute.item_at(place));
      out.text(attribute.value_at(place));
    }
  });
}

void read_attributes(Reader& in, std::size_t item_count, detail::AttributeTable& table) {
  for (std::uint32_t attributes = in.size(); attributes > 0; --attributes) {
    detail::Attribute& attribute = table.insert(in.text());
    attribute.set_fallback(in.text());
    for (std::uint32_t values = in.size(); values > 0; --values) {
      const std::uint32_t item = in.below(item_count);
      attribute.set(item, in.text());
    }
  }
  table.sort();
}

detail::Array<EdgeId> read_ids(Reader& in, std::size_t count, std::size_t bound) {
  detail::Array<EdgeId> ids(in.size());
  Reader::require(ids.size() == (count == bound ? 0 : count));
  for (EdgeId& id : ids) id = in.below(bound);
  return ids;
}

void write_question(Writer& out, const Question& question) {
  for (const auto* ids : {&question.supplies(), &question.avoided(), &question.closed()})
    out.list(*ids, [&](std::uint32_t id) { out.number(id); });
  out.number(question.has_demand() ? 1 : 0);
  if (!question.has_demand()) return;
  const detail::Demands& demands = detail::demands_of(question);
  out.real(demands.decimals);
  out.real(demands.factor);
  for (const detail::Units units : demands.of) out.number(units);
}

Question read_question(Reader& in, const Graph& graph) {
  Question question = Question(graph).with_supplies(in.ids(graph.vertex_count()));
  question = question.with_avoided(in.ids(graph.edge_count()));
  question = question.with_closed(in.ids(graph.edge_count()));
  if (in.number() == 0) return question;
  detail::Demands demands;
  const double decimals = in.real();
  demands.factor = in.real();
  Reader::require(std::abs(decimals) < 400 && std::isnormal(demands.factor) && demands.factor > 0);
  demands.decimals = static_cast<int>(decimals);
  while (demands.of.size() < graph.vertex_count()) {
    const std::uint64_t units = in.number();
    Reader::require(units <=
                    static_cast<std::uint64_t>((detail::unlimited_harm / 2) - demands.total));
    demands.total += demands.of.emplace_back(static_cast<detail::Units>(units));
  }
  return detail::Stakes::with_demands(question, std::move(demands));
}

void write_directions(Writer& out, const std::vector<OneWay>& directions) {
  out.list(directions, [&](const OneWay& one) {
    out.number((2 * std::uint64_t{one.edge}) + (one.is_reversed ? 1 : 0));
  });
}

std::vector<OneWay> read_directions(Reader& in, std::size_t edge_count) {
  std::vector<OneWay> directions;
  for (const std::uint32_t code : in.ids(2 * edge_count))
    directions.push_back({code / 2, code % 2 != 0});
  return directions;
}

void write_rules(Writer& out, const NetworkData& data) {
  // write_question() has the first four, and write_splits() the taps.
  const auto& [demand, supplies, avoided, closed, unclosed, valves, shuts_segments, crossings,
               one_way, one_way_is_default, round_trips, ties, taps, defaults, segments] =
      detail::every_rule_of(data.question);
  for (const bool flag : {valves.has_value(), crossings.has_value(), one_way_is_default,
                          round_trips, data.stricter.is_street_map})
    out.number(flag ? 1 : 0);
  out.list(valves.value_or(std::vector<Valve>()), [&](const Valve& valve) {
    out.number(valve.edge);
    out.real(valve.place);
    out.text(valve.name);
  });
  for (const auto* ids : {&data.question.crossings(), &ties, &data.stricter.valve_edges})
    out.list(*ids, [&](std::uint32_t id) { out.number(id); });
  write_directions(out, one_way);
  write_directions(out, data.stricter.directions);
  out.list(data.stricter.generation, [&](double most) { out.real(most); });
}

void read_rules(Reader& in, NetworkData& data) {
  const std::size_t edge_count = data.graph.edge_count();
  std::array<bool, 5> flags{};
  for (bool& flag : flags) flag = in.below(2) == 1;
  const auto [has_valves, closes_junctions, one_way_is_default, round_trips, is_street_map] = flags;
  Question& question = data.question;
  std::vector<Valve> valves(in.size());
  for (Valve& valve : valves) valve = {in.below(edge_count), in.real(), in.text()};
  if (has_valves) question = question.with_valves(std::move(valves));
  std::vector<Vertex> crossings = in.ids(data.graph.vertex_count());
  if (closes_junctions) question = question.with_closed_junctions(std::move(crossings));
  question = question.with_ties(in.ids(edge_count)).with_round_trips(round_trips);
  data.stricter.valve_edges = in.ids(edge_count);
  question = detail::Stakes::changed(question.with_one_way(read_directions(in, edge_count)),
                                     [is_default = one_way_is_default](detail::Stakes& stakes) {
                                       stakes.one_way_is_default = is_default;
                                     });
  data.stricter.directions = read_directions(in, edge_count);
  data.stricter.is_street_map = is_street_map;
  data.stricter.generation.resize(in.size());
  Reader::require(data.stricter.generation.empty() ||
                  data.stricter.generation.size() == data.graph.vertex_count());
  for (double& most : data.stricter.generation) most = in.real();
}

void write_shapes(Writer& out, const detail::Shapes& shapes) {
  out.number(shapes.size());
  for (std::size_t place = 0; place < shapes.size(); ++place) out.points(shapes[place]);
}

void read_shapes(Reader& in, detail::Shapes& shapes) {
  for (std::size_t place = 0, count = in.size(); place < count; ++place)
    shapes.set(place, in.points());
}

void write_splits(Writer& out, const detail::Splits& splits) {
  out.list(splits.whole, [&](EdgeId edge) { out.number(edge); });
  write_shapes(out, splits.shapes);
  for (std::size_t tap = 0; tap < splits.whole.size(); ++tap) {
    out.number(static_cast<std::uint64_t>(splits.kinds[tap]));
    out.real(splits.shares[tap]);
  }
}

/// Version 3 had only customers, whose places follow from the shapes of the parts.
void measure_taps(detail::Splits& splits) {
  for (EdgeId edge = 0; edge < splits.first_part; ++edge) {
    double walked = detail::length_of(splits.shapes[edge], Coordinates::planar);
    for (const std::uint32_t tap : splits.taps_on(edge)) {
      splits.shares[tap] = walked;
      walked += detail::length_of(splits.shapes[splits.first_part + tap], Coordinates::planar);
    }
    for (const std::uint32_t tap : splits.taps_on(edge))
      splits.shares[tap] = std::isnormal(walked) ? splits.shares[tap] / walked : 0;
  }
}

detail::Splits read_splits(Reader& in, const Graph& graph, std::uint64_t version) {
  detail::Splits splits;
  splits.whole = in.ids(graph.edge_count());
  read_shapes(in, splits.shapes);
  const std::size_t count = splits.whole.size();
  for (std::size_t tap = 0; tap < count; ++tap) {
    splits.kinds.push_back(static_cast<detail::TapKind>(version > 3 ? in.below(3) : 0));
    splits.shares.push_back(version > 3 ? in.share() : 0);
  }
  if (splits.empty()) return splits;
  Reader::require(count < graph.vertex_count() && count < graph.edge_count());
  splits.first = static_cast<Vertex>(graph.vertex_count() - count);
  splits.first_part = static_cast<EdgeId>(graph.edge_count() - count);
  // Each tap starts its own part, and ends one other of the same edge.
  const detail::EdgeList& edges = detail::EdgeList::of(graph);
  std::vector<bool> is_reached(count);
  for (EdgeId edge = 0; edge < edges.ends.size(); ++edge) {
    const auto [u, v] = edges.ends[edge];
    Reader::require(edge < splits.first_part ? !splits.is_tap(u)
                                             : u == splits.first + (edge - splits.first_part));
    if (!splits.is_tap(v)) continue;
    Reader::require(!is_reached[v - splits.first] &&
                    splits.whole[v - splits.first] == splits.whole_of(edge));
    is_reached[v - splits.first] = true;
  }
  splits.index(edges);
  Reader::require(splits.on_edge.items.size() == count);
  if (version > 3) return splits;
  measure_taps(splits);
  splits.index(edges);
  return splits;
}

/// Older versions told these from other things.
void infer_flags(NetworkData& data) {
  data.is_from_openstreetmap = !data.origin.credit.empty();
  std::optional<std::vector<Valve>> valves = data.question.valves();
  if (!valves) return;
  for (Valve& valve : *valves)
    valve.is_edge =
        (valve.place == 0 || valve.place == 1) && valve.name == data.link_name(valve.edge);
  data.question = data.question.with_valves(std::move(*valves));
}

void write_points(Writer& out, const VertexTable& table) {
  out.points(table.points);
  for (const std::string& name : table.names) out.text(name);
  out.list(table.columns, [&](const auto& column) {
    out.text(column.first);
    for (const std::string& value : column.second) out.text(value);
  });
}

VertexTable read_points(Reader& in, const std::string& file) {
  VertexTable table{.file = file, .points = in.points()};
  const auto read_texts = [&](std::vector<std::string>& texts) {
    while (texts.size() < table.points.size()) texts.push_back(in.text());
  };
  read_texts(table.names);
  table.columns.resize(in.size());
  Reader::require(table.columns.empty() || !table.points.empty());
  for (auto& [name, values] : table.columns) {
    name = in.text();
    read_texts(values);
  }
  return table;
}

}  // namespace

std::string Network::to_bytes() const {
  const NetworkData& data = *data_;
  Writer out;
  out.text(signature);
  out.number(snapshot_version);
  write_graph(out, data.graph);
  write_splits(out, data.splits);
  write_question(out, data.question);
  write_names(out, data.names);
  write_origin(out, data.origin);
  out.list(data.notes, [&](const Message& note) {
    write_phrase(out, note.problem);
    write_phrase(out, note.remedy);
    out.text(note.value);
    out.text(note.file);
    out.number(note.line);
  });
  for (const auto* ids : {&data.records.record_of_edge, &data.records.edge_of_record}) {
    out.list(*ids, [&](EdgeId id) { out.number(id); });
  }
  write_attributes(out, data.vertex_attributes);
  write_attributes(out, data.record_attributes);
  out.number(static_cast<std::uint64_t>(data.coordinates));
  out.points(data.positions);
  write_shapes(out, data.shapes);
  write_rules(out, data);
  write_points(out, data.loose_points);
  detail::write_overlays(out, data);
  out.word(detail::checksum_of(out.bytes));
  return std::move(out.bytes);
}

Network Network::from_bytes(std::string_view bytes) {
  Reader in(bytes);
  Reader::require(in.text() == signature);
  const std::uint64_t stored = in.number();
  if (stored == 0 || stored > snapshot_version) {
    throw InputError(Message{"the network was stored in format " + std::to_string(stored) +
                                 ", which this version does not know",
                             "upgrade nonsep", std::to_string(stored)});
  }
  if (stored > 3) {
    const std::size_t size = bytes.size() - sizeof(std::uint64_t);
    Reader::require(Reader(bytes.substr(size)).word() ==
                    detail::checksum_of(bytes.substr(0, size)));
  }
  NetworkData data;
  data.graph = read_graph(in);
  if (stored > 2) data.splits = read_splits(in, data.graph, stored);
  const std::size_t whole_edges = data.graph.edge_count() - data.splits.whole.size();
  data.question = detail::Stakes::changed(
      read_question(in, data.graph),
      [&](detail::Stakes& stakes) { stakes.taps = static_cast<const detail::Taps&>(data.splits); });
  const auto vertex_count = static_cast<Vertex>(data.graph.vertex_count());
  data.names = read_names(in, vertex_count);
  data.origin = read_origin(in, vertex_count);
  for (std::uint32_t left = in.size(); left > 0; --left) {
    data.notes.push_back({read_phrase(in, vertex_count), read_phrase(in, vertex_count), in.text(),
                          in.text(), in.number()});
  }
  data.records.record_of_edge = read_ids(in, whole_edges, data.origin.records);
  data.records.edge_of_record = read_ids(in, data.origin.records, whole_edges);
  read_attributes(in, vertex_count, data.vertex_attributes);
  read_attributes(in, data.origin.records, data.record_attributes);
  data.coordinates = static_cast<Coordinates>(in.below(3));
  data.positions = in.points();
  Reader::require(data.positions.size() ==
                  (data.coordinates == Coordinates::none ? 0 : vertex_count));
  read_shapes(in, data.shapes);
  if (stored > 1) read_rules(in, data);
  if (stored > 2) data.loose_points = read_points(in, data.origin.file);
  if (stored > 3) {
    detail::read_overlays(in, stored, data);
    in.word();
  } else {
    infer_flags(data);
  }
  Reader::require(in.is_at_end());
  return std::move(data).into_network();
}

}  // namespace nonsep
