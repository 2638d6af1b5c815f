// Rankings against brute force and the checker, on every edge and every valve.
#include <gtest/gtest.h>

#include <algorithm>

#include "nonsep/nonsep.hpp"
#include "support/outage_cases.hpp"

namespace nonsep::testing {
namespace {

Ranking rank_bare(const Graph& graph, const Question& question, RankBy by) {
  NetworkBuilder builder(graph.vertex_count(), {.repeats = Repeats::keep});
  for (EdgeId id = 0; id < graph.edge_count(); ++id)
    builder.add_edge(graph.edge(id).u, graph.edge(id).v);
  std::vector<Message> notes;
  Ranking ranking = rank(std::move(builder).build(), question, by, notes);
  EXPECT_TRUE(std::ranges::is_sorted(ranking.rows, std::greater(), &Ranking::Row::harm));
  return ranking;
}

class Rankings : public ::testing::TestWithParam<unsigned> {};

TEST_P(Rankings, AgreeWithBruteForceOnEveryEdge) {
  const Mix rules(GetParam());
  int harmful = 0;
  int shared = 0;
  for (int seed = 0; seed < scaled(400) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Drawn drawn = draw_case(random, rules.supplies, seed % 4 == 0 ? holed_grid : random_multigraph);
    const OutageCase given = add_rules(drawn, rules, random);
    const Ranking ranking = rank_bare(given.graph, drawn.question, RankBy::edge);
    std::vector<int> rows_of(given.graph.edge_count());
    for (const Ranking::Row& row : ranking.rows) {
      for (const EdgeId edge : ranking.edges_of(row)) {
        ++rows_of[edge];
        EXPECT_EQ(row.harm, drawn.amount(given.harm_of({edge})));
        EXPECT_EQ(row.cut_off, check_edges(drawn.question, {edge}).cut_off.size());
      }
      harmful += row.harm > 0 ? 1 : 0;
      shared += row.edge_count > 1 ? 1 : 0;
    }
    for (EdgeId edge = 0; edge < rows_of.size(); ++edge)
      EXPECT_EQ(rows_of[edge], given.is_closed[edge] ? 0 : 1);
  }
  EXPECT_GT(harmful, 20);
  EXPECT_EQ(shared > 0, rules.valves);
}

TEST_P(Rankings, AgreeWithBruteForceOnEveryValve) {
  const Mix rules(GetParam() | 2);
  int harmful = 0;
  for (int seed = 0; seed < scaled(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + (100 * GetParam()));
    Drawn drawn = draw_case(random, rules.supplies);
    const OutageCase given = add_rules(drawn, rules, random);
    const Ranking ranking = rank_bare(given.graph, drawn.question, RankBy::valve);
    EXPECT_EQ(ranking.rows.size(), given.valves->size());
    for (const Ranking::Row& row : ranking.rows) {
      OutageCase broken = given;
      broken.valves->erase(broken.valves->begin() + row.valve);
      std::int64_t most = 0;
      for (EdgeId edge = 0; edge < given.graph.edge_count(); ++edge) {
        if (!given.is_closed[edge])
          most = std::max(most, broken.harm_of({edge}) - given.harm_of({edge}));
      }
      EXPECT_EQ(row.harm, drawn.amount(most));
      for (const EdgeId edge : ranking.edges_of(row))
        EXPECT_EQ(row.total_harm, drawn.amount(broken.harm_of({edge})));
      harmful += most > 0 ? 1 : 0;
    }
  }
  EXPECT_GT(harmful, 5);
}

INSTANTIATE_TEST_SUITE_P(EachCombination, Rankings, ::testing::Range(0U, 32U));

TEST(Ranking, ALongChainNeedsNoDeepStack) {
  constexpr Vertex size = 200'000;
  std::vector<Edge> edges;
  edges.reserve(size);
  for (Vertex v = 0; v < size; ++v) edges.push_back({v, v + 1, 1});
  const Graph graph(size + 1, edges);
  const Question question = Question(graph).with_supplies({0});
  EXPECT_EQ(rank_bare(graph, question, RankBy::edge).rows[0].harm, size);
  EXPECT_EQ(rank_bare(graph, question.with_closed_junctions(), RankBy::edge).rows[0].harm,
            size + 1);
}

}  // namespace
}  // namespace nonsep::testing
