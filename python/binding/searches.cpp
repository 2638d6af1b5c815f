// Questions, searches and their results.
#include "binding.hpp"

namespace nonsep::python {
namespace {

using Namer = std::function<std::string(Vertex)>;

Solution search(Query& query, const Question& question, Vertex source, Vertex target,
                Options options) {
  Unlocked unlocked;
  options.on_progress = [&](const Progress& /*progress*/) { unlocked.raise_pending_signal(); };
  return query.solve(question, source, target, options);
}

std::vector<Solution> search_batch(const Solver& solver, const Question& question,
                                   const std::vector<std::pair<Vertex, Vertex>>& pairs,
                                   Options options, std::size_t threads) {
  Unlocked unlocked;
  CancelToken cancel;
  options.cancel = &cancel;
  // The searches run on this thread if no other can start.
  options.on_progress = [&](const Progress& /*progress*/) { unlocked.raise_pending_signal(); };
  std::vector<Solution> results(pairs.size());
  const auto answer = [&](Query& query, std::size_t first, std::size_t end) {
    for (std::size_t item = first; item < end; ++item)
      results[item] = query.solve(question, pairs[item].first, pairs[item].second, options);
    return Batch::Delivery();
  };
  run_batch(solver, {pairs.size(), answer, [&] { unlocked.raise_pending_signal(); }, threads},
            cancel);
  return results;
}

/// A page offers the whole trade-off, as far as it is found in a few seconds.
std::optional<Solution> tradeoff_for(std::string_view format, const Solver& solver,
                                     const Question& question, Vertex source, Vertex target) {
  if (format != "html" || question.goal() == Goal::tradeoff) return std::nullopt;
  Query query(solver);
  return search(query, question.with_goal(Goal::tradeoff).with_max_harm_percent(100), source,
                target, {.time_limit = 5});
}

Report make_report(const Network& network, const Question& question, const Namer& name) {
  return {network, question, {.vertex = name}};
}

std::string draw(const Solver& solver, const Network& network, const Question& question,
                 Vertex source, Vertex target, const Solution& result, const Namer& name,
                 std::string_view format, const Graphviz& graphviz) {
  const Answer answer{.source = source,
                      .target = target,
                      .result = result,
                      .plain = plain_path(solver, question, source, target),
                      .tradeoff = tradeoff_for(format, solver, question, source, target)};
  return make_report(network, question, name).picture(answer, format, graphviz);
}

std::string draw_check(const Solver& solver, const Network& network, const Question& question,
                       const CheckedPath& checked, const Namer& name, std::string_view format,
                       const Graphviz& graphviz) {
  Verdict verdict{checked};
  if (checked.check.edges.empty() && checked.path.empty())
    throw InputError("there are no edges to draw");
  if (!checked.path.empty())
    verdict.tradeoff =
        tradeoff_for(format, solver, question, checked.path.front(), checked.path.back());
  return make_report(network, question, name).picture(verdict, format, graphviz);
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
      .value("any_path", Goal::any_path)
      .value("least_harm", Goal::least_harm)
      .value("tradeoff", Goal::tradeoff);
  nb::class_<Question>(module, "Question")
      .def("__init__",
           [](Question* self, const Network& network) { new (self) Question(network.question()); })
      .def("with_goal", &Question::with_goal)
      .def("with_shape_points", &Question::with_shape_points)
      .def("with_max_harm",
           [](const Question& question, const nb::handle& harm) {
             return question.with_max_harm(as_amount(harm));
           })
      .def("with_max_harm_percent", &Question::with_max_harm_percent)
      .def_prop_ro("notes", [](const Question& question) { return as_notes(notes_on(question)); })
      .def_prop_ro("counts_harm", &Question::counts_harm)
      .def_prop_ro("supplies", &Question::supplies)
      .def_prop_ro("closed", &Question::closed)
      .def_prop_ro("total_demand",
                   [](const Question& question) { return number(question.total_demand()); })
      .def("demand",
           [](const Question& question, Vertex vertex) { return number(question.demand(vertex)); })
      .def("check_path", &CheckedPath::of_path)
      .def("check_edges", &CheckedPath::of_edges);
  nb::class_<CheckedPath>(module, "Checked")
      .def_prop_ro("length",
                   [](const CheckedPath& checked) { return number(checked.check.length); })
      .def_prop_ro("harm", [](const CheckedPath& checked) { return number(checked.harm); })
      .def_prop_ro("edges",
                   [](const CheckedPath& checked) { return as_tuple(checked.check.edges); })
      .def_prop_ro("cut_off",
                   [](const CheckedPath& checked) { return as_tuple(checked.check.cut_off); });
}

/// What a Route and a Solution have in common.
template <class Found>
nb::class_<Found> bind_route(nb::module_& module, const char* name) {
  return nb::class_<Found>(module, name)
      .def_prop_ro("path", [](const Found& found) { return as_tuple(found.path); })
      .def_prop_ro("edges", [](const Found& found) { return as_tuple(found.edges); })
      .def_prop_ro("length", [](const Found& found) { return number(found.length); })
      .def_prop_ro("harm", [](const Found& found) { return number(found.harm); })
      .def_prop_ro("cut_off", [](const Found& found) { return as_tuple(found.cut_off); });
}

void bind_results(nb::module_& module) {
  bind_route<Route>(module, "Route");
  bind_route<Solution>(module, "Solution")
      .def_prop_ro("status", [](const Solution& result) { return to_string(result.status); })
      .def_prop_ro("lower_bound", [](const Solution& result) { return number(result.lower_bound); })
      .def_prop_ro("harm_bound", [](const Solution& result) { return number(result.harm_bound); })
      .def_ro("routes", &Solution::routes)
      .def_prop_ro("is_blocked",
                   [](const Solution& result) {
                     return result.reason.kind == Reason::Kind::disconnected ||
                            result.reason.kind == Reason::Kind::avoided;
                   })
      .def_prop_ro("method", [](const Solution& result) { return to_string(result.method); })
      .def_prop_ro("stopped_by",
                   [](const Solution& result) { return to_string(result.stopped_by); })
      .def("reason", [](const Solution& result, const Network& network) {
        return as_parts(describe(result.reason, network.graph()));
      });
  nb::class_<PaperStages>(module, "PaperStages")
      .def_ro("bad_vertices", &PaperStages::bad_vertices)
      .def_ro("first_path", &PaperStages::first_path)
      .def_ro("source_separators", &PaperStages::source_separators)
      .def_ro("target_separators", &PaperStages::target_separators)
      .def_ro("second_path", &PaperStages::second_path)
      .def_ro("extra_separators", &PaperStages::extra_separators)
      .def_prop_ro("result", [](const PaperStages& stages) {
        return Solution{stages.result,
                        stages.result.length ? std::optional<Amount>(0) : std::nullopt,
                        {},
                        0,
                        {}};
      });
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
      .def(nb::init<Question, Vertex, Vertex>(), nb::call_guard<Unlocked>())
      .def_prop_ro("has_parallel_edges", &Solver::has_parallel_edges)
      .def("paper_stages",
           [](const Solver& solver, const Question& question, Vertex source, Vertex target,
              Options options) {
             const Unlocked unlocked;
             options.shape_points = question.shape_points();
             return paper_stages(solver, source, target, options);
           })
      .def("search_batch", search_batch)
      .def("draw", draw)
      .def("draw_check", draw_check);
  nb::class_<Query>(module, "Query").def(nb::init<const Solver&>()).def("search", search);
}

}  // namespace nonsep::python
