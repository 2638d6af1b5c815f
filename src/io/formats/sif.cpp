// Cytoscape's Simple Interaction Format: "source kind target...", or a vertex alone.
#include <set>
#include <tuple>

#include "io/formats/format.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/shapes.hpp"

namespace nonsep::detail {
namespace {

void read_sif(const Text& text, Records& records) {
  VertexNames& names = records.network.names;
  std::set<std::tuple<Vertex, Vertex, std::string>> seen;
  records.directed = true;
  if (text.ending() != ".sif" && records.options.format.empty()) {
    records.note("the file was read as SIF, with the kind of each edge between its ends",
                 "if its first two columns are the ends, give " + setting("header", "no"));
  }
  // One tab anywhere makes blanks a part of the names.
  for (Rows rows(text.content(), contains(text.content(), "\t") ? '\t' : blanks, false);
       rows.next();) {
    if (rows.is_comment()) continue;
    rows.require_sound(text);
    std::vector<std::string_view> fields = rows.fields();
    std::erase(fields, "");
    if (fields.size() == 2)
      text.expected(rows.line(), "a source, a kind and a target", rows.raw(), "complete the line");
    const Vertex source = names.insert(fields[0]);
    for (std::size_t place = 2; place < fields.size(); ++place) {
      const Vertex target = names.insert(fields[place]);
      if (!seen.emplace(source, target, fields[1]).second) continue;  // as the format has it
      records.add(rows.line(), source, target);
      records.set("interaction", rows.line(), fields[1]);
    }
  }
}

}  // namespace

constexpr Format sif_format{"sif", is_sif, read_sif};

}  // namespace nonsep::detail
