// Valves, closed junctions, one-way edges and ties, and what they mean for an outage.
#include "binding.hpp"

namespace nonsep::python {
namespace {

/// The table and the crossings are what Python holds as objects, rather than in words.
Network with_spelt_rules(const Network& network,
                         const std::vector<std::pair<std::string, std::string>>& words,
                         std::optional<ValveTable> table, std::vector<Vertex> crossings,
                         const Scenario& placing) {
  std::vector<Setting> settings;
  settings.reserve(words.size());
  for (const auto& [option, value] : words) settings.push_back({option, value});
  std::vector<Message> unread;  // only crossings in words have any
  const Rules rules = parse_rules(network, settings, unread, {.decimal = placing.decimal},
                                  {.valve_table = std::move(table),
                                   .crossings = std::move(crossings),
                                   .link_columns = placing.link_columns,
                                   .reach = placing.reach});
  return with_rules(network, rules);
}

nb::list list_valves(const Consequences& found, const Network& network, const Question& question) {
  nb::list valves;
  for (const auto& [place, is_live] : found.isolation.valves) {
    const Valve& valve = (*question.valves())[place];
    valves.append(nb::make_tuple(as_text(valve_name(network, valve)), valve.edge,
                                 node_of(network, valve), is_live));
  }
  return valves;
}

nb::list list_cautions(const Consequences& found) {
  nb::list all;
  for (const Caution& one : found.cautions)
    all.append(nb::make_tuple(one.rule, number(one.harm), one.condition, one.setting.option,
                              as_text(one.setting.value)));
  return all;
}

void bind_consequences(nb::module_& module) {
  const auto part = [](auto member) {
    return [member](const Consequences& found) { return as_tuple(found.isolation.*member); };
  };
  nb::class_<Consequences>(module, "Consequences")
      .def("valves", list_valves)
      .def_prop_ro("ties", part(&Isolation::ties))
      .def_prop_ro("shut_edges", part(&Isolation::shut_edges))
      .def_prop_ro("shut", part(&Isolation::shut))
      .def_prop_ro("inside", part(&Isolation::inside))
      .def_prop_ro("beyond", part(&Isolation::beyond))
      .def_prop_ro("islands", [](const Consequences& found) { return as_islands(found.islands); })
      .def("customers",
           [](const Consequences& found, const Network& network) {
             nb::list names;
             for (const std::size_t row : found.customers)
               names.append(as_text(customer_name(network, row)));
             return names;
           })
      .def("valves_to_open",
           [](const Consequences& found, const Network& network) {
             nb::list names;
             for (const EdgeId tie : found.isolation.ties) {
               if (const auto name = closed_valve_name(network, tie)) names.append(as_text(*name));
             }
             return names;
           })
      .def_prop_ro("cautions", list_cautions);
  module.def("consequences", consequences);
  module.def("needs_consequences", needs_consequences);
}

}  // namespace

void bind_rules(nb::module_& module) {
  nb::class_<ValveTable>(module, "ValveTable")
      .def(nb::init<>())
      .def_rw("file", &ValveTable::file)
      .def_rw("columns", &ValveTable::columns)
      .def_rw("vertices", &ValveTable::vertices)
      .def_rw("crs", &ValveTable::crs)
      .def("set_points",
           [](ValveTable& table, const Points& points) { table.points = as_points(points); });
  module.def("with_rules", with_spelt_rules, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
             nb::arg());
  module.def("rule_options", [] {
    std::vector<std::pair<std::string_view, bool>> options;
    for (const RuleOption& one : rule_options()) options.emplace_back(one.name, one.value.empty());
    return options;
  });
  module.def("is_choice", is_choice);
  module.def("spell_list", spell_list);
  module.def("read_valve_table", [](const nb::bytes& path) {
    return read_valve_table(std::string(path.c_str(), path.size()));
  });
  bind_consequences(module);
}

}  // namespace nonsep::python
