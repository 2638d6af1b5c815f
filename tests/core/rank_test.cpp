// Rankings against brute force and the checker, on every edge and every valve.
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <tuple>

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

TEST_P(Rankings, AgreeWithBruteForceOnEveryVertex) {
  const Mix rules(GetParam());
  int harmful = 0;
  for (int seed = 0; seed < scaled(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + (100 * GetParam()));
    Drawn drawn = draw_case(random, rules.supplies, seed % 4 == 0 ? holed_grid : random_multigraph);
    const OutageCase given = add_rules(drawn, rules, random);
    const Ranking ranking = rank_bare(given.graph, drawn.question, RankBy::vertex);
    ASSERT_EQ(ranking.rows.size(), given.graph.vertex_count());
    for (const Ranking::Row& row : ranking.rows) {
      const Vertex vertex = ranking.vertices[ranking.place_of(row)];
      EXPECT_EQ(row.harm, drawn.amount(given.harm_of_work({.vertices = {vertex}})));
      harmful += row.cut_off > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(harmful, 20);
}

TEST_P(Rankings, HoldEveryPlaceToDigBySegment) {
  const Mix rules((GetParam() | 2) & ~4U);
  int in_the_middle = 0;
  for (int seed = 0; seed < scaled(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + (100 * GetParam()));
    Drawn drawn = draw_case(random, rules.supplies);
    const OutageCase given = add_rules(drawn, rules, random);
    const Ranking ranking = rank_bare(given.graph, drawn.question, RankBy::segment);
    // A segment is known by its vertices, or else by the valve before it on its one edge.
    const auto segment_at = [&](const Spot& dig) {
      const OutageCase::Set vertices = given.shut_by({.digs = {dig}}).vertices;
      const auto before = std::ranges::count_if(*given.valves, [&](const Valve& valve) {
        return valve.edge == dig.edge && valve.place < dig.place;
      });
      return vertices != 0 ? std::tuple(vertices, 0U, 0L) : std::tuple(0U, dig.edge, before);
    };
    std::set<std::tuple<OutageCase::Set, EdgeId, long>> all;
    for (EdgeId edge = 0; edge < given.graph.edge_count(); ++edge) {
      for (const double place : {0.1, 0.4, 0.7}) {
        if (!given.is_closed[edge]) all.insert(segment_at({edge, place}));
      }
    }
    for (const Ranking::Row& row : ranking.rows) {
      const Spot dig = ranking.digs[ranking.place_of(row)];
      EXPECT_EQ(all.erase(segment_at(dig)), 1U);
      EXPECT_EQ(row.harm, drawn.amount(given.harm_of_work({.digs = {dig}})));
      in_the_middle += row.harm != drawn.amount(given.harm_of({dig.edge})) ? 1 : 0;
    }
    EXPECT_TRUE(all.empty());
  }
  EXPECT_GT(in_the_middle, 5);
}

TEST_P(Rankings, AndTheCheckerAgreesOnEdgesVerticesAndDigsAtOnce) {
  const Mix rules(GetParam());
  int harmful = 0;
  for (int seed = 0; seed < scaled(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed + (1000 * GetParam()));
    Drawn drawn = draw_case(random, rules.supplies, seed % 4 == 0 ? holed_grid : random_multigraph);
    const OutageCase given = add_rules(drawn, rules, random);
    Work work;
    for (EdgeId edge = 0; edge < given.graph.edge_count(); ++edge) {
      if (random.one_in(20)) work.edges.push_back(edge);
      if (random.one_in(10)) work.digs.push_back({edge, 0.1 + (0.3 * random.below(3))});
    }
    for (Vertex vertex = 0; vertex < given.graph.vertex_count(); ++vertex) {
      if (random.one_in(15)) work.vertices.push_back(vertex);
    }
    EXPECT_EQ(check_work(drawn.question, work).harm, drawn.amount(given.harm_of_work(work)));
    harmful += given.harm_of_work(work) > given.harm_of(work.edges) ? 1 : 0;
  }
  EXPECT_GT(harmful, 20);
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
