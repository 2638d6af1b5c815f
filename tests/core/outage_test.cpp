// Valves, closed junctions, one-way edges and ties, against brute force.
#include <gtest/gtest.h>

#include <algorithm>

#include "nonsep/nonsep.hpp"
#include "support/harm_cases.hpp"
#include "support/outage_brute_force.hpp"
#include "support/outage_cases.hpp"

namespace nonsep::testing {
namespace {

struct Reached : detail::Counters {
  int long_fronts = 0;
  int second_entries = 0;
  int passes_of_shut = 0;
};

/// Whether the route comes back into a segment, or passes a vertex that it shuts elsewhere.
void count_returns(const OutageCase& given, const Route& route, Reached& reached) {
  std::vector<OutageCase::Set> shut;
  OutageCase::Set all = 0;
  for (const EdgeId edge : route.edges) all |= shut.emplace_back(given.shut_by({{edge}}).vertices);
  for (std::size_t i = 1; i < shut.size(); ++i) {
    const OutageCase::Set here = OutageCase::Set{1} << route.path[i];
    reached.passes_of_shut += (all & here) != 0 && ((shut[i - 1] | shut[i]) & here) == 0 ? 1 : 0;
    for (std::size_t j = 0; j < i; ++j)
      reached.second_entries += (shut[j] & shut[i] & ~shut[i - 1]) != 0 ? 1 : 0;
  }
}

Reached compare_outages(Mix rules, Method method, int seeds, Shape shape = random_multigraph) {
  Reached reached;
  for (int seed = 0; seed < scaled(seeds) && !::testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    Drawn drawn = draw_case(random, rules.supplies, shape);
    const OutageCase given = add_rules(drawn, rules, random);
    // Without patience, each round is followed by a turn or a dive, and each rung is split.
    const bool is_hasty = seed % 2 == 0;
    detail::Router router(detail::Index::of(Solver(drawn.question)),
                          {.outage_patience = is_hasty ? 0U : 30U,
                           .turn = 50,
                           .border_delay = 1,
                           .boldness = 1000,
                           .cheap_rung = is_hasty ? 0 : 1e6,
                           .narrows_by_tolls = seed % 3 > 0,
                           .packs_rows = seed % 5 > 0});
    const Vertex source = random.below(given.graph.vertex_count());
    const std::vector<Points> fronts = given.outage_fronts(source);
    for (Vertex target = 0; target < fronts.size(); ++target) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", target " + std::to_string(target));
      const Points& front = fronts[target];
      check_goals(drawn, router, source, target, front,
                  front.empty() ? 1 : random.below(front[0].harm + 1), method);
      reached.long_fronts += front.size() >= 3 ? 1 : 0;
      if (!rules.valves || rules.junctions || method != Method::label) continue;
      for (const Route& route :
           router
               .route(drawn.question.with_goal(Goal::tradeoff), source, target, {.method = method})
               .routes)
        count_returns(given, route, reached);
    }
    using detail::Counters;
    for (const auto stage :
         {&Counters::two_way_answers, &Counters::later_outage_rounds, &Counters::turned_rounds,
          &Counters::hanging_parts, &Counters::paid_debts, &Counters::waived_charges,
          &Counters::dives, &Counters::suspects, &Counters::rungs, &Counters::border_routes})
      reached.*stage += router.counters().*stage;
  }
  return reached;
}

class Outages : public ::testing::TestWithParam<unsigned> {};

TEST_P(Outages, WalksAgreeWithBruteForce) {
  const Mix rules(GetParam());
  const Reached reached = compare_outages(rules, Method::label, 250);
  EXPECT_EQ(reached.rungs, 0U);
  const bool is_relaxed = rules.supplies && !rules.valves && !rules.junctions;
  EXPECT_GT(is_relaxed ? reached.two_way_answers : reached.later_outage_rounds, 50U);
  if (rules.valves && !rules.junctions) {
    EXPECT_GT(reached.second_entries, 10);
    EXPECT_GT(reached.passes_of_shut, 1);
  }
  EXPECT_TRUE(is_relaxed || (reached.turned_rounds > 5 && reached.paid_debts > 50 &&
                             reached.dives > 5 && reached.hanging_parts > 0));
  if (rules.one_way) {
    EXPECT_GT(reached.waived_charges, 5U);
  }
  if (!rules.supplies && !rules.ties) {
    EXPECT_GT(reached.suspects, 10U);
  }
}

TEST_P(Outages, TablesAgreeWithBruteForce) {
  // With valves alone, a few routes keep a piece that the tolls take for lost.
  const Reached reached =
      compare_outages(Mix(GetParam()), Method::border, GetParam() == 2 ? 250 : 60);
  EXPECT_GT(reached.border_routes, 20U);
  EXPECT_EQ(reached.later_outage_rounds + reached.two_way_answers, 0U);
}

TEST_P(Outages, BothMethodsAgreeWithBruteForceOnGrids) {
  const Mix rules(GetParam());
  const Reached walks = compare_outages(rules, Method::label, 20, holed_grid);
  EXPECT_GT(walks.later_outage_rounds + walks.two_way_answers, 20U);
  EXPECT_GT(compare_outages(rules, Method::border, 5, holed_grid).border_routes, 2U);
}

