// The three goals about harm, against brute force.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "support/harm_cases.hpp"

namespace nonsep::testing {
namespace {

/// Of degree three, with a vertex on most edges, so that a route pays tolls within several pieces.
Graph graph_with_many_pockets(Random& random) {
  Vertex count = 2 * random.between(5, 7);
  std::vector<Vertex> stubs;
  for (Vertex v = 0; v < count; ++v) stubs.insert(stubs.end(), 3, v);
  random.shuffle(stubs);
  std::vector<Edge> edges;
  for (std::size_t i = 1; i < stubs.size(); i += 2) {
    if (!random.one_in(4)) {
      edges.push_back({stubs[i], count, 1});
      stubs[i] = count++;
    }
    edges.push_back({stubs[i - 1], stubs[i], random.below(random.one_in(3) ? 400 : 10)});
  }
  return {count, edges};
}

/// Returns how often each stage was reached, and counts the trade-offs of three or more routes.
detail::Counters compare_with_brute_force(bool with_supplies, int& long_fronts,
                                          Shape shape = random_multigraph, int seeds = 1200) {
  detail::Counters total;
  for (int seed = 0; seed < scaled(seeds) && !::testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    const Drawn drawn = draw_case(random, with_supplies, shape);
    detail::Router router(detail::Index::of(Solver(drawn.question)));
    const Vertex source = random.below(drawn.given.graph.vertex_count());
    const std::vector<Points> fronts = drawn.given.fronts(source);
    for (Vertex target = 0; target < fronts.size(); ++target) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", target " + std::to_string(target));
      const Points& front = fronts[target];
      const std::int64_t budget = front.empty() ? 1 : random.below(front[0].harm + 1);
      check_goals(drawn, router, source, target, front, budget);
      long_fronts += front.size() >= 3 ? 1 : 0;
    }
    using detail::Counters;
    for (const auto stage :
         {&Counters::later_harm_rounds, &Counters::tolls, &Counters::deducted_tolls,
          &Counters::overlapping_pieces, &Counters::shared_debts, &Counters::prepaid_walks,
          &Counters::forbidden_loops, &Counters::turns, &Counters::suspects})
      total.*stage += router.counters().*stage;
  }
  return total;
}

void expect_every_stage(const detail::Counters& reached) {
  EXPECT_GT(reached.later_harm_rounds, 3000U);
  EXPECT_GT(reached.tolls, 3000U);
  EXPECT_GT(reached.deducted_tolls, 100U);
  EXPECT_GT(reached.overlapping_pieces, 100U);
  EXPECT_GT(reached.prepaid_walks, 1000U);
  EXPECT_GT(reached.turns, 1000U);
}

TEST(Harm, AgreesWithBruteForceWithSupplies) {
  int long_fronts = 0;
  expect_every_stage(compare_with_brute_force(true, long_fronts));
  EXPECT_GT(long_fronts, 100);
}

TEST(Harm, AgreesWithBruteForceWithoutSupplies) {
  int long_fronts = 0;
  const detail::Counters reached = compare_with_brute_force(false, long_fronts);
  expect_every_stage(reached);
  EXPECT_GT(reached.suspects, 300U);
  EXPECT_GT(long_fronts, 100);
}

TEST(Harm, AgreesWithBruteForceAmongManyPockets) {
  for (const bool with_supplies : {true, false}) {
    int long_fronts = 0;
    const detail::Counters reached =
        compare_with_brute_force(with_supplies, long_fronts, graph_with_many_pockets, 200);
    EXPECT_GT(reached.shared_debts, 50U);
    EXPECT_GT(long_fronts, 100);
  }
}

/// The lengths are small multiples of a power of two, so that brute force is exact in doubles.
Graph graph_near_the_limit(Random& random) {
  const Graph shape = random_multigraph(random);
  std::vector<Edge> edges;
  std::int64_t total = 1;
  for (EdgeId id = 0; id < shape.edge_count(); ++id) {
    edges.push_back(shape.edge(id));
    edges.back().length = random.one_in(4) ? 40 + random.below(9) : random.below(3);
    total += edges.back().length.integer();
  }
  const auto scale = std::bit_floor(static_cast<std::uint64_t>(INT64_MAX / total));
  for (Edge& edge : edges) edge.length = edge.length.integer() * static_cast<std::int64_t>(scale);
  return {shape.vertex_count(), edges};
}

TEST(Harm, AgreesWithBruteForceNearTheLimitOnLengths) {
  for (const bool with_supplies : {true, false}) {
    int long_fronts = 0;
    EXPECT_GT(compare_with_brute_force(with_supplies, long_fronts, graph_near_the_limit, 400)
                  .later_harm_rounds,
              300U);
  }
}

