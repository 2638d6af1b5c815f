#include "support/harm_cases.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace nonsep::testing {

Graph random_multigraph(Random& random) {
  const Vertex size = random.between(2, 16);
  std::vector<Edge> edges;
  if (size >= 6 && random.one_in(2)) {
    const Graph shape = random_network(size, random);
    for (EdgeId id = 0; id < shape.edge_count(); ++id) edges.push_back(shape.edge(id));
  } else {
    std::vector<Vertex> stubs;
    for (Vertex v = 0; v < size; ++v)
      stubs.insert(stubs.end(), random.one_in(4) ? random.between(1, 4) : 3, v);
    random.shuffle(stubs);
    for (std::size_t i = 1; i < stubs.size(); i += 2) edges.push_back({stubs[i - 1], stubs[i]});
  }
  const std::uint32_t spread = std::array{2U, 5U, 100U}[random.below(3)];
  const bool as_doubles = random.one_in(4);
  Vertex count = size;
  for (Edge& edge : edges) {
    const std::uint32_t length = random.below(spread) * (random.one_in(3) ? 8 : 1);
    edge.length = as_doubles ? Length(length / 4.0) : Length(length);
    count = std::max({count, edge.u + 1, edge.v + 1});
  }
  return {count, edges};
}

Drawn draw_case(Random& random, bool with_supplies, Shape shape) {
  HarmCase given;
  given.graph = shape(random);
  const std::size_t size = given.graph.vertex_count();
  const std::uint32_t spread = std::array{0U, 2U, 4U, 50U}[random.below(4)];
  const double divisor = random.one_in(3) ? 10 : 1;
  std::vector<Amount> demand;
  for (Vertex v = 0; v < size; ++v) {
    given.demand.push_back(spread == 0 ? 1 : random.below(spread));
    demand.emplace_back(static_cast<double>(given.demand.back()) / divisor);
  }
  for (auto left = with_supplies ? random.between(1, 3) : 0; left > 0; --left)
    given.supplies.push_back(random.below(size));
  const bool has_obstacles = random.one_in(3);
  std::vector<EdgeId> avoided;
  std::vector<EdgeId> closed;
  for (EdgeId id = 0; id < given.graph.edge_count(); ++id) {
    given.is_avoided.push_back(has_obstacles && random.one_in(6));
    given.is_closed.push_back(has_obstacles && random.one_in(15));
    if (given.is_avoided.back()) avoided.push_back(id);
    if (given.is_closed.back()) closed.push_back(id);
  }
  const Question question = Question(given.graph).with_demand(demand).with_supplies(given.supplies);
  return {given, question.with_avoided(avoided).with_closed(closed), divisor};
}

void expect_point(const Drawn& drawn, const Solution& solution, const HarmCase::Point* point) {
  ASSERT_EQ(solution.status, point == nullptr ? Status::none : Status::optimal);
  if (point == nullptr) return;
  EXPECT_EQ(solution.length, point->length);
  EXPECT_EQ(solution.harm, drawn.amount(point->harm));
}

void check_goals(const Drawn& drawn, detail::Router& router, Vertex source, Vertex target,
                 const Points& front, std::int64_t budget, Method method) {
  const auto ask = [&](const Question& question) {
    Solution solution = router.route(question, source, target, {.method = method});
    verify(question, source, target, solution);
    return solution;
  };
  expect_point(drawn, ask(drawn.question.with_goal(Goal::least_harm)),
               front.empty() ? nullptr : &front.back());

  const auto within =
      std::find_if(front.begin(), front.end(), [&](auto point) { return point.harm <= budget; });
  const Question limited = drawn.question.with_max_harm(drawn.amount(budget));
  expect_point(drawn, ask(limited), within == front.end() ? nullptr : &*within);
  EXPECT_EQ(ask(limited.with_goal(Goal::any_path)).length.has_value(), within != front.end());

  const std::vector<Route> routes = ask(drawn.question.with_goal(Goal::tradeoff)).routes;
  ASSERT_EQ(routes.size(), front.size());
  for (std::size_t place = 0; place < routes.size(); ++place) {
    EXPECT_EQ(routes[place].length, front[place].length);
    EXPECT_EQ(routes[place].harm, drawn.amount(front[place].harm));
  }
}

}  // namespace nonsep::testing
