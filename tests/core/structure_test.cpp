// Chordality, blocks, the checker, the heaps and the generators.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "nonsep/nonsep.hpp"
#include "support/agreement.hpp"
#include "support/fibonacci_heap.hpp"
#include "support/heap.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::testing {
namespace {

bool is_elimination_order(const BruteForce& graph, const VertexList& order) {
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = i + 1; j < order.size(); ++j) {
      for (std::size_t k = j + 1; k < order.size(); ++k) {
        if (graph.adjacent(order[i], order[j]) && graph.adjacent(order[i], order[k]) &&
            !graph.adjacent(order[j], order[k])) {
          return false;
        }
      }
    }
  }
  return std::set(order.begin(), order.end()).size() == graph.size();
}

bool is_chordless_cycle(const BruteForce& graph, const VertexList& cycle) {
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    for (std::size_t j = i + 1; j < cycle.size(); ++j) {
      const bool consecutive = j == i + 1 || j - i == cycle.size() - 1;
      if (cycle[i] == cycle[j] || graph.adjacent(cycle[i], cycle[j]) != consecutive) return false;
    }
  }
  return cycle.size() >= 4;
}

TEST(Chordality, ComesWithAProofOnEveryGraphUpToEightVertices) {
  Random random(1);
  for (const Graph& plain : all_graphs(8, "")) {
    const Graph graph = roughened(reweighted(plain, Weighting::ties, random), random);
    const BruteForce truth(graph);
    const Chordality result = chordality(graph);
    ASSERT_EQ(result.chordal, truth.is_chordal()) << to_text(graph);
    ASSERT_TRUE(result.chordal ? is_elimination_order(truth, result.elimination_order)
                               : is_chordless_cycle(truth, result.chordless_cycle))
        << to_text(graph);
  }
}

TEST(Chordality, ARefusalShowsACycleWithoutAChord) {
  Random random(2);
  int refusals = 0;
  for (int i = 0; i < scaled(2000); ++i) {
    const Graph graph = random_network(random.between(6, 30), random);
    try {
      shortest_path(graph, 0, 1, {.method = i % 2 == 0 ? Method::strip : Method::paper});
    } catch (const NotChordalError& error) {
      ASSERT_TRUE(is_chordless_cycle(BruteForce(graph), error.cycle())) << to_text(graph);
      ++refusals;
    }
  }
  EXPECT_GT(refusals, scaled(2000) / 4);
}

TEST(Chordality, OnlyTheBlocksBetweenTheEndsNeedIt) {
  const Graph graph = parse_graph("1-2:1 2-3:1 1-3:5 2-4 4-5 5-6 6-2");
  for (const Method method : {Method::strip, Method::paper, Method::incremental}) {
    EXPECT_EQ(shortest_path(graph, 0, 2, {.method = method}).length, 5);
    EXPECT_THROW(shortest_path(graph, 0, 4, {.method = method}), NotChordalError);
  }
  EXPECT_EQ(shortest_path(graph, 0, 2).method, Method::strip);
  EXPECT_EQ(shortest_path(graph, 0, 3).method, Method::label);
}

TEST(Structure, CountsMatchTheirDefinitions) {
  Random random(3);
  for (const Graph& plain : all_graphs(7, "")) {
    const Graph graph = roughened(reweighted(plain, Weighting::ties, random), random);
    const BruteForce truth(graph);
    std::set<VertexSet> components;
    std::size_t bridges = 0;
    std::size_t blocks_at_vertices = 0;
    for (Vertex u = 0; u < truth.size(); ++u) {
      components.insert(truth.reach(u));
      std::set<VertexSet> branches;
      for (Vertex v = 0; v < truth.size(); ++v) {
        if (!truth.adjacent(u, v)) continue;
        bridges += u < v && !truth.is_safe({u, v}) ? 1 : 0;
        branches.insert(truth.reach(v, {}, VertexSet{1} << u));
      }
      blocks_at_vertices += branches.size();
    }
    const Structure found = structure(Solver(graph));
    ASSERT_EQ(found.components, components.size());
    ASSERT_EQ(found.bridges, bridges);
    // Vertices and blocks form a forest, which has one edge for each vertex of each block.
    ASSERT_EQ(found.blocks, blocks_at_vertices + components.size() - truth.size());
  }
}

TEST(Checker, AgreesWithTheDefinitionOnEveryPath) {
  Random random(4);
  for (int i = 0; i < scaled(300); ++i) {
    const Graph graph = roughened(random_network(random.between(4, 11), random), random);
    const BruteForce truth(graph, i % 2 == 0);
    truth.for_each_path(0, [&](const VertexList& path) {
      const PathCheck check = check_path(graph, path, i % 2 == 0);
      EXPECT_EQ(check.safe, truth.is_safe(path)) << to_text(graph);
      EXPECT_EQ(check.length.real(), truth.length(path));
      return true;
    });
  }
}