TEST(Harm, AChangeOfUnitsChangesNoRoute) {
  int tied = 0;
  for (int seed = 0; seed < scaled(400); ++seed) {
    Random random(seed);
    const Drawn drawn = draw_case(random, seed % 2 == 0);
    std::vector<Amount> demand;
    demand.reserve(drawn.given.demand.size());
    for (const std::int64_t own : drawn.given.demand) demand.push_back(drawn.amount(own));
    const double factor = std::array{0.0630901964, 1 / 3.6, 1 / 86.4, 28.316846592}[seed % 4];
    const Question converted =
        detail::Stakes::with_demands(drawn.question, detail::Demands::from(demand, factor));
    const auto target = static_cast<Vertex>(demand.size() - 1);
    const Solution own = least_harm(drawn.question, 0, target);
    EXPECT_EQ(least_harm(converted, 0, target).length, own.length) << seed;
    tied += own.cut_off.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(tied, 30);
}

TEST(Harm, BuildsNoChordalIndex) {
  const Question question = Question(parse_graph("1-2 2-3 1-3 3-4")).with_supplies({0});
  const Solver solver(question.with_goal(Goal::least_harm));
  EXPECT_EQ(Query(solver).solve(0, 3).harm, 1);
  EXPECT_FALSE(detail::Index::of(solver)->has_built_parts());
}

TEST(Harm, AnEngineDeclinesARuleThatItDoesNotList) {
  const Question question = Question(parse_graph("1-2")).with_supplies({0});
  using detail::Rule;
  detail::Support support{Method::label, {}, {Goal::shortest_path}, {Rule::demand}};
  EXPECT_FALSE(support.covers(question, Method::label));
  support.rules.add(Rule::supplies, true);
  EXPECT_TRUE(support.covers(question, Method::label));
  EXPECT_FALSE(support.covers(question.with_goal(Goal::tradeoff), Method::label));
}

TEST(Harm, TheCheckerNoticesThatThePlainPathIsBetter) {
  const Question question = Question(parse_graph("1-2 2-3 1-3 3-4 4-1 2-4")).with_supplies({0});
  const Solution detour = shortest_path(question.with_avoided({0}), 0, 1);
  EXPECT_NO_THROW(verify(question.with_avoided({0}), 0, 1, detour));
  EXPECT_THROW(verify(question, 0, 1, detour), InternalError);
}

// Few random graphs lose an optimal route if the overlap is charged twice. This one does.
TEST(Harm, OverlappingPiecesAreChargedOnce) {
  const Graph graph(13, {{7, 10, 2},
                         {3, 5, 76},
                         {3, 9, 24},
                         {7, 1, 520},
                         {2, 6, 71},
                         {12, 1, 33},
                         {11, 9, 88},
                         {12, 8, 656},
                         {8, 7, 520},
                         {1, 10, 56},
                         {0, 11, 56},
                         {7, 10, 84},
                         {5, 3, 96},
                         {6, 0, 17},
                         {0, 11, 33},
                         {9, 8, 15},
                         {4, 2, 328},
                         {6, 5, 536}});
  const std::vector<bool> no_edge(graph.edge_count());
  const HarmCase given{graph, std::vector<std::int64_t>(13, 1), {2, 7}, no_edge, no_edge};
  const Drawn drawn{given, Question(graph).with_supplies(given.supplies), 1};
  detail::Router router(detail::Index::of(Solver(drawn.question)));
  const std::vector<Points> fronts = given.fronts(12);
  for (const Vertex target : {2, 4}) {
    for (const auto [length, harm] : fronts[target])
      check_goals(drawn, router, 12, target, fronts[target], harm);
  }
  EXPECT_GT(router.counters().overlapping_pieces, 0U);
}

TEST(Harm, TheCheckerAgreesWithBruteForceOnAnyEdges) {
  int harmful = 0;
  for (int seed = 0; seed < scaled(2000); ++seed) {
    Random random(seed);
    const Drawn drawn = draw_case(random, seed % 2 == 0);
    const Graph& graph = drawn.question.graph();
    std::vector<bool> is_removed(graph.edge_count());
    std::vector<EdgeId> edges;
    for (EdgeId id = 0; id < graph.edge_count(); ++id) {
      is_removed[id] = random.one_in(3);
      if (is_removed[id]) edges.push_back(id);
    }
    Query query{Solver(graph)};
    std::vector<Vertex> one_per_component;
    std::int64_t harm = 0;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const auto is_apart = [&](Vertex other) {
        return query.any_path(v, other).reason.kind == Reason::Kind::disconnected;
      };
      if (!std::all_of(one_per_component.begin(), one_per_component.end(), is_apart)) continue;
      one_per_component.push_back(v);
      harm += drawn.given.harm(v, is_removed);
    }
    ASSERT_EQ(check_edges(drawn.question, edges).harm, drawn.amount(harm)) << seed;
    harmful += harm > 0 ? 1 : 0;
  }
  EXPECT_GT(harmful, 500);
}

