// The border method and the walks against each other, where brute force is too slow.
#include <gtest/gtest.h>

#include "nonsep/nonsep.hpp"
#include "support/districts.hpp"

namespace nonsep::testing {
namespace {

using Figures = std::vector<std::pair<Length, Amount>>;

Figures figures_of(const Solution& solution) {
  Figures figures;
  for (const Route& route : solution.routes) figures.emplace_back(route.length, route.harm);
  if (solution.routes.empty() && solution.length)
    figures.emplace_back(*solution.length, *solution.harm);
  return figures;
}

struct Compared {
  int queries = 0;
  int given_up = 0;
  /// In which both methods had turns.
  int shared = 0;
};

/// Against the whole trade-off by the border method.
void compare_pair(const Question& question, std::array<Vertex, 2> ends, detail::Router& router,
                  Random& random, Compared& compared) {
  const auto ask = [&](const Question& own, Method method, bool is_turned) {
    const Vertex source = ends[is_turned ? 1 : 0];
    const Vertex target = ends[is_turned ? 0 : 1];
    Solution found = router.route(own, source, target, {.method = method});
    verify(own, source, target, found);
    ++(found.stopped_by == Limit::none ? compared.queries : compared.given_up);
    return found;
  };
  const Question whole = question.with_goal(Goal::tradeoff);
  const Solution first = ask(whole, Method::border, false);
  ASSERT_EQ(first.stopped_by, Limit::none);
  const Figures front = figures_of(first);
  if (front.empty()) return;
  const auto middle = front[random.below(front.size())];
  const std::array<std::pair<Question, Figures>, 3> goals{
      {{whole, front},
       {question.with_goal(Goal::least_harm), {front.back()}},
       {question.with_max_harm(middle.second), {middle}}}};
  for (const auto& [own, expected] : goals) {
    for (const auto& [method, is_turned] : {std::pair(Method::label, false),
                                            {Method::label, true},
                                            {Method::border, true},
                                            {Method::automatic, false}}) {
      const std::size_t rungs = router.counters().rungs;
      const Solution found = ask(own, method, is_turned);
      if (found.stopped_by != Limit::none) continue;
      compared.shared += method == Method::automatic && router.counters().rungs > rungs ? 1 : 0;
      EXPECT_EQ(figures_of(found), expected) << to_string(method) << ", turned " << is_turned;
    }
  }
}

class TwoMethods : public ::testing::TestWithParam<unsigned> {};

TEST_P(TwoMethods, AgreeInHarmAndLengthFromBothEnds) {
  const Mix rules(GetParam());
  Compared compared;
  std::size_t border_routes = 0;
  std::size_t later_rounds = 0;
  for (int seed = 0; seed < scaled(6) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random((seed * 32) + GetParam());
    auto [drawn, ends] = draw_districts(random, rules.supplies);
    add_rules(drawn, rules, random);
    // Turns are short, so that each method meets the other's routes and bounds. The walks
    // alone would take very long on a few of these.
    detail::Router router(detail::Index::of(Solver(drawn.question)),
                          {.turn = 200,
                           .most_walk_work = 500'000,
                           .border_delay = 1,
                           .boldness = 1000,
                           .narrows_by_tolls = seed % 2 == 0});
    const std::size_t size = drawn.given.demand.size();
    for (int pair = 0; pair < 4; ++pair) {
      const std::array<Vertex, 2> anywhere{random.below(size), random.below(size)};
      compare_pair(drawn.question, pair < 2 ? anywhere : ends[random.below(ends.size())], router,
                   random, compared);
    }
    border_routes += router.counters().border_routes;
    later_rounds += router.counters().later_outage_rounds + router.counters().later_harm_rounds;
  }
  RecordProperty("queries", compared.queries);
  RecordProperty("given_up", compared.given_up);
  EXPECT_GT(compared.queries, 5 * compared.given_up);
  EXPECT_GT(border_routes, 2U);
  EXPECT_TRUE(compared.shared > 0 || !rules.junctions);
  EXPECT_GT(later_rounds, 5U);
}

#ifdef __SANITIZE_ADDRESS__
// These runs are much slower. Every third combination still has each rule on and off.
constexpr unsigned mix_stride = 3;
#else
constexpr unsigned mix_stride = 1;
#endif

INSTANTIATE_TEST_SUITE_P(EachCombination, TwoMethods, ::testing::Range(0U, 32U, mix_stride));

}  // namespace
}  // namespace nonsep::testing
