// EPANET's verdicts, and the model with an outage in place.
#include "binding.hpp"

namespace nonsep::python {
namespace {

nb::tuple as_confirmation(const Confirmation& found) {
  nb::list low;
  for (const auto& [vertex, pressure, before] : found.low)
    low.append(nb::make_tuple(vertex, pressure));
  return nb::make_tuple(as_text(found.failure), low, number(found.low_demand),
                        number(found.total_harm), as_tuple(found.low_before));
}

/// The routes that were tried, and the place of the best.
nb::tuple compare_routes(const Network& network, const Question& question,
                         const Simulator& simulator, Answer answer, const Options& options) {
  answer = interruptibly(options, [&](const Options& watched) {
    return confirm(report_on(network, question, simulator), std::move(answer), watched);
  });
  return nb::make_tuple(answer.tried, answer.best);
}

}  // namespace

Report report_on(const Network& network, const Question& question,
                 const std::optional<Simulator>& simulator, const Namer& name) {
  Report report(network, question, {.vertex = name});
  if (simulator) report.confirm_with(*simulator);
  return report;
}

void bind_confirming(nb::module_& module) {
  nb::class_<Simulator>(module, "Simulator")
      .def(
          "__init__",
          [](Simulator* self, const Network& network, const Question& question,
             std::optional<double> min_pressure, std::pair<double, double> hours,
             std::vector<std::string> libraries) {
            const Unlocked unlocked;
            new (self) Simulator(network, question,
                                 {min_pressure, {hours.first, hours.second}, std::move(libraries)});
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg())
      .def("confirm",
           [](const Simulator& simulator, const Question& question, const Work& work) {
             return as_confirmation([&] {
               const Unlocked unlocked;
               return simulator.confirm(question, work);
             }());
           })
      .def_prop_ro("min_pressure", &Simulator::min_pressure)
      .def_prop_ro("engine", &Simulator::engine)
      .def_prop_ro("notes", [](const Simulator& simulator) { return as_notes(simulator.notes()); });
  module.def("compare_routes", compare_routes);
  module.def("confirmations", [](const Ranking& ranking) {
    nb::list all;
    for (const Confirmation& one : ranking.confirmed) all.append(as_confirmation(one));
    return all;
  });
  module.def("export_model",
             [](const Network& network, const Question& question, const Work& work, double from) {
               std::vector<Message> notes;
               const std::string text = export_model(network, question, work, notes, from);
               return nb::make_tuple(nb::bytes(text.data(), text.size()), as_notes(notes));
             });
  module.def("unchecked_pressure", [](const Network& network) {
    const std::optional<Message> note = unchecked_pressure(network);
    return as_notes(note ? std::vector{*note} : std::vector<Message>());
  });
  module.def("parse_pressure", parse_pressure);
  module.def("parse_hours", [](std::string_view text) {
    const auto [from, to] = parse_hours(text);
    return std::pair(from, to);
  });
  module.def("tie_choices", tie_choices);
}

}  // namespace nonsep::python
