// Questions, searches and their results.
#include "binding.hpp"

namespace nonsep::python {
namespace {

/// A ThreadLimit for a `with` statement.
struct Scope {
  explicit Scope(std::size_t most) : threads(most) {}
  std::size_t threads;
  std::optional<ThreadLimit> limit;
};

nb::tuple search(Query& query, const Question& question, Vertex source, Vertex target,
                 const Options& options, bool verifies) {
  std::vector<Message> notes;
  Solution found = interruptibly(options, [&](const Options& watched) {
    return verifies ? ask(query, question, source, target, watched, notes).result
                    : query.solve(question, source, target, watched);
  });
  return nb::make_tuple(std::move(found), as_notes(notes));
}

/// Leaves the query to resume().
void put_off(Query& query, const Question& question, Vertex source, Vertex target,
             Options options) {
  CancelToken cancel;
  cancel.cancel();
  options.cancel = &cancel;
  query.solve(question, source, target, options);
}

nb::tuple resume(Query& query, Options options, const nb::handle& watch, bool verifies) {
  std::vector<Message> notes;
  Solution found;
  {
    const bool is_watched = !watch.is_none();
    Unlocked unlocked;
    options.on_progress = [&](const Progress& /*progress*/) { unlocked.raise_pending_signal(); };
    if (is_watched) {
      options.on_improvement = [&](const Solution& so_far) {
        unlocked.call_locked([&] { watch(Solution(so_far)); });
      };
    }
    found = verifies ? ask_on(query, options, notes).result : query.resume(options);
  }
  return nb::make_tuple(std::move(found), as_notes(notes));
}

std::vector<Solution> search_batch(const Solver& solver, const Question& question,
                                   const std::vector<std::pair<Vertex, Vertex>>& pairs,
                                   Options options) {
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
  run_batch(solver, {pairs.size(), answer, [&] { unlocked.raise_pending_signal(); }}, cancel);
  return results;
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
                           "choose from auto, strip, paper, incremental, label and border",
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
      .def("with_ties", &Question::with_ties)
      .def("with_max_harm_percent", &Question::with_max_harm_percent)
      .def("notes", [](const Question& question,
                       const Network& network) { return as_notes(notes_on(network, question)); })
      .def_prop_ro("counts_harm", &Question::counts_harm)
      .def_prop_ro("has_valves",
                   [](const Question& question) { return question.valves().has_value(); })
      .def_prop_ro("needs_crew", &Question::needs_crew)
      .def_prop_ro("supplies", &Question::supplies)
      .def_prop_ro("closed", &Question::closed)
      .def_prop_ro("ties", &Question::ties)
      .def_prop_ro("total_demand",
                   [](const Question& question) { return number(question.total_demand()); })
      .def("demand",
           [](const Question& question, Vertex vertex) { return number(question.demand(vertex)); });
  nb::class_<Verdict>(module, "Verdict")
      .def_prop_ro("work", &Verdict::work)
      .def_prop_ro("safe", [](const Verdict& own) { return own.checked.check.safe; })
      .def_prop_ro("length", [](const Verdict& own) { return number(own.checked.check.length); })
      .def_prop_ro("harm", [](const Verdict& own) { return number(own.checked.harm); })
      .def_prop_ro("edges", [](const Verdict& own) { return as_tuple(own.checked.check.edges); })
      .def_prop_ro("cut_off",
                   [](const Verdict& own) { return as_tuple(own.checked.check.cut_off); });
}

/// What a Route and a Solution have in common.
template <class Found>
nb::class_<Found> bind_route(nb::module_& module, const char* name) {
  return nb::class_<Found>(module, name)
      .def("path",
           [](const Found& found, const Network& network) {
             return as_tuple(without_customers(network, found.path));
           })
      .def_prop_ro("work", [](const Found& found) { return Work{found.edges, found.path}; })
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
      .def_prop_ro("missing_harm",
                   [](const Solution& result) { return number(result.missing_harm); })
      .def_ro("routes", &Solution::routes)
      .def("is_proven", &Solution::is_proven)
      .def_prop_ro("has_only_harmful_routes",
                   [](const Solution& result) { return has_only_harmful_routes(result); })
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
      .def("search_batch", search_batch);
  nb::class_<Answer>(module, "Answer").def(nb::init<Vertex, Vertex, Solution>());
  nb::class_<Scope>(module, "ThreadLimit")
      .def(nb::init<std::size_t>())
      .def("__enter__", [](Scope& scope) { scope.limit.emplace(scope.threads); })
      .def("__exit__", [](Scope& scope, const nb::args& /*raised*/) { scope.limit.reset(); });
  nb::class_<Query>(module, "Query")
      .def(nb::init<const Solver&>())
      .def("search", search)
      .def("put_off", put_off)
      .def("resume", resume, nb::arg(), nb::arg().none(), nb::arg());
}

}  // namespace nonsep::python
