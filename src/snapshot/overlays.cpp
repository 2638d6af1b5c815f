#include "snapshot/overlays.hpp"

namespace nonsep::detail {
namespace {

struct OverlayWriter {
  void ids(const std::vector<std::uint32_t>& all) {
    out.list(all, [&](std::uint32_t id) { out.number(id); });
  }
  void texts(const std::vector<std::string>& all) {
    out.list(all, [&](const std::string& text) { out.text(text); });
  }
  void spot(const Spot& own) {
    out.number(own.edge);
    out.real(own.place);
  }
  void valves(const std::vector<Valve>& all) {
    out.list(all, [&](const Valve& valve) {
      spot({valve.edge, valve.place});
      out.text(valve.name);
      out.number(valve.is_edge ? 1 : 0);
    });
  }
  void customers(const Customers& table) {
    out.text(table.file);
    out.text(table.name_column);
    texts(table.names);
    out.points(table.points);
    for (const double own : table.demand) out.real(own);
    out.list(table.columns, [&](const auto& column) {
      out.text(column.first);
      texts(column.second);
    });
  }
  void defect(const Defect& own) {
    const auto& [kind, at, name, problem, distance] = own;
    for (const std::string* text : {&kind, &name, &problem}) out.text(*text);
    for (const double value :
         {at.value_or(unknown_point).x, at.value_or(unknown_point).y, distance.value_or(NAN)})
      out.real(value);
  }
  void doubt(const Doubt& own) {
    const auto& [setting, condition, edges, values, closed_valves, lost_valves, added_valves,
                 lost_supplies, moved] = own;
    for (const std::string* text : {&setting.option, &setting.value, &condition}) out.text(*text);
    ids(edges);
    texts(values);
    out.list(closed_valves, [&](const Spot& one) { spot(one); });
    valves(lost_valves);
    valves(added_valves);
    ids(lost_supplies);
    out.list(moved, [&](const auto& one) {
      out.number(one.first);
      spot(one.second);
    });
  }

  ByteWriter& out;
};

struct OverlayReader {
  std::vector<std::string> texts() {
    return in.list([&] { return in.text(); });
  }
  Spot spot(std::size_t edge_count) { return {in.below(edge_count), in.share()}; }
  std::vector<Valve> valves(std::size_t edge_count) {
    return in.list(
        [&] { return Valve{in.below(edge_count), in.share(), in.text(), in.below(2) == 1}; });
  }
  Customers customers(std::vector<Vertex> vertices) {
    Customers table{{.file = in.text(), .vertices = std::move(vertices), .name_column = in.text()}};
    table.names = texts();
    table.points = in.points();
    while (table.demand.size() < table.vertices.size()) table.demand.push_back(in.real());
    table.columns = in.list([&] { return std::pair{in.text(), texts()}; });
    const std::size_t size = table.vertices.size();
    ByteReader::require((table.names.empty() || table.names.size() == size) &&
                        table.points.size() == size);
    for (const auto& [name, values] : table.columns) ByteReader::require(values.size() == size);
    return table;
  }
  Defect defect() {
    Defect own{.kind = in.text(), .at = std::nullopt, .name = in.text(), .problem = in.text()};
    if (const Point at{in.real(), in.real()}; is_known(at)) own.at = at;
    if (const double distance = in.real(); std::isfinite(distance)) own.distance = distance;
    return own;
  }
  Doubt doubt() {
    const std::size_t edges = data.whole_count();
    const std::size_t vertices = data.graph.vertex_count();
    Doubt own{{in.text(), in.text()},
              in.text(),
              in.ids(edges),
              texts(),
              in.list([&] { return spot(edges); }),
              valves(edges),
              valves(edges),
              in.ids(vertices),
              in.list([&] { return std::pair{in.below(vertices), spot(edges)}; })};
    ByteReader::require(own.values.size() == own.edges.size());
    return own;
  }
  TurnRule turn() {
    TurnRule own{in.ids(data.graph.vertex_count() - data.splits.whole.size()), in.below(2) == 1};
    ByteReader::require(own.path.size() >= 3);
    return own;
  }

  ByteReader& in;
  const NetworkData& data;
};

}  // namespace

void write_overlays(ByteWriter& out, const NetworkData& data) {
  // Naming every member makes a new one fail to compile until it is stored.
  const auto& [directions, valve_edges, is_street_map, generation, turns, doubts, switches] =
      data.stricter;
  OverlayWriter writer{out};
  for (const bool flag : {data.is_from_openstreetmap, data.has_made_up_numbers})
    out.number(flag ? 1 : 0);
  for (const Valve& valve : data.question.valves().value_or(std::vector<Valve>()))
    out.number(valve.is_edge ? 1 : 0);
  writer.valves(data.closed_valves);
  writer.ids(data.customers ? data.customers->vertices : std::vector<Vertex>());
  if (data.customers) writer.customers(*data.customers);
  out.list(data.defects, [&](const Defect& defect) { writer.defect(defect); });
  out.list(doubts, [&](const Doubt& doubt) { writer.doubt(doubt); });
  out.list(turns, [&](const TurnRule& turn) {
    writer.ids(turn.path);
    out.number(turn.is_only ? 1 : 0);
  });
  writer.valves(data.broken_valves);
  writer.valves(switches);
  out.text(data.origin.changed);
  out.text(data.model ? std::string_view(*data.model) : "");
}

void read_overlays(ByteReader& in, std::uint64_t version, NetworkData& data) {
  OverlayReader reader{in, data};
  for (bool* flag : {&data.is_from_openstreetmap, &data.has_made_up_numbers})
    *flag = in.below(2) == 1;
  if (std::optional<std::vector<Valve>> valves = data.question.valves()) {
    for (Valve& valve : *valves) valve.is_edge = in.below(2) == 1;
    data.question = data.question.with_valves(std::move(*valves));
  }
  data.closed_valves = reader.valves(data.graph.edge_count());
  if (std::vector<Vertex> vertices = in.ids(data.graph.vertex_count()); !vertices.empty())
    data.customers = std::make_shared<const Customers>(reader.customers(std::move(vertices)));
  data.defects = in.list([&] { return reader.defect(); });
  data.stricter.doubts = in.list([&] { return reader.doubt(); });
  data.stricter.turns = in.list([&] { return reader.turn(); });
  if (version < 5) return;
  data.broken_valves = reader.valves(data.whole_count());
  data.stricter.switches = reader.valves(data.whole_count());
  data.origin.changed = in.text();
  if (std::string model = in.text(); !model.empty())
    data.model = std::make_shared<const std::string>(std::move(model));
}

}  // namespace nonsep::detail
