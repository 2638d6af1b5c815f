// The promises of the public headers, at their edges.
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <stdexcept>

#include "nonsep/nonsep.hpp"
#include "support/graphs.hpp"

namespace nonsep::testing {
namespace {

TEST(Interface, TheEmptyGraphHasAnIndexButNoQueries) {
  const Graph graph(0, {});
  EXPECT_TRUE(chordality(graph).chordal);
  EXPECT_EQ(structure(Solver(graph)).components, 0);
  EXPECT_THROW(shortest_path(graph, 0, 0), InputError);
}

TEST(Interface, AVertexReachesItselfByTheEmptyPath) {
  const Result result = shortest_path(Graph(1, {{0, 0, 5}}), 0, 0);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.path, std::vector<Vertex>{0});
  EXPECT_EQ(result.length, 0);
}

TEST(Interface, OfParallelEdgesTheFirstShortestIsTaken) {
  const Result result = shortest_path(parse_graph("1-2:4 1-1:0 2-1:3 1-2:3"), 0, 1);
  EXPECT_EQ(result.edges, std::vector<EdgeId>{2});
}

TEST(Interface, NoPathNamesItsReason) {
  const Graph graph = parse_graph("1-2 2-3 3-4 4-1 4-5 6-7");
  EXPECT_EQ(shortest_path(graph, 0, 5).reason.kind, Reason::Kind::disconnected);
  EXPECT_EQ(shortest_path(graph, 0, 4).reason.bridge, 4);
  EXPECT_EQ(shortest_path(graph, 0, 2).reason.cuts,
            (std::vector<std::array<EdgeId, 2>>{{0, 1}, {2, 3}}));
}

TEST(Interface, IntegersStayExactUpToTheLimit) {
  constexpr std::int64_t third = std::numeric_limits<std::int64_t>::max() / 3;
  const Graph graph(3, {{0, 1, third}, {1, 2, third}, {0, 2, third + 1}});
  for (const Method method : {Method::strip, Method::paper, Method::label}) {
    EXPECT_EQ(shortest_path(graph, 0, 2, {.method = method}).lower_bound.integer(), third + 1);
  }
  EXPECT_THROW(Graph(3, {{0, 1, third}, {1, 2, third}, {0, 2, third + 2}}), InputError);
}

TEST(Interface, OneDoubleMakesAllLengthsDoubles) {
  const Graph graph(3, {{0, 1, 2}, {1, 2, -0.0}, {0, 2, 0.5}});
  EXPECT_FALSE(graph.has_integer_lengths());
  EXPECT_EQ(graph.edge(0).length, 2.0);
  EXPECT_EQ(shortest_path(graph, 1, 2).length, 0);
  EXPECT_THROW(static_cast<void>(graph.edge(0).length.integer()), InputError);
}

TEST(Interface, BadInputIsRefusedAndTheBuilderSurvives) {
  GraphBuilder builder(2);
  for (const Length length :
       {Length(-1), Length(-0.5), Length(NAN), Length(HUGE_VAL), Length(1e308)}) {
    EXPECT_THROW(builder.add_edge(0, 1, length), InputError) << length;
  }
  EXPECT_THROW(builder.add_edge(0, 2), InputError);
  EXPECT_EQ(builder.add_edge(0, 1), 0);
  const Graph graph = builder.build();
  EXPECT_TRUE(graph.has_integer_lengths());
  EXPECT_THROW(static_cast<void>(graph.edge(1)), InputError);
  EXPECT_THROW(shortest_path(graph, 0, 1, {.time_limit = NAN}), InputError);
  EXPECT_THROW(GraphBuilder(max_graph_size + 1), InputError);
}

TEST(Interface, ADoubleAnywhereLiftsTheLimitOnIntegers) {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  EXPECT_EQ(Graph(2, {{0, 1, most}, {0, 1, most}, {0, 1, 0.5}}).edge(1).length, 0x1p63);
}

TEST(Interface, AQuestionIsAValueThatEveryCallTakes) {
  const Graph square = parse_graph("1-2 2-3 3-4 4-1:5");
  const Question strict(square);
  const Question lenient = strict.with_shape_points();
  Query query{Solver(strict)};
  EXPECT_EQ(query.solve(0, 2).status, Status::none);
  const Solution result = query.solve(lenient, 0, 2);
  EXPECT_EQ(result.length, 2);
  EXPECT_EQ(shortest_path(lenient, 0, 2).path, result.path);
  EXPECT_TRUE(check_path(lenient, result.path).safe);
  EXPECT_THROW(verify(strict, 0, 2, result), InternalError);
  EXPECT_THROW(query.solve(Question(parse_graph("1-2 2-3")), 0, 2), InputError);
}

std::vector<std::vector<EdgeId>> all_paths(const Solver& solver, std::size_t threads) {
  const auto size = static_cast<Vertex>(solver.graph().vertex_count());
  std::vector<std::pair<Vertex, Vertex>> pairs(std::size_t{size} * size);
  for (Vertex item = 0; item < pairs.size(); ++item) pairs[item] = {item / size, item % size};
  std::vector<std::vector<EdgeId>> paths;
  for (const Method method : {Method::label, Method::automatic}) {
    for (const Result& result : solve_batch(solver, pairs, {.method = method}, threads))
      paths.push_back(result.edges);
  }
  return paths;
}

TEST(Batch, GivesTheSamePathsInTheSameOrderOnAnyNumberOfThreads) {
  Random random(1);
  for (const Graph& graph : {random_network(60, random), random_strips(60, random)}) {
    const auto in_parallel = all_paths(Solver(graph), 4);
    EXPECT_EQ(in_parallel.size(), 7200);
    EXPECT_EQ(in_parallel, all_paths(Solver(graph), 1));
  }
}

TEST(Batch, ACancelledOneStartsNoSearch) {
  CancelToken cancel;
  cancel.cancel();
  const auto results =
      solve_batch(Solver(parse_graph("1-2 1-2")), {{0, 1}, {1, 0}}, {.cancel = &cancel});
  EXPECT_EQ(results.at(1).stopped_by, Limit::cancelled);
}

TEST(Batch, AnExceptionOnEitherSideEndsItAndReachesTheCaller) {
  const Solver solver(parse_graph("1-2"));
  for (const bool in_worker : {true, false}) {
    CancelToken cancel;
    const auto answer = [&](Query& /*query*/, std::size_t first,
                            std::size_t /*end*/) -> Batch::Delivery {
      if (in_worker && first > 5000) throw std::range_error("worker");
      return [&] {
        if (!in_worker) throw std::range_error("consumer");
      };
    };
    EXPECT_THROW(run_batch(solver, {.size = 1'000'000, .answer = answer, .threads = 3}, cancel),
                 std::range_error);
    EXPECT_TRUE(cancel.cancelled());
  }
}

}  // namespace
}  // namespace nonsep::testing
