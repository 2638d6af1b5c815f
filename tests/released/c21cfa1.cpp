// Uses every name of the C++ interface at c21cfa1.
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "nonsep/check.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/graph.hpp"
#include "nonsep/nonsep.hpp"
#include "nonsep/paper.hpp"
#include "nonsep/reduction.hpp"
#include "nonsep/solver.hpp"
#include "nonsep/structure.hpp"
#include "nonsep/version.hpp"

namespace {

using namespace nonsep;
using Path = std::vector<Vertex>;

int failures = 0;

void expect(bool holds, int line) {
  if (!holds) std::cerr << "line " << line << " fails\n";
  failures += holds ? 0 : 1;
}
#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

template <class Error, class Call>
bool throws(const Call& call) try {
  call();
  return false;
} catch (const Error&) {
  return true;
}

Graph trap() {
  return {4, {{0, 2, 1}, {0, 3, 1}, {1, 2, 1}, {1, 3, 1}, {2, 3, 3}}};
}

Graph square() {
  return {4, {{0, 1}, {1, 2}, {2, 3}, {3, 0, 2.5}}};
}

void use_graphs() {
  GraphBuilder builder(2);
  builder.reserve(1);
  const EdgeId id = builder.add_edge(0, 1, 7);
  const Graph graph = builder.build();
  const auto [u, v, length] = graph.edge(id);
  EXPECT(graph.vertex_count() == 2 && graph.edge_count() == 1 && graph.has_integer_lengths());
  EXPECT(u == 0 && v == 1 && length.is_integer() && length.integer() == 7 && length.real() == 7.0);
  std::ostringstream text;
  text << Length(2.5);
  EXPECT(text.str() == to_string(Length(2.5)) && Length(2) < 2.5 && max_graph_size > 0);
  EXPECT(throws<std::invalid_argument>([] { return Graph(1, {Edge{.u = 0, .v = 1}}); }));
  EXPECT(std::string(InputError("mine").what()) == "mine" && !version.empty());
  EXPECT(InputError(std::string("mine")).what() == std::string("mine"));
  EXPECT(NotChordalError("mine", {1, 2, 3, 4}).cycle().size() == 4);
}

void use_searches() {
  const Solver solver(trap());
  Query query(solver);
  const CancelToken token;
  for (const Method method :
       {Method::automatic, Method::strip, Method::paper, Method::incremental, Method::label}) {
    const Options options{
        method, false, Heap::fibonacci, 60.0, 1 << 20, &token, [](const Progress& progress) {
          EXPECT(progress.seconds >= 0 && progress.lower_bound <= progress.best.value_or(9));
        }};
    const auto [status, path, edges, length, lower_bound, reason, used, stopped_by] =
        query.shortest_path(2, 3, options);
    EXPECT(status == Status::optimal && path == Path{2, 3} && edges == std::vector<EdgeId>{4});
    EXPECT(length == 3 && lower_bound == 3 && reason.kind == Reason::Kind::none &&
           stopped_by == Limit::none);
    EXPECT(to_string(used) == (method == Method::automatic ? "strip" : to_string(method)));
  }
  Result (Query::* const ask)(Vertex, Vertex, const Options&) = &Query::any_path;
  verify(solver.graph(), 2, 3, (query.*ask)(2, 3, {.heap = Heap::array}));
  const Result refusal = shortest_path(square(), 0, 2);
  EXPECT(refusal.status == Status::none && refusal.reason.kind == Reason::Kind::two_edge_cuts &&
         refusal.reason.cuts.size() == 2);
  EXPECT(shortest_path(square(), 0, 2, {.shape_points = true}).length == 2);
  EXPECT(shortest_path({2, {{0, 1}}}, 0, 1).reason.bridge == 0U);
  EXPECT(shortest_path({2, {}}, 0, 1).reason.kind == Reason::Kind::disconnected);
  const Result stopped = shortest_path(square(), 0, 1, {.time_limit = 0});
  EXPECT(to_string(stopped.status) == "unknown" && to_string(stopped.stopped_by) == "time");
  EXPECT(throws<NotChordalError>([] { shortest_path(square(), 0, 1, {.method = Method::strip}); }));
  CancelToken cancelled;
  cancelled.cancel();
  EXPECT(cancelled.cancelled() && query.shortest_path(2, 3, {.cancel = &cancelled}).length == 3);
  static_cast<void>(has_sat_stage());
}

void use_the_rest() {
  const auto [safe, length, edges, cut_off] = check_path(trap(), {2, 0, 3});
  EXPECT(!safe && length == 2 && edges.size() == 2 && cut_off == Path{0});
  EXPECT(check_path(trap(), {2, 0, 3}, true).safe);
  const Result lenient = shortest_path(trap(), 2, 3, {.shape_points = true});
  EXPECT(throws<InternalError>([&] { verify(trap(), 2, 3, lenient, false); }));

  const auto [chordal, order, cycle] = chordality(square());
  EXPECT(!chordal && order.empty() && cycle.size() == 4);
  const auto [loops, parallel_edges, components, bridges, blocks, chordal_blocks] =
      structure(Solver(trap()));
  EXPECT(loops + parallel_edges + bridges == 0 && components * blocks * chordal_blocks == 1);

  const PaperStages stages = paper_stages(Solver(trap()), 2, 3);
  EXPECT(stages.bad_vertices == Path{0, 1} && stages.first_path == stages.second_path &&
         stages.result.length == 3);
  EXPECT(stages.source_separators.size() + stages.target_separators.size() +
             stages.extra_separators.size() ==
         0);

  const Reduction reduction(Formula{.variable_count = 2, .clauses = {{1}, {-2}}});
  const Result found =
      Query(Solver(reduction.graph())).any_path(reduction.source(), reduction.target());
  EXPECT(reduction.assignment(found.path) == std::vector<bool>{true, false});
}

}  // namespace

int main() try {
  use_graphs();
  use_searches();
  use_the_rest();
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
