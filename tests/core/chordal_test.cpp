// The strip, paper and incremental methods against brute force, and against each other.
#include <gtest/gtest.h>

#include <fstream>
#include <string>

#include "nonsep/nonsep.hpp"
#include "solver/index.hpp"
#include "solver/probe.hpp"
#include "support/agreement.hpp"

namespace nonsep::testing {
namespace {

std::vector<Variant> chordal_setups() {
  return {{{.method = Method::strip}},
          {{.method = Method::strip}, {.wide_heap = 0}},
          {{.method = Method::strip}, {.wide_heap = 5}},
          {{.method = Method::paper}},
          {{.method = Method::paper, .heap = Heap::fibonacci}},
          {{.method = Method::incremental}}};
}

TEST(Chordal, EveryGraphUpToEightVertices) {
  const std::vector<Graph> graphs = all_graphs(8, "-T");
  ASSERT_EQ(graphs.size(), 1 + 2 + 4 + 10 + 27 + 94 + 393 + 2119);
  Random random(1);
  Tally tally;
  for (const Graph& graph : graphs) {
    const std::uint32_t first = random.below(weighting_count);
    for (int round = 0; round < scaled_unless_sanitized(4); ++round) {
      const Graph weighted =
          reweighted(graph, Weighting((first + round) % weighting_count), random);
      ASSERT_TRUE(agrees_with_brute_force(weighted, random.one_in(5), chordal_setups(), tally));
    }
  }
  EXPECT_GT(tally.longer_than_plain, tally.with_path / 50);
}

TEST(Chordal, RandomStripsWithTiesZerosParallelEdgesAndDoubles) {
  Random random(2);
  Tally tally;
  for (int i = 0; i < scaled_unless_sanitized(400); ++i) {
    const Graph graph = hard_strips(random.between(5, 20), random);
    ASSERT_TRUE(agrees_with_brute_force(graph, random.one_in(4), chordal_setups(), tally));
  }
  EXPECT_GT(tally.longer_than_plain, tally.with_path / 8);
}

TEST(Chordal, SmallMembersOfTheFamilies) {
  Random random(3);
  Tally tally;
  for (int i = 0; i < scaled(60); ++i) {
    for (const char* family : {"fan", "zigzag", "strips", "2-tree"}) {
      const Instance instance = generate(family, random.between(3, 20), random.next());
      const Graph graph = roughened(instance.graph, random);
      ASSERT_TRUE(agrees_with_brute_force(graph, false, chordal_setups(), tally));
    }
  }
  EXPECT_GT(tally.longer_than_plain, tally.with_path / 20);
}

TEST(Chordal, EveryKnownTrap) {
  std::ifstream answers(data_folder() / "chordal/answers.tsv");
  std::string name;
  std::getline(answers, name);
  int count = 0;
  std::int64_t expected = 0;
  for (std::string purpose; answers >> name >> expected && std::getline(answers, purpose);
       ++count) {
    SCOPED_TRACE(name + purpose);
    const auto [graph, source, target] = read_case("chordal/" + name + ".txt");
    for (const Method method : {Method::strip, Method::paper, Method::incremental, Method::label}) {
      const Result result = shortest_path(graph, source, target, {.method = method});
      EXPECT_EQ(result.length.value_or(-1), expected) << to_string(method);
      verify(graph, source, target, result);
    }
  }
  EXPECT_EQ(count, 34);
}

TEST(Chordal, AStripThatOnlyRoundingMakesUseless) {
  // In doubles 0.1 + 0.2 exceeds 0.3, yet after 1.1 the two steps add up to less than the one.
  Tally tally;
  const Graph graph = parse_graph("1-2:1.1 1-2:1.1 2-3:0.1 3-4:0.2 2-4:0.3 4-5:0.1 3-5:9.0");
  EXPECT_TRUE(agrees_with_brute_force(graph, false, chordal_setups(), tally));
}

TEST(Chordal, AnArrivalThatWaitsBehindARideWhoseGainIsLostInLongSums) {
  // After 2^53, sums are even. 4 is settled by way of 7 before the ride gets there, and then offers
  // 5 no less than the chord 3-5 did.
  Tally tally;
  const Graph graph = parse_graph(
      "1-2:9007199254740992.0 2-3:4.0 3-4:5.2 4-5:1.2 5-6:2.0 1-3:1.0e17 2-4:100.0 3-5:6.5 "
      "4-6:1.0e17 2-7:6.0 7-4:2.0 7-8:100.0 8-4:100.0");
  EXPECT_TRUE(agrees_with_brute_force(graph, false, chordal_setups(), tally));
}

/// Returns whether there is a path.
bool agrees_with_strip(const Graph& graph, Vertex source, Vertex target, Method other) {
  Query query{Solver(graph)};
  const Result strip = query.shortest_path(source, target, {.method = Method::strip});
  const Result result = query.shortest_path(source, target, {.method = other});
  verify(graph, source, target, strip);
  verify(graph, source, target, result);
  EXPECT_EQ(result.status, strip.status);
  const double expected = strip.length.value_or(0).real();
  EXPECT_TRUE(is_close(result.length.value_or(0).real(), expected))
      << result.length.value_or(0) << " against " << expected;
  return !strip.edges.empty();
}

/// For graphs without bridges, which always have a path.
void expect_same_length(const Graph& graph, Vertex source, Vertex target, Method other) {
  EXPECT_TRUE(agrees_with_strip(graph, source, target, other));
}

TEST(Chordal, PaperAgreesWithStripOnLargeGraphs) {
  Random random(4);
  for (const Family& family : families()) {
    SCOPED_TRACE(family.name);
    const auto [graph, source, target] = generate(family.name, 100'000, 1);
    expect_same_length(graph, source, target, Method::paper);
    for (int i = 0; i < scaled_unless_sanitized(family.edges_per_vertex > 3 ? 1 : 6); ++i) {
      expect_same_length(roughened(graph, random), source, target, Method::paper);
    }
  }
}

TEST(Chordal, PaperAgreesWithStripOnMediumStrips) {
  Random random(5);
  int with_path = 0;
  for (int i = 0; i < scaled(3000); ++i) {
    const Vertex size = random.between(30, 300);
    const Graph graph = roughened(random_strips(size, random), random);
    const Vertex source = random.below(size);
    with_path += agrees_with_strip(graph, source, random.below(size), Method::paper) ? 1 : 0;
  }
  EXPECT_GT(with_path, scaled(3000) * 3 / 4);
}

TEST(Chordal, LabelAgreesWithStripOnEveryFamily) {
  Random random(6);
  for (const Family& family : families()) {
    for (const std::size_t size : {60, 250, 1000}) {
      SCOPED_TRACE(std::string(family.name) + " " + std::to_string(size));
      const auto [graph, source, target] = generate(family.name, size, size);
      expect_same_length(graph, source, target, Method::label);
      expect_same_length(roughened(graph, random), source, target, Method::label);
    }
  }
}

TEST(Chordal, AChainOfAMillionBlocksNeedsNoDeepStack) {
  constexpr Vertex blocks = 1'000'000;
  GraphBuilder builder((2 * blocks) + 1);
  for (Vertex v = 0; v < 2 * blocks; v += 2) {
    builder.add_edge(v, v + 1, 1);
    builder.add_edge(v + 1, v + 2, 1);
    builder.add_edge(v, v + 2, 3);
  }
  const Graph graph = builder.build();
  for (const Method method : {Method::strip, Method::paper}) {
    const Result result = shortest_path(graph, 0, 2 * blocks, {.method = method});
    EXPECT_EQ(result.length, 3 * blocks);
    verify(graph, 0, 2 * blocks, result);
  }
}

TEST(Chordal, AFanWithAMillionSpokesNeedsNoDeepStack) {
  const auto [graph, source, target] = generate("fan", 1'000'001, 1);
  expect_same_length(graph, source, target, Method::paper);
}

TEST(Probe, WhatItFindsIsTheShortestSafePath) {
  int found = 0;
  int given_up = 0;
  for (int seed = 0; seed < scaled(400); ++seed) {
    Random random(seed);
    const Vertex size = random.between(6, 12);
    const Graph graph = roughened(
        seed % 2 == 0 ? random_strips(size, random) : random_network(size, random), random);
    const detail::EdgeList& input = detail::EdgeList::of(graph);
    const detail::PackedGraph packed(input);
    const std::vector<std::optional<double>> lengths = BruteForce(graph).shortest_safe(0);
    for (Vertex target = 1; target < graph.vertex_count(); ++target) {
      const std::optional<Solution> probed = detail::probe(input, packed, 0, target);
      ++(probed ? found : given_up);
      if (!probed) continue;
      verify(graph, 0, target, *probed);
      ASSERT_NEAR(probed->length->real(), lengths[target].value_or(-1), 1e-9)
          << to_text(graph) << target;
      ASSERT_EQ(probed->edges, Query(Solver(graph)).shortest_path(0, target).edges);
    }
  }
  EXPECT_GT(found, 500);
  EXPECT_GT(given_up, 500);
}

TEST(Probe, ASolverForOnePairAnswersOthersToo) {
  const auto [graph, source, target] = generate("2-tree", 110'000, 1);
  const Solver partial(Question(graph), source, target);
  ASSERT_NE(
      detail::Index::of(partial)->probed(partial.question(), source, target, Method::automatic),
      nullptr);
  Query query(partial);
  for (const Vertex end : {target, Vertex{7}})
    EXPECT_EQ(query.shortest_path(source, end).length,
              shortest_path(graph, source, end, {.method = Method::paper}).length);
}

TEST(Probe, APartialIndexKnowsOfParallelEdges) {
  const auto [graph, source, target] = generate("2-tree", 110'000, 1);
  std::vector<Edge> edges{{5, 5}, {5, 5}};
  for (EdgeId id = 0; id < graph.edge_count(); ++id) edges.push_back(graph.edge(id));
  for (const bool has_parallel : {false, true}) {
    if (has_parallel) edges.push_back({edges.back().v, edges.back().u, edges.back().length});
    const Question question(Graph(graph.vertex_count(), edges));
    const Solver partial(question, source, target);
    ASSERT_NE(
        detail::Index::of(partial)->probed(partial.question(), source, target, Method::automatic),
        nullptr);
    EXPECT_EQ(partial.has_parallel_edges(), has_parallel);
    EXPECT_EQ(Solver(question).has_parallel_edges(), has_parallel);
  }
}

}  // namespace
}  // namespace nonsep::testing
