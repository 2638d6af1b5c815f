#pragma once

#include <array>
#include <span>

#include "network/network_data.hpp"
#include "nonsep/report.hpp"
#include "nonsep/scenario.hpp"
#include "report/figures.hpp"
#include "report/json_writer.hpp"

namespace nonsep::detail {

/// JSON that names vertices by their ids, and edges by their records.
class NetworkJson : public JsonWriter {
 public:
  explicit NetworkJson(const Report& of)
      : report(of), network(of.network()), tells_harm(Figures(of).tells_harm()) {}

  void vertices(std::string_view name, std::span<const Vertex> list) {
    key(name).array(list, [&](Vertex vertex) { string(network.id(vertex)); });
  }
  void edges(std::span<const EdgeId> list) {
    array(records_of(network, list), [&](std::size_t record) { number(record); });
  }
  /// One for each of edges(). Nothing where the file names no edge.
  void names(std::string_view name, std::span<const EdgeId> list) {
    if (NetworkData::of(network).naming().empty()) return;
    key(name).array(records_of(network, list), [&](std::size_t record) {
      const std::string own = network.edge_name(network.edge_of_record(record));
      own.empty() ? null() : string(own);
    });
  }
  /// The members "record", "link" and "share".
  void spot(const Spot& own) {
    const NetworkData& data = NetworkData::of(network);
    key("record").number(network.record(own.edge)).key("link").string(data.link_name(own.edge));
    key("share").number(data.splits.on_whole(own).place);
  }
  /// The members "name", "record", "link", "node" and "live".
  void valve(const Valve& valve, bool is_live) {
    key("name").string(valve_name(network, valve)).key("record").number(network.record(valve.edge));
    key("link").string(NetworkData::of(network).link_name(valve.edge)).key("node");
    const std::optional<Vertex> node = node_of(network, valve);
    node ? string(network.id(*node)) : null();
    key("live").boolean(is_live);
  }
  void islands(const std::vector<Island>& all) {
    key("islands").array(all, [&](const Island& island) {
      object([&] {
        vertices("vertices", island.vertices);
        key("demand").number(island.demand);
        vertices("supplies", island.supplies);
      });
    });
  }
  void point(const Point& point) {
    array(std::array{point.x, point.y}, [&](double value) { number(value); });
  }
  /// The members "total_demand", "length_unit" and "demand_unit".
  void units() {
    const Origin& origin = network.origin();
    key("total_demand").number(report.question().total_demand());
    key("length_unit");
    origin.length_unit.empty() ? null() : string(origin.length_unit);
    key("demand_unit");
    origin.demand_unit.empty() ? null() : string(origin.demand_unit);
  }
  /// The members "weight" and "notes".
  void reading() {
    key("weight").string_or_null(network.origin().weight);
    key("notes").array(report.notes(),
                       [&](const Message& note) { string(note.text(report.terms())); });
  }

  const Report& report;
  const Network& network;
  bool tells_harm;
};

}  // namespace nonsep::detail
