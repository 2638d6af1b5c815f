// Demand, supplies, and choices of edges.
#include "binding.hpp"

namespace nonsep::python {

void bind_scenarios(nb::module_& module) {
  nb::class_<VertexTable>(module, "VertexTable")
      .def(nb::init<>())
      .def_rw("file", &VertexTable::file)
      .def_rw("names", &VertexTable::names)
      .def_rw("vertices", &VertexTable::vertices)
      .def_rw("lines", &VertexTable::lines)
      .def_rw("columns", &VertexTable::columns)
      .def_rw("crs", &VertexTable::crs)
      .def_rw("name_column", &VertexTable::name_column)
      .def_prop_ro("has_points", [](const VertexTable& table) { return !table.points.empty(); })
      .def("set_points",
           [](VertexTable& table, const Points& points) { table.points = as_points(points); });
  nb::class_<EdgeChoice>(module, "Choice").def(nb::init<std::string, std::vector<std::string>>());
  nb::class_<Scenario>(module, "Scenario")
      .def(nb::init<>())
      .def_rw("nodes", &Scenario::nodes)
      .def_rw("demand", &Scenario::demand)
      .def("set_missing_demand",
           [](Scenario& scenario, const nb::handle& value) {
             scenario.missing_demand = as_amount(value);
           })
      .def("set_supplies",
           [](Scenario& scenario, const std::vector<Vertex>& supplies) {
             scenario.supplies = supplies;
           })
      .def_rw("avoided", &Scenario::avoided)
      .def_rw("closed", &Scenario::closed)
      .def_rw("closed_where", &Scenario::closed_where)
      .def_rw("supply_tables", &Scenario::supply_tables)
      .def_rw("skipped_supplies", &Scenario::skipped_supplies)
      .def_rw("link_columns", &Scenario::link_columns)
      .def_rw("reach", &Scenario::reach)
      .def_rw("decimal", &Scenario::decimal);
  module.def("read_supply_table", [](const nb::bytes& path) {
    return read_supply_table(std::string(path.c_str(), path.size()));
  });
  module.def("with_scenario", with_scenario);
  module.def("read_vertex_table", [](const nb::bytes& path) {
    return read_vertex_table(std::string(path.c_str(), path.size()));
  });
  module.def("parse_edge_choice", [](std::string_view text) {
    EdgeChoice choice = parse_edge_choice(text);
    return std::pair(std::move(choice.attribute), std::move(choice.values));
  });
  module.def("find_edges",
             [](const Network& network, std::string attribute, std::vector<std::string> values) {
               return find_edges(network, {std::move(attribute), std::move(values)});
             });
  module.def("through_customers", through_customers);
  module.def("edge_name_attributes", edge_name_attributes);
  module.def("names_along", names_along);
}

}  // namespace nonsep::python
