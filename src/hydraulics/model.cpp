#include "hydraulics/model.hpp"

#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

Text text_of_model(const NetworkData& network, const char* option) {
  const NamedFile file(network.origin.file);
  if (network.origin.format != "epanet")
    file.fail(0, {}, setting(option) + " needs an EPANET model, and this network has no hydraulics",
              "give the model's .inp file, or leave it out");
  if (!network.model)
    file.fail(0, {}, setting(option) + " needs the model's text, which was not kept with it",
              "read the file again");
  return Text::undecoded(file.name(), *network.model);
}

}  // namespace

EpanetModel::EpanetModel(const NetworkData& network, const char* option)
    : text(text_of_model(network, option)), sections(text), states(text, sections) {
  sections.each_row("junctions", 1, [&](const EpanetRow& row) { nodes.insert(row[0]); });
  junction_count = nodes.size();
  for (const char* section : {"reservoirs", "tanks"})
    sections.each_row(section, 1,
                      [&](const EpanetRow& row) { sources_.push_back(nodes.insert(row[0])); });
  bool is_whole = nodes.size() == network.graph.vertex_count() - network.splits.whole.size();
  for (const char* section : {"pipes", "pumps", "valves"}) {
    sections.each_row(section, 3, [&](const EpanetRow& row) {
      ends.push_back({nodes.find(row[1]), nodes.find(row[2])});
      is_whole = is_whole && ends.back().u != none && ends.back().v != none;
    });
  }
  if (!is_whole || ends.size() != network.origin.records)
    text.fail(0, {}, "EPANET would not read the names in this file as nonsep did",
              "save it as UTF-8");
  find_controlled();
  find_demands();
  arcs_ = Digraph::collect(nodes.size(), [&](const auto& put) {
    for (EdgeId link = 0; link < ends.size(); ++link) {
      const EpanetLink& own = states.links[link];
      const bool may_be_fixed_open = is_controlled[link] && own.kind > EpanetLink::Kind::pump;
      const int direction = may_be_fixed_open || own.direction() < 0 ? 0 : own.direction();
      put(ends[link].u, ends[link].v, link);
      if (direction == 0) put(ends[link].v, ends[link].u, link);
    }
  });
}

void EpanetModel::find_controlled() {
  is_controlled.resize(ends.size());
  const auto mark = [&](std::string_view id) {
    if (const std::uint32_t link = states.ids.find(id); link != none) is_controlled[link] = true;
  };
  sections.each_row("controls", 2, [&](const EpanetRow& row) { mark(row[1]); });
  sections.each_action([&](const EpanetRow& row) { mark(row[2]); });
  sections.each_row("pumps", 3, [&](const EpanetRow& row) {
    if (row.place_of("patt", 3) < row.size()) mark(row[0]);
  });
}

void EpanetModel::find_demands() {
  outlets_ = sources_;
  for (const auto& [section, place] :
       {std::pair("junctions", 2), std::pair("demands", 1), std::pair("emitters", 1)}) {
    sections.each_row(section, 1, [&, column = place](const EpanetRow& row) {
      const double demand = parse_real(row[column]).value_or(0);
      if (demand != 0 && nodes.find(row[0]) < junction_count)
        (demand < 0 ? inflows : outlets_).push_back(nodes.find(row[0]));
    });
  }
  sort_uniquely(inflows);
}

void EpanetModel::require_hydraulics() const {
  const auto refuse = [&](std::size_t line, std::string_view value, const std::string& lack) {
    text.fail(line, value, "the model has no hydraulics to run: " + lack,
              "complete it, or leave out " + setting("confirm", "true"));
  };
  if (sources_.empty()) refuse(0, {}, "it has no reservoir or tank");
  if (junction_count == 0) refuse(0, {}, "it has no junction");
  sections.each_row("pipes", 1, [&](const EpanetRow& row) {
    if (row.size() < 6)
      refuse(row.line(), row[0], "the pipe " + quote(row[0]) + " lacks its diameter or roughness");
  });
  for (const char* section : {"junctions", "reservoirs", "tanks"}) {
    sections.each_row(section, 1, [&](const EpanetRow& row) {
      if (row.size() < 2)
        refuse(row.line(), row[0], "the node " + quote(row[0]) + " has no elevation");
    });
  }
}

}  // namespace nonsep::detail
