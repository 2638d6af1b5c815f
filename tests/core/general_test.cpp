// The label method and the stages that help it.
#include <gtest/gtest.h>

#include <fstream>
#include <limits>
#include <stdexcept>

#include "nonsep/nonsep.hpp"
#include "support/agreement.hpp"

namespace nonsep::testing {
namespace {

constexpr detail::StageSchedule labels_only{.sweep = false, .sat = false};
constexpr detail::StageSchedule no_signatures{.sweep = false, .sat = false, .signatures = false};
constexpr detail::StageSchedule sweep_at_once{.base_work = 0, .work_per_edge = 0, .sat = false};
constexpr detail::StageSchedule mend_at_once{.costly_round = 0, .sweep = false, .sat = false};
constexpr detail::StageSchedule sat_at_once{.base_work = 0, .work_per_edge = 0, .sweep = false};

std::vector<Variant> general_setups() {
  return {{{.method = Method::label}, {.schedule = labels_only}},
          {{.method = Method::label}, {.schedule = sweep_at_once}},
          {{.method = Method::label}, {.schedule = sat_at_once}},
          {{.method = Method::label}, {.schedule = mend_at_once}},
          {{.method = Method::label}, {.schedule = no_signatures}},
          {{.method = Method::automatic}}};
}

Result route(const Solver& solver, Vertex source, Vertex target, const Options& options,
             detail::StageSchedule schedule) {
  return detail::Router(detail::Index::of(solver), {.schedule = schedule})
      .route(solver.question().with_shape_points(options.shape_points), source, target, options);
}

void expect_every_stage(const Tally& tally) {
  constexpr std::size_t often = 100;
  EXPECT_GT(tally.mended_stretches, often);
  EXPECT_GT(tally.sweep_answers, often);
  EXPECT_EQ(tally.sat_answers > often, has_sat_stage());
}

TEST(General, EveryConnectedGraphUpToSevenVertices) {
  Random random(1);
  Tally tally;
  for (const Graph& graph : all_graphs(7, "-c")) {
    for (const bool shape_points : {false, true}) {
      const Graph weighted = reweighted(graph, Weighting(random.below(weighting_count)), random);
      ASSERT_TRUE(agrees_with_brute_force(weighted, shape_points, general_setups(), tally));
    }
  }
  EXPECT_GT(tally.several_rounds, 100);
  expect_every_stage(tally);
}

TEST(General, RandomMultigraphsWithAndWithoutShapePoints) {
  Random random(2);
  Tally tally;
  for (int i = 0; i < scaled_unless_sanitized(400); ++i) {
    const Graph graph = roughened(random_network(random.between(6, 20), random), random);
    ASSERT_TRUE(agrees_with_brute_force(graph, i % 2 == 0, general_setups(), tally));
  }
  EXPECT_GT(tally.several_rounds, tally.with_path / 10);
  EXPECT_LT(tally.with_path, tally.pairs * 9 / 10);
  expect_every_stage(tally);
}

TEST(General, GraphsWithManyRecordsForEachVertex) {
  // The index lays such graphs out differently. Loops get them there within brute force's reach.
  Random random(6);
  Tally tally;
  for (int i = 0; i < scaled(60); ++i) {
    const Vertex size = random.between(6, 14);
    const Graph graph =
        i % 2 == 0 ? hard_strips(size, random) : roughened(random_network(size, random), random);
    GraphBuilder dense(graph.vertex_count());
    for (EdgeId id = 0; id < graph.edge_count(); ++id) {
      const auto [u, v, length] = graph.edge(id);
      dense.add_edge(u, v, length);
      for (int loop = 0; loop < 20; ++loop) dense.add_edge(u, u);
    }
    ASSERT_TRUE(agrees_with_brute_force(dense.build(), false, {{}}, tally));
  }
  EXPECT_GT(tally.longer_than_plain, tally.with_path / 20);
}

TEST(General, RandomStripsNeedSeveralRounds) {
  Random random(3);
  Tally tally;
  for (int i = 0; i < scaled(150); ++i) {
    const Graph graph = hard_strips(random.between(8, 18), random);
    ASSERT_TRUE(agrees_with_brute_force(graph, i % 2 == 0, general_setups(), tally));
  }
  EXPECT_GT(tally.several_rounds, 3 * scaled(150));
  expect_every_stage(tally);
}

TEST(General, SweepAndLabelsAgreeOnHoneycombs) {
  Random random(4);
  int with_path = 0;
  int swept = 0;
  for (int i = 0; i < scaled(60); ++i) {
    const Vertex rows = random.between(4, 7);
    const Solver solver(honeycomb(rows, 10, random));
    const Vertex source = random.below(std::size_t{2} * rows);
    const Vertex target = (8 * rows) + random.below(std::size_t{2} * rows);
    const Options options{.shape_points = i % 2 == 0};
    detail::Router router(detail::Index::of(solver), {.schedule = sweep_at_once});
    const Result by_sweep = router.route(solver.question().with_shape_points(options.shape_points),
                                         source, target, options);
    swept += router.counters().sweep_answers > 0 ? 1 : 0;
    verify(solver.graph(), source, target, by_sweep, options.shape_points);
    ASSERT_EQ(by_sweep.length, route(solver, source, target, options, labels_only).length);
    ASSERT_EQ(by_sweep.length, route(solver, source, target, options, mend_at_once).length);
    with_path += by_sweep.length ? 1 : 0;
  }
  EXPECT_GT(with_path, scaled(60) / 2);
  EXPECT_GT(swept, scaled(60) / 4);
}

TEST(General, ProvesEveryPairOfTheHardHoneycomb) {
  const Solver solver(read_case("hard/honeycomb.txt").graph);
  Query query(solver);
  std::ifstream pairs(data_folder() / "hard/honeycomb.pairs");
  int count = 0;
  for (Vertex source = 0, target = 0; pairs >> source >> target; ++count) {
    const Result result = query.shortest_path(source - 1, target - 1);
    EXPECT_EQ(result.status, Status::optimal);
    verify(solver.graph(), source - 1, target - 1, result);
    EXPECT_EQ(query.shortest_path(target - 1, source - 1).length, result.length);
  }
  EXPECT_EQ(count, 10);
}

TEST(Limits, AMemoryLimitNeverYieldsAWrongClaim) {
  Random random(5);
  std::array<int, 4> seen{};
  for (int i = 0; i < scaled(600); ++i) {
    const Solver solver(roughened(random_network(20, random), random));
    const bool shape_points = i % 2 == 0;
    const auto expected = BruteForce(solver.graph(), shape_points).shortest_safe(0);
    for (Vertex target = 1; target < 20; ++target) {
      const Options options{.shape_points = shape_points, .memory_limit = random.below(400)};
      const Result result = route(solver, 0, target, options, {.sat = i % 3 == 0});
      verify(solver.graph(), 0, target, result, shape_points);
      ++seen.at(static_cast<std::size_t>(result.status));
      const double truth = expected[target].value_or(std::numeric_limits<double>::infinity());
      const bool settled = result.status == Status::optimal || result.status == Status::none;
      ASSERT_LE(result.lower_bound.real(), truth + 1e-9);
      ASSERT_TRUE(result.status != Status::none || !expected[target]);
      ASSERT_EQ(result.stopped_by, settled ? Limit::none : Limit::memory);
    }
  }
  EXPECT_GT(seen[static_cast<std::size_t>(Status::unknown)], 0);
  EXPECT_EQ(seen[static_cast<std::size_t>(Status::feasible)] > 0, has_sat_stage());
}

TEST(Limits, NoTimeAtAllGivesUnknown) {
  const Result result = shortest_path(parse_graph("1-2 2-3 3-4 4-1"), 0, 1, {.time_limit = 0});
  EXPECT_EQ(result.status, Status::unknown);
  EXPECT_EQ(result.stopped_by, Limit::time);
  EXPECT_EQ(result.lower_bound, 0);
  EXPECT_TRUE(result.path.empty());
}

TEST(Limits, TheIncrementalMethodFallsBackOnThePathWithFewestEdges) {
  const auto [graph, source, target] = generate("zigzag", 50, 1);
  const Result result =
      shortest_path(graph, source, target, {.method = Method::incremental, .time_limit = 0});
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GT(result.lower_bound, 0);
  EXPECT_LT(result.lower_bound, shortest_path(graph, source, target).length);
  verify(graph, source, target, result);
}

/// Too long for the labels to finish, when they are left to themselves.
class EndlessSearch : public ::testing::Test {
 protected:
  const Solver solver{read_case("hard/honeycomb.txt").graph};
  static constexpr Vertex source = 254;
  static constexpr Vertex target = 2188;
};

TEST_F(EndlessSearch, ReportsTrueBoundsAndCanBeCancelled) {
  const Length truth = Query(solver).shortest_path(source, target).length.value_or(-1);
  CancelToken token;
  std::vector<Progress> reports;
  const auto on_progress = [&](const Progress& progress) {
    reports.push_back(progress);
    if (reports.size() == 3) token.cancel();
  };
  const Result result = route(solver, source, target,
                              {.cancel = &token, .on_progress = on_progress}, {.sweep = false});
  EXPECT_EQ(result.stopped_by, Limit::cancelled);
  verify(solver.graph(), source, target, result);
  ASSERT_EQ(reports.size(), 3);
  EXPECT_GT(reports.back().lower_bound, 0);
  EXPECT_LE(reports.back().lower_bound, result.lower_bound);
  EXPECT_LE(result.lower_bound, truth);
}

TEST_F(EndlessSearch, TheCallbackMayThrowAndTheQueryStaysUsable) {
  detail::Router router(detail::Index::of(solver), {.schedule = labels_only});
  const Options options{.on_progress = [](const Progress&) { throw std::range_error("stop"); }};
  EXPECT_THROW(router.route(solver.question(), source, target, options), std::range_error);
  EXPECT_EQ(router.route(solver.question(), 669, 587, {}).length,
            Query(solver).shortest_path(669, 587).length);
}

}  // namespace
}  // namespace nonsep::testing
