// Valves, closed junctions, one-way edges and ties, and what they mean for an outage.
#include "binding.hpp"

namespace nonsep::python {
namespace {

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
      .def_prop_ro("inside", part(&Isolation::inside))
      .def_prop_ro("beyond", part(&Isolation::beyond))
      .def_prop_ro("islands", [](const Consequences& found) { return as_islands(found.islands); })
      .def_prop_ro("cautions", list_cautions);
  module.def("consequences",
             [](const Network& network, const Question& question, const Route& route) {
               return consequences(network, question, {route.edges, route.path});
             });
  module.def("consequences",
             [](const Network& network, const Question& question, const Solution& route) {
               return consequences(network, question, {route.edges, route.path});
             });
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
  nb::enum_<Directions>(module, "Directions")
      .value("unchanged", Directions::unchanged)
      .value("of_file", Directions::of_file)
      .value("given", Directions::given);
  nb::class_<Rules>(module, "Rules")
      .def(nb::init<>())
      .def_rw("valve_table", &Rules::valve_table)
      .def_rw("valve_edges", &Rules::valve_edges)
      .def_rw("broken", &Rules::broken)
      .def_rw("close_junctions", &Rules::close_junctions)
      .def_rw("crossings", &Rules::crossings)
      .def_rw("directions", &Rules::directions)
      .def_rw("one_way", &Rules::one_way)
      .def_rw("round_trip", &Rules::round_trip)
      .def_rw("restore", &Rules::restore)
      .def_rw("restore_all", &Rules::restore_all);
  module.def("with_rules", with_rules);
  module.def("read_valve_table", [](const nb::bytes& path) {
    return read_valve_table(std::string(path.c_str(), path.size()));
  });
  bind_consequences(module);
}

}  // namespace nonsep::python
