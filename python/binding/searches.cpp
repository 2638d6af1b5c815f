// Questions, searches and their results.
#include "binding.hpp"

namespace nonsep::python {
namespace {

using Namer = std::function<std::string(Vertex)>;

Result search(Query& query, const Question& question, Vertex source, Vertex target,
              Options options) {
  Unlocked unlocked;
  options.on_progress = [&](const Progress& /*progress*/) { unlocked.raise_pending_signal(); };
  return query.solve(question, source, target, options);
}

std::vector<Result> search_batch(const Solver& solver, const Question& question,
                                 const std::vector<std::pair<Vertex, Vertex>>& pairs,
                                 Options options, std::size_t threads) {
  Unlocked unlocked;
  CancelToken cancel;
  options.cancel = &cancel;
  // The searches run on this thread if no other can start.
  options.on_progress = [&](const Progress& /*progress*/) { unlocked.raise_pending_signal(); };
  std::vector<Result> results(pairs.size());
  const auto answer = [&](Query& query, std::size_t first, std::size_t end) {
    for (std::size_t item = first; item < end; ++item)
      results[item] = query.solve(question, pairs[item].first, pairs[item].second, options);
    return Batch::Delivery();
  };
  run_batch(solver, {pairs.size(), answer, [&] { unlocked.raise_pending_signal(); }, threads},
            cancel);
  return results;
}

std::string draw(const Solver& solver, const Network& network, const Question& question,
                 Vertex source, Vertex target, const Result& result, const Namer& name) {
  return Report(network, question, {.vertex = name})
      .dot({source, target, result, plain_path(solver, question, source, target)});
}

Options make_options(std::string_view method, bool fibonacci, std::optional<double> time_limit,
                     std::optional<std::size_t> memory_limit) {
  Options options{.heap = fibonacci ? Heap::fibonacci : Heap::array, .time_limit = time_limit};
  options.memory_limit = memory_limit.value_or(options.memory_limit);
  for (const Method candidate : all_methods) {
    options.method = candidate;
    if (to_string(candidate) == method) return options;
  }
  throw InputError(Message{"there is no method " + quote(method),
                           "choose from auto, strip, paper, incremental and label",
                           std::string(method)});
}

void bind_questions(nb::module_& module) {
  nb::enum_<Goal>(module, "Goal")
      .value("shortest_path", Goal::shortest_path)
      .value("any_path", Goal::any_path);
  nb::class_<Question>(module, "Question")
      .def("__init__",
           [](Question* self, const Network& network) { new (self) Question(network.question()); })
      .def("with_goal", &Question::with_goal)
      .def("with_shape_points", &Question::with_shape_points)
      .def("check_path", [](const Question& question, const std::vector<Vertex>& path) {
        const PathCheck check = check_path(question, path);
        return nb::make_tuple(number(check.length), as_tuple(check.edges), as_tuple(check.cut_off));
      });
}

void bind_results(nb::module_& module) {
  nb::class_<Result>(module, "Result")
      .def_prop_ro("status", [](const Result& result) { return to_string(result.status); })
      .def_prop_ro("path", [](const Result& result) { return as_tuple(result.path); })
      .def_prop_ro("edges", [](const Result& result) { return as_tuple(result.edges); })
      .def_prop_ro("length", [](const Result& result) { return number(result.length); })
      .def_prop_ro("lower_bound", [](const Result& result) { return number(result.lower_bound); })
      .def_prop_ro("method", [](const Result& result) { return to_string(result.method); })
      .def_prop_ro("stopped_by", [](const Result& result) { return to_string(result.stopped_by); })
      .def("reason", [](const Result& result, const Network& network) {
        return as_parts(describe(result.reason, network.graph()));
      });
  nb::class_<PaperStages>(module, "PaperStages")
      .def_ro("bad_vertices", &PaperStages::bad_vertices)
      .def_ro("first_path", &PaperStages::first_path)
      .def_ro("source_separators", &PaperStages::source_separators)
      .def_ro("target_separators", &PaperStages::target_separators)
      .def_ro("second_path", &PaperStages::second_path)
      .def_ro("extra_separators", &PaperStages::extra_separators)
      .def_ro("result", &PaperStages::result);
}

}  // namespace

void bind_searches(nb::module_& module) {
  bind_questions(module);
  bind_results(module);
  const nb::class_<Options> opaque(module, "Options");
  module.def("make_options", make_options, nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg().none());
  nb::class_<Solver>(module, "Solver")
      .def(nb::init<Question>(), nb::call_guard<Unlocked>())
      .def_prop_ro("has_parallel_edges",
                   [](const Solver& solver) { return structure(solver).parallel_edges > 0; })
      .def("paper_stages",
           [](const Solver& solver, const Question& question, Vertex source, Vertex target,
              Options options) {
             const Unlocked unlocked;
             options.shape_points = question.shape_points();
             return paper_stages(solver, source, target, options);
           })
      .def("search_batch", search_batch)
      .def("draw", draw);
  nb::class_<Query>(module, "Query").def(nb::init<const Solver&>()).def("search", search);
}

}  // namespace nonsep::python