/// Whatever a stopped search claims must hold for the true front.
void check_claims(const Drawn& drawn, const Question& question, const Solution& solution,
                  const Points& front) {
  if (front.empty()) return;
  EXPECT_LE(solution.harm_bound, drawn.amount(front.back().harm));
  for (const auto [length, harm] : front) {
    const auto is_listed = [&, point = HarmCase::Point{length, harm}](const Route& route) {
      return route.length == point.length && route.harm == drawn.amount(point.harm);
    };
    const bool is_bound =
        question.goal() == Goal::tradeoff
            ? std::none_of(solution.routes.begin(), solution.routes.end(), is_listed)
            : drawn.amount(harm) <= question.max_harm().value_or(*solution.harm);
    if (!is_bound) continue;
    EXPECT_NE(solution.status, Status::none);
    EXPECT_GE(length, solution.lower_bound);
  }
}

TEST(Harm, ALimitNeverYieldsAWrongClaim) {
  int stopped_with_bounds = 0;
  for (int seed = 0; seed < scaled(600) && !HasFailure(); ++seed) {
    Random random(seed);
    const Drawn drawn = draw_case(random, seed % 2 == 0);
    Query query{Solver(drawn.question)};
    const std::vector<Points> fronts = drawn.given.fronts(0);
    for (Vertex target = 1; target < fronts.size(); ++target) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", target " + std::to_string(target));
      for (const Question& question :
           {drawn.question.with_goal(Goal::least_harm), drawn.question.with_goal(Goal::tradeoff),
            drawn.question.with_max_harm(drawn.amount(random.below(6)))}) {
        Solution solution = query.solve(question, 0, target, {.memory_limit = random.below(2500)});
        verify(question, 0, target, solution);
        if (solution.stopped_by == Limit::none) continue;
        solution.harm = solution.harm.value_or(0);
        check_claims(drawn, question, solution, fronts[target]);
        stopped_with_bounds += solution.harm_bound > 0 ? 1 : 0;
      }
    }
  }
  EXPECT_GT(stopped_with_bounds, 300);
}

TEST(Harm, BudgetZeroIsTheSafePath) {
  int with_a_path = 0;
  for (int seed = 0; seed < scaled(100); ++seed) {
    Random random(seed);
    const Graph graph = random_network(random.between(20, 80), random);
    const Question question =
        Question(graph).with_demand(std::vector<Amount>(graph.vertex_count(), 1));
    Query query{Solver(graph)};
    for (Vertex target = 0; target < graph.vertex_count(); ++target) {
      const std::optional<Length> length = query.shortest_path(0, target).length;
      const std::optional<Length> found = query.solve(question, 0, target).length;
      ASSERT_EQ(found.has_value(), length.has_value()) << seed << ' ' << target;
      ASSERT_NEAR(found.value_or(0).real(), length.value_or(0).real(), 1e-9)
          << seed << ' ' << target;
      with_a_path += length ? 1 : 0;
    }
  }
  EXPECT_GT(with_a_path, 1000);
}

TEST(Harm, DecimalDemandsTieExactly) {
  // Either way round the ring cuts off 0.3, so the shorter one wins.
  const Question ring = Question(parse_graph("1-2 2-3 3-4 4-5:9 5-1:9 1-6:99 4-6:99"))
                            .with_demand({0, 0.1, 0.2, 0, 0.3, 7})
                            .with_supplies({0, 3});
  const Solution solution = least_harm(ring, 0, 3);
  EXPECT_EQ(solution.length, 3);
  EXPECT_EQ(solution.harm, 0.3);
  EXPECT_EQ(shortest_path(ring.with_max_harm(0.3), 0, 3).length, 3);
  EXPECT_EQ(ring.with_demand({1e-30, 1e30, 0, 0, 0, 0}).demand(0) > 0, true);
  EXPECT_EQ(ring.with_demand({1000, 0, 0, 0, 0, 0}).with_max_harm_percent(0.3).max_harm(), 3);
}

TEST(Harm, AQuestionRefusesWhatIsUnusable) {
  const Question question(parse_graph("1-2"));
  EXPECT_THROW(std::ignore = question.with_demand({1}), InputError);
  EXPECT_THROW(std::ignore = question.with_demand({1, -1}), InputError);
  EXPECT_THROW(std::ignore = question.with_demand({1e308, 1e308}), InputError);
  EXPECT_THROW(std::ignore = question.with_supplies({2}), InputError);
  EXPECT_THROW(std::ignore = question.with_avoided({1}), InputError);
  EXPECT_THROW(std::ignore = question.with_closed({1}), InputError);
  EXPECT_THROW(std::ignore = question.with_max_harm(-1), InputError);
  EXPECT_THROW(check_edges(question, {0, 0}), InputError);
  EXPECT_THROW(least_harm(question.with_supplies({0}), 0, 1, {.method = Method::paper}),
               InputError);
}

}  // namespace
}  // namespace nonsep::testing
