#pragma once

#include <span>

#include "nonsep/report.hpp"
#include "report/json_writer.hpp"

namespace nonsep::detail {

/// JSON that names vertices by their ids, and edges by their records.
class NetworkJson : public JsonWriter {
 public:
  explicit NetworkJson(const Report& of) : report(of), network(of.network()) {}

  void vertices(std::string_view name, std::span<const Vertex> list) {
    key(name).array(list, [&](Vertex vertex) { string(network.id(vertex)); });
  }
  void edges(std::span<const EdgeId> list) {
    array(list, [&](EdgeId edge) { number(network.record(edge)); });
  }
  /// The members "weight" and "notes".
  void reading() {
    key("weight").string_or_null(network.origin().weight);
    key("notes").array(network.notes(),
                       [&](const Message& note) { string(note.text(report.terms())); });
  }

  const Report& report;
  const Network& network;
};

}  // namespace nonsep::detail
