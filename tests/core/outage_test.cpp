// Valves, closed junctions, one-way edges and ties, against brute force.
#include <gtest/gtest.h>

#include <algorithm>

#include "support/harm_cases.hpp"
#include "support/outage_brute_force.hpp"

namespace nonsep::testing {
namespace {

struct Rules {
  bool supplies;
  bool valves;
  bool junctions;
  bool one_way;
  bool ties;

  explicit Rules(unsigned bits)
      : supplies((bits & 1) != 0), valves((bits & 2) != 0), junctions((bits & 4) != 0),
        one_way((bits & 8) != 0), ties((bits & 16) != 0) {}
};

/// Routes along a grid cut off pieces with long rims.
Graph holed_grid(Random& random) {
  const Vertex width = random.between(3, 5);
  const Vertex size = width * (width == 3 ? 6 : 4);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    if (v % width > 0 && !random.one_in(7)) edges.push_back({v - 1, v, random.below(9)});
    if (v >= width && !random.one_in(7)) edges.push_back({v - width, v, random.below(9)});
  }
  return {size, edges};
}

std::vector<Valve> draw_valves(const Graph& graph, Random& random) {
  std::vector<Valve> valves;
  const std::uint32_t tenths = std::array{2U, 4U, 6U, 9U}[random.below(4)];
  const bool has_middles = random.one_in(3);
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    for (const double place : {0.0, 1.0}) {
      if (random.below(10) < tenths) valves.push_back({id, place});
    }
    for (const double place : {0.25, 0.5}) {
      if (has_middles && random.one_in(5)) valves.push_back({id, place});
    }
  }
  return valves;
}

OutageCase add_rules(Drawn& drawn, Rules rules, Random& random) {
  OutageCase given{drawn.given, {}, rules.junctions, {}, {}, false, {}};
  Question& question = drawn.question;
  const Graph& graph = given.graph;
  if (rules.valves) question = question.with_valves(given.valves.emplace(draw_valves(graph, random)));
  for (Vertex v = 0, has_any = random.below(2); v < graph.vertex_count(); ++v) {
    if (has_any != 0 && random.one_in(4)) given.crossings.push_back(v);
  }
  if (rules.junctions) question = question.with_closed_junctions(given.crossings);
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    if (rules.one_way && random.one_in(4)) given.one_way.push_back({id, random.one_in(2)});
    if (!rules.ties || !random.one_in(7)) continue;
    given.is_closed[id] = true;
    given.ties.push_back(id);
  }
  given.round_trips = rules.one_way && (!rules.supplies || random.one_in(2));
  question = question.with_closed(given.ties).with_ties(given.ties);
  question = question.with_one_way(given.one_way).with_round_trips(given.round_trips);
  return given;
}

struct Reached : detail::Counters {
  int long_fronts = 0;
  int second_entries = 0;
  int passes_of_shut = 0;
};

/// Whether the route comes back into a segment, or passes a vertex that it shuts elsewhere.
void count_returns(const OutageCase& given, const Route& route, Reached& reached) {
  std::vector<OutageCase::Set> shut;
  OutageCase::Set all = 0;
  for (const EdgeId edge : route.edges) all |= shut.emplace_back(given.shut_by({edge}).vertices);
  for (std::size_t i = 1; i < shut.size(); ++i) {
    const OutageCase::Set here = OutageCase::Set{1} << route.path[i];
    reached.passes_of_shut += (all & here) != 0 && ((shut[i - 1] | shut[i]) & here) == 0 ? 1 : 0;
    for (std::size_t j = 0; j < i; ++j) reached.second_entries += (shut[j] & shut[i] & ~shut[i - 1]) != 0 ? 1 : 0;
  }
}

Reached compare_outages(Rules rules, int seeds, Shape shape = random_multigraph) {
  Reached reached;
  for (int seed = 0; seed < scaled(seeds) && !::testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    Drawn drawn = draw_case(random, rules.supplies, shape);
    const OutageCase given = add_rules(drawn, rules, random);
    // Without patience, each round is followed by a turn or a dive.
    detail::Router router(detail::Index::of(Solver(drawn.question)), {.outage_patience = seed % 2 == 0 ? 0U : 30U});
    const Vertex source = random.below(given.graph.vertex_count());
    const std::vector<Points> fronts = given.outage_fronts(source);
    for (Vertex target = 0; target < fronts.size(); ++target) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", target " + std::to_string(target));
      const Points& front = fronts[target];
      check_goals(drawn, router, source, target, front, front.empty() ? 1 : random.below(front[0].harm + 1));
      reached.long_fronts += front.size() >= 3 ? 1 : 0;
      if (!rules.valves || rules.junctions) continue;
      for (const Route& route : router.route(drawn.question.with_goal(Goal::tradeoff), source, target, {}).routes)
        count_returns(given, route, reached);
    }
    using detail::Counters;
    for (const auto stage : {&Counters::two_way_answers, &Counters::later_outage_rounds, &Counters::turned_rounds,
                             &Counters::hanging_parts, &Counters::paid_debts, &Counters::waived_charges,
                             &Counters::dives, &Counters::suspects})
      reached.*stage += router.counters().*stage;
  }
  return reached;
}

class Outages : public ::testing::TestWithParam<unsigned> {};

TEST_P(Outages, AgreeWithBruteForce) {
  const Rules rules(GetParam());
  const Reached reached = compare_outages(rules, 250);
  const bool is_relaxed = rules.supplies && !rules.valves && !rules.junctions;
  EXPECT_GT(is_relaxed ? reached.two_way_answers : reached.later_outage_rounds, 50U);
  if (rules.valves && !rules.junctions) {
    EXPECT_GT(reached.second_entries, 10);
    EXPECT_GT(reached.passes_of_shut, 1);
  }
  if (rules.one_way) { EXPECT_GT(reached.waived_charges, 5U); }
  if (!rules.supplies && !rules.ties) { EXPECT_GT(reached.suspects, 10U); }
}

TEST_P(Outages, AgreeWithBruteForceOnGrids) {
  const Reached reached = compare_outages(Rules(GetParam()), 20, holed_grid);
  EXPECT_GT(reached.later_outage_rounds + reached.two_way_answers, 20U);
}

// The first two have none of the rules.
INSTANTIATE_TEST_SUITE_P(EachCombination, Outages, ::testing::Range(2U, 32U));

}  // namespace
}  // namespace nonsep::testing
