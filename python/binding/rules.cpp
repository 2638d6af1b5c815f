// Valves, closed junctions, one-way edges and ties, and what they mean for an outage.
#include "binding.hpp"

namespace nonsep::python {
namespace {

nb::tuple describe_isolation(const Network& network, const Question& question,
                             const std::vector<EdgeId>& edges) {
  const Isolation isolation = isolate(question, edges);
  nb::list valves;
  for (const auto& [place, is_live] : isolation.valves) {
    const Valve& valve = (*question.valves())[place];
    valves.append(nb::make_tuple(as_text(valve_name(network, valve)), valve.edge,
                                 node_of(network, valve), is_live));
  }
  return nb::make_tuple(valves, as_tuple(isolation.ties), as_tuple(isolation.shut_edges),
                        as_tuple(isolation.inside), as_tuple(isolation.beyond));
}

nb::list list_cautions(const Network& network, const Question& question,
                       const std::vector<EdgeId>& edges) {
  nb::list all;
  for (const Caution& one : cautions(network, question, edges))
    all.append(nb::make_tuple(one.rule, number(one.harm), one.condition, one.setting.option,
                              one.setting.value));
  return all;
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
  module.def("isolate", describe_isolation);
  module.def("cautions", list_cautions);
}

}  // namespace nonsep::python
