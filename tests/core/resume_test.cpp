// Searches that are watched, stopped and taken up again.
#include <gtest/gtest.h>

#include "nonsep/nonsep.hpp"
#include "support/districts.hpp"

namespace nonsep::testing {
namespace {

constexpr detail::Tuning short_turns{.turn = 100, .border_delay = 3, .boldness = 1000};

/// Every bound and every "proven" of an answer so far, against the whole trade-off.
void expect_true_claims(const Solution& so_far, Goal goal, const std::vector<Route>& front) {
  EXPECT_LE(so_far.harm_bound, front.back().harm);
  if (so_far.is_harm_proven()) {
    EXPECT_EQ(so_far.harm, front.back().harm);
  }
  for (const Route& best : front) {
    const auto is_it = [&](const Route& own) {
      return own.length == best.length && own.harm == best.harm;
    };
    if (goal == Goal::tradeoff && std::ranges::none_of(so_far.routes, is_it)) {
      EXPECT_GE(best.length, so_far.lower_bound);
      EXPECT_GE(best.harm, so_far.missing_harm);
    }
    if (so_far.is_length_proven() && best.harm <= so_far.harm) {
      EXPECT_GE(best.length, so_far.length);
    }
  }
  for (const Route& own : so_far.routes) {
    const auto is_it = [&](const Route& best) {
      return own.length == best.length && own.harm == best.harm;
    };
    EXPECT_TRUE(!so_far.is_proven(own) || std::ranges::any_of(front, is_it));
  }
}

struct Seen {
  int stops = 0;
  int harm_alone = 0;
  int length_alone = 0;
};

/// Stops after each report.
void stop_often(const Question& question, std::array<Vertex, 2> ends, Method method, Seen& seen) {
  const auto index = detail::Index::of(Solver(question));
  detail::Router straight(index, short_turns);
  const Solution expected = straight.route(question, ends[0], ends[1], {.method = method});
  const std::vector<Route> front =
      detail::Router(index).route(question.with_goal(Goal::tradeoff), ends[0], ends[1], {}).routes;
  if (front.empty()) return;

  detail::Router router(index, short_turns);
  Solution found = router.route(question, ends[0], ends[1], {.method = method, .time_limit = 0});
  while (found.stopped_by != Limit::none) {
    verify(question, ends[0], ends[1], found);
    expect_true_claims(found, question.goal(), front);
    ++seen.stops;
    seen.harm_alone += found.is_harm_proven() && !found.is_length_proven() ? 1 : 0;
    seen.length_alone += found.is_length_proven() && !found.is_harm_proven() ? 1 : 0;
    CancelToken cancel;
    const auto watch = [&](const Solution& so_far) {
      expect_true_claims(so_far, question.goal(), front);
      cancel.cancel();
    };
    found = router.resume({.cancel = &cancel, .on_improvement = watch});
  }
  EXPECT_EQ(found.length, expected.length);
  EXPECT_EQ(found.harm, expected.harm);
  EXPECT_EQ(found.routes.size(), expected.routes.size());
  if (!question.needs_crew() && !question.one_way().empty())
    return;  // it may change engines sooner
  if (!question.needs_crew() || question.ties().empty()) {
    EXPECT_EQ(found.edges, expected.edges);
    EXPECT_EQ(router.counters().rungs, straight.counters().rungs);
    EXPECT_EQ(router.counters().later_outage_rounds, straight.counters().later_outage_rounds);
    EXPECT_EQ(router.counters().later_harm_rounds, straight.counters().later_harm_rounds);
  }
}

TEST(Resume, LosesNoWorkAndClaimsNothingFalse) {
  Seen seen;
  for (int seed = 0; seed < scaled_unless_sanitized(256) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Mix rules(seed % 32);
    Drawn drawn = draw_districts(random, rules.supplies).drawn;
    add_rules(drawn, rules, random);
    const std::size_t size = drawn.given.demand.size();
    const std::array<Vertex, 2> ends{random.below(size), random.below(size)};
    for (const Goal goal : {Goal::least_harm, Goal::tradeoff})
      stop_often(drawn.question.with_goal(goal), ends,
                 seed % 3 == 0 ? Method::border : Method::automatic, seen);
  }
  EXPECT_GT(seen.stops, 100);
  EXPECT_GT(seen.harm_alone, 0);
  EXPECT_GT(seen.length_alone, 10);
}

Question grid_with_closed_junctions(Vertex side) {
  Random random(1);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.push_back({v - 1, v, random.between(1, 9)});
    if (v >= side) edges.push_back({v - side, v, random.between(1, 9)});
  }
  return Question(Graph(std::size_t{side} * side, edges))
      .with_closed_junctions()
      .with_supplies({side - 1})
      .with_goal(Goal::least_harm);
}

TEST(Resume, TheBorderMethodDeclinesWhatIsTooWide) {
  const Question question = grid_with_closed_junctions(45);
  Query query{Solver(question)};
  const Solution found =
      query.solve(0, (45 * 45) - 1, {.method = Method::border, .memory_limit = 1 << 20});
  verify(question, 0, (45 * 45) - 1, found);
  EXPECT_EQ(found.status, Status::feasible);
  EXPECT_EQ(found.stopped_by, Limit::memory);
  EXPECT_EQ(found.method, Method::border);
}

TEST(Resume, GoesOnWithMoreMemory) {
  const Question question = grid_with_closed_junctions(6);
  for (const Method method : {Method::automatic, Method::label, Method::border}) {
    Query query{Solver(question)};
    EXPECT_EQ(query.solve(0, 35, {.method = method, .memory_limit = 10}).stopped_by, Limit::memory);
    EXPECT_EQ(query.resume({.memory_limit = 10}).stopped_by, Limit::memory);
    const Solution found = query.resume();
    EXPECT_TRUE(found.is_harm_proven() && found.is_length_proven());
    EXPECT_EQ(found.harm, least_harm(question, 0, 35).harm);
    EXPECT_THROW(query.resume(), InputError);
  }
}

TEST(Resume, GoesOnAfterACallbackHasThrown) {
  const Question question = grid_with_closed_junctions(6);
  Query query{Solver(question)};
  const auto fail = [](const Solution& /*so_far*/) { throw std::runtime_error("stop"); };
  EXPECT_THROW(query.solve(0, 35, {.on_improvement = fail}), std::runtime_error);
  EXPECT_EQ(query.resume().edges, least_harm(question, 0, 35).edges);
}

TEST(Resume, TakesUpASafePathToo) {
  int stopped = 0;
  for (int seed = 0; seed < scaled(100); ++seed) {
    Random random(seed);
    const Graph graph = random_network(20, random);
    Query query{Solver(graph)};
    Solution found = query.solve(0, 19, {.time_limit = 0});
    stopped += found.stopped_by == Limit::time ? 1 : 0;
    if (found.stopped_by == Limit::time) found = query.resume();
    const Result expected = shortest_path(graph, 0, 19);
    EXPECT_EQ(found.status, expected.status);
    EXPECT_EQ(found.length, expected.length);
  }
  EXPECT_GT(stopped, 10);
}

}  // namespace
}  // namespace nonsep::testing