std::vector<EdgeId> draw_edges(const Graph& graph, Random& random) {
  std::vector<EdgeId> edges;
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    if (random.one_in(8)) edges.push_back(id);
  }
  return edges;
}

/// The valves that are named hold the outage in, and none of them can be spared.
void expect_the_right_valves(const OutageCase& given, const std::vector<EdgeId>& edges,
                             const Isolation& isolation) {
  std::vector<bool> is_shut(given.valves->size());
  for (const auto& shut : isolation.valves) is_shut[shut.valve] = true;
  const OutageCase::Shut wanted = given.shut_by({edges});
  EXPECT_EQ(given.shut_by({edges}, &is_shut).vertices, wanted.vertices);
  for (const auto& shut : isolation.valves) {
    const Valve& valve = (*given.valves)[shut.valve];
    const Edge edge = given.graph.edge(valve.edge);
    const bool has_open_end =
        (~wanted.vertices >> edge.u & 1) != 0 || (~wanted.vertices >> edge.v & 1) != 0;
    EXPECT_TRUE(has_open_end || !shut.is_live);
    const auto is_beside = [&](const Valve& other) { return other.edge == valve.edge; };
    if (std::ranges::count_if(*given.valves, is_beside) > 1) continue;
    is_shut[shut.valve] = false;
    EXPECT_NE(given.shut_by({edges}, &is_shut).vertices, wanted.vertices);
    is_shut[shut.valve] = true;
  }
}

TEST_P(Outages, TheCheckerAgreesWithBruteForceOnAnyEdges) {
  const Mix rules(GetParam());
  std::size_t tasks = 0;
  for (int seed = 0; seed < scaled(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Drawn drawn = draw_case(random, rules.supplies);
    OutageCase given = add_rules(drawn, rules, random);
    const std::vector<EdgeId> edges = draw_edges(given.graph, random);
    const Outage outage = check_edges(drawn.question, edges);
    EXPECT_EQ(outage.harm, drawn.amount(given.harm_of(edges)));
    const Isolation isolation = isolate(drawn.question, edges);
    EXPECT_EQ(isolation.inside.size() + isolation.beyond.size(), outage.cut_off.size());
    if (rules.valves && !rules.junctions) expect_the_right_valves(given, edges, isolation);
    given.ties = isolation.ties;
    EXPECT_EQ(outage.harm, drawn.amount(given.harm_of(edges)));
    tasks += isolation.valves.size() + isolation.ties.size();
  }
  EXPECT_EQ(tasks > 5, rules.valves || rules.ties);
}

TEST_P(Outages, ALimitNeverYieldsAWrongClaim) {
  const Mix rules(GetParam());
  int stopped = 0;
  for (int seed = 0; seed < scaled(150) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Drawn drawn = draw_case(random, rules.supplies);
    const OutageCase given = add_rules(drawn, rules, random);
    const std::vector<Points> fronts = given.outage_fronts(0);
    const auto target = static_cast<Vertex>(fronts.size() - 1);
    for (const Goal goal : {Goal::least_harm, Goal::tradeoff}) {
      const Question question = drawn.question.with_goal(goal);
      const Solution found =
          Query(Solver(question)).solve(0, target, {.memory_limit = random.below(300)});
      verify(question, 0, target, found);
      if (found.stopped_by == Limit::none) continue;
      ++stopped;
      for (const HarmCase::Point& point : fronts[target]) {
        EXPECT_LE(found.harm_bound, drawn.amount(point.harm));
        const bool is_bound =
            goal == Goal::tradeoff
                ? std::ranges::none_of(found.routes,
                                       [&](const Route& route) {
                                         return route.length == point.length &&
                                                route.harm == drawn.amount(point.harm);
                                       })
                : drawn.amount(point.harm) <= found.harm;
        EXPECT_TRUE(!is_bound || found.lower_bound <= point.length);
      }
    }
  }
  EXPECT_GT(stopped, 10);
}

// The first two have none of the rules.
INSTANTIATE_TEST_SUITE_P(EachCombination, Outages, ::testing::Range(2U, 32U));

TEST(Outage, RulesRefuseWhatIsUnusable) {
  const Question question(parse_graph("1-2 2-3"));
  EXPECT_THROW(std::ignore = question.with_valves({{2, 0}}), InputError);
  EXPECT_THROW(std::ignore = question.with_valves({{0, 1.5}}), InputError);
  EXPECT_THROW(std::ignore = question.with_closed_junctions({3}), InputError);
  EXPECT_THROW(std::ignore = question.with_one_way({{0, false}, {0, true}}), InputError);
  EXPECT_THROW(std::ignore = question.with_ties({0}), InputError);
  EXPECT_THROW(least_harm(question.with_one_way({{0}}), 0, 1), InputError);
  EXPECT_THROW(check_edges(question.with_one_way({{0}}), {0}), InputError);
  EXPECT_THROW(shortest_path(question.with_valves({}), 0, 1, {.method = Method::strip}),
               InputError);
}

}  // namespace
}  // namespace nonsep::testing