TEST(Checker, NamesWhatLosesTheLargestPiece) {
  const Graph graph = parse_graph("1-2 2-3 3-4 4-5 5-1 2-6 7-8");
  EXPECT_EQ(check_path(graph, {0, 1, 2}).cut_off, (VertexList{1, 5}));
  EXPECT_EQ(check_path(graph, {2, 3, 4}).cut_off, (VertexList{3}));
  EXPECT_TRUE(check_path(graph, {2, 3, 4}, true).safe);
  for (const VertexList& bad : {VertexList{}, {0, 2}, {0, 1, 0}, {0, 99}}) {
    EXPECT_THROW(check_path(graph, bad), InputError);
  }
}

TEST(Checker, VerifyCatchesEachKindOfWrongResult) {
  const Graph graph = parse_graph("1-2:1 2-3:1 1-3:5");
  const auto claim = [&](VertexList path, std::vector<EdgeId> edges, Length length) {
    Result result;
    result.status = Status::optimal;
    result.path = std::move(path);
    result.edges = std::move(edges);
    result.length = length;
    verify(graph, 0, 2, result);
  };
  EXPECT_NO_THROW(claim({0, 2}, {2}, 5));
  EXPECT_THROW(claim({0, 1, 2}, {0, 1}, 2), InternalError);
  EXPECT_THROW(claim({0, 2}, {2}, 4), InternalError);
  EXPECT_THROW(claim({0, 2}, {1}, 1), InternalError);
  EXPECT_THROW(claim({0, 2}, {7}, 5), InternalError);
  EXPECT_THROW(claim({0, 1}, {0}, 1), InternalError);
  EXPECT_THROW(claim({0, 1, 0, 2}, {0, 0, 2}, 7), InternalError);
}

TEST(PlainPath, IsAShortestPath) {
  Random random(5);
  for (int i = 0; i < scaled(500); ++i) {
    const Solver solver(roughened(random_network(25, random), random));
    const std::vector<double> distance = BruteForce(solver.graph()).distances(0);
    for (Vertex target = 0; target < 25; ++target) {
      const auto plain = plain_path(solver, solver.question(), 0, target);
      ASSERT_TRUE(plain ? is_close(plain->check.length.real(), distance[target])
                        : std::isinf(distance[target]));
    }
  }
}

struct Key {
  std::uint32_t value;
  std::uint32_t owner;

  [[nodiscard]] std::uint32_t item() const { return owner; }
  auto operator<=>(const Key&) const = default;
};

template <class Queue>
void expect_order_of_a_sorted_set() {
  constexpr std::uint32_t count = 20'000;
  Random random(6);
  Queue queue;
  queue.reset(count);
  std::set<Key> sorted;
  std::vector<std::uint32_t> value(count);
  for (std::uint32_t step = 0; step < 10 * count || !sorted.empty(); ++step) {
    const std::uint32_t item = random.below(count);
    if (step < 10 * count && !random.one_in(20)) {
      const bool present = sorted.erase({value[item], item}) == 1;
      value[item] = present ? random.between(value[item] / 2, value[item]) : random.below(1 << 20);
      sorted.insert({value[item], item});
      present ? queue.decrease({value[item], item}) : queue.push({value[item], item});
    } else if (!sorted.empty()) {
      ASSERT_EQ(queue.pop(), sorted.extract(sorted.begin()).value());
    }
  }
  EXPECT_TRUE(queue.empty());
}

TEST(Heaps, PopInTheOrderOfASortedSet) {
  expect_order_of_a_sorted_set<detail::ArrayHeap<Key>>();
  expect_order_of_a_sorted_set<detail::FibonacciHeap<Key>>();
}

TEST(StampedArray, ForgetsAStateAlsoWhenItsStampComesRoundAgain) {
  struct State {
    int value = 7;
    std::uint16_t stamp = 0;
  };
  detail::StampedArray<State> states;
  states.reset(2);
  states[0].value = 1;
  for (int query = 0; query < 140'000; ++query) {
    states.reset(2);
    ASSERT_FALSE(states.touched(0)) << query;
    ASSERT_EQ(std::exchange(states[1].value, 2), 7) << query;
  }
}

TEST(Generators, GiveChordalGraphsWithoutBridgesOfEverySize) {
  for (const Family& family : families()) {
    for (std::size_t size = 3; size < 400; size += 1 + (size / 20)) {
      const auto [graph, source, target] = generate(family.name, size, size);
      const Solver solver(graph);
      const Structure found = structure(solver);
      ASSERT_EQ(graph.vertex_count(), size);
      ASSERT_EQ(found.chordal_blocks, found.blocks);
      ASSERT_EQ(found.components, 1);
      ASSERT_EQ(found.bridges + found.loops + found.parallel_edges, 0);
      if (family.name != "zigzag" && family.name != "strips") continue;
      const auto plain = plain_path(solver, solver.question(), source, target);
      ASSERT_TRUE(plain && !plain->check.safe) << family.name << " " << size;
    }
  }
  EXPECT_THROW(generate("fan", 2, 1), InputError);
  EXPECT_THROW(generate("fen", 20, 1), InputError);
}

}  // namespace
}  // namespace nonsep::testing
