// Each sub-procedure of the paper against its definition, and each correction's counter-example.
#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <set>

#include "engines/paper/avoid.hpp"
#include "engines/paper/bad_vertices.hpp"
#include "engines/paper/end_separators.hpp"
#include "engines/paper/guide_paths.hpp"
#include "engines/paper/pipeline.hpp"
#include "engines/paper/pruning.hpp"
#include "engines/paper/separators_on_path.hpp"
#include "engines/paper/side_test.hpp"
#include "engines/paper/usefulness.hpp"
#include "nonsep/nonsep.hpp"
#include "support/agreement.hpp"

namespace nonsep::testing {
namespace {

namespace paper = detail::paper;
using PathSet = std::set<VertexList>;

bool contains(const VertexList& path, const VertexList& part) {
  return std::search(path.begin(), path.end(), part.begin(), part.end()) != path.end();
}

PathSet as_set(const std::vector<paper::Path>& paths) {
  PathSet set;
  for (const paper::Path& path : paths) EXPECT_TRUE(set.insert(path.vertices).second);
  return set;
}

template <class Predicate>
PathSet those(PathSet paths, const Predicate& keep) {
  std::erase_if(paths, [&](const VertexList& path) { return !keep(path); });
  return paths;
}

/// One problem, with the paper's terms worked out from their definitions.
struct Definitions {
  paper::Problem problem;
  BruteForce truth;
  std::vector<VertexList> routes;  ///< all simple paths from S to T
  PathSet traversable;             ///< separator paths within a route
  PathSet normal;
  paper::Flags bad;

  Definitions(const Graph& graph, const PathSet& separators, Vertex source, Vertex target)
      : truth(graph), bad(graph.vertex_count(), 0) {
    const auto& list = detail::EdgeList::of(graph);
    problem = {list.arithmetic, list.ends,
               list.costs,      detail::make_adjacency(list.vertex_count, list.ends),
               source,          target};
    truth.for_each_path(source, [&](const VertexList& path) {
      if (path.back() == target) routes.push_back(path);
      return path.back() != target;
    });
    traversable = those(separators, [&](const VertexList& r) {
      return std::any_of(routes.begin(), routes.end(), [&](auto& p) { return contains(p, r); });
    });
    normal = those(traversable, [&](const VertexList& r) { return r.size() > 3 && is_useful(r); });
    for (const VertexList& r : traversable) {
      if (r.size() == 3) bad[r[1]] = 1;
    }
  }

  [[nodiscard]] bool is_useful(const VertexList& r) const {
    for (std::size_t i = 0; i + 2 < r.size(); ++i) {
      if (truth.length({r[i], r[i + 1], r[i + 2]}) >= truth.length(r[i], r[i + 2])) return false;
    }
    return true;
  }

  /// The length of the shortest route without a bad vertex or a forbidden part.
  [[nodiscard]] double shortest_avoiding(const PathSet& forbidden) const {
    double best = std::numeric_limits<double>::infinity();
    for (const VertexList& p : routes) {
      if (std::none_of(p.begin(), p.end(), [&](Vertex v) { return bad[v] != 0; }) &&
          those(forbidden, [&](const VertexList& r) { return contains(p, r); }).empty()) {
        best = std::min(best, truth.length(p));
      }
    }
    return best;
  }

  [[nodiscard]] paper::Path with_edges(const VertexList& vertices) const {
    paper::Path path{vertices, {}};
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      for (const detail::Arc& arc : problem.adjacency[vertices[i - 1]]) {
        if (arc.to == vertices[i]) path.edges.push_back(arc.edge);
      }
    }
    return path;
  }
};

/// The paths that separate, while no part of them does.
PathSet separator_paths(const BruteForce& truth) {
  PathSet separators;
  for (Vertex start = 0; start < truth.size(); ++start) {
    truth.for_each_path(start, [&](const VertexList& path) {
      if (truth.is_safe(path)) return true;
      if (truth.is_safe({path.begin() + 1, path.end()})) separators.insert(path);
      return false;
    });
  }
  return separators;
}

std::vector<Graph> small_graphs() {
  std::vector<Graph> graphs;
  for (const auto& file : std::filesystem::directory_iterator(data_folder() / "chordal")) {
    if (file.path().extension() == ".txt") graphs.push_back(read_case(file.path()).graph);
  }
  Random random(1);
  for (int i = 0; i < scaled(400); ++i) {
    const Vertex size = random.between(6, 13);
    graphs.push_back(i % 8 == 0 ? generate("fan", size, random.next()).graph
                                : random_strips(size, random));
  }
  std::erase_if(graphs, [](const Graph& graph) { return structure(Solver(graph)).bridges > 0; });
  return graphs;
}

void for_each_problem(const std::function<void(const Definitions&)>& check) {
  for (const Graph& graph : small_graphs()) {
    if (::testing::Test::HasFailure()) return;
    const auto size = static_cast<Vertex>(graph.vertex_count());
    const PathSet separators = separator_paths(BruteForce(graph));
    for (Vertex pair = 0; pair < size * size; ++pair) {
      if (pair / size == pair % size) continue;
      SCOPED_TRACE(std::to_string((pair / size) + 1) + " to " + std::to_string((pair % size) + 1) +
                   " in " + to_text(graph));
      check(Definitions(graph, separators, pair / size, pair % size));
    }
  }
}

bool in_same_order(const VertexList& r, const VertexList& p) {
  std::vector<std::ptrdiff_t> places;
  for (const Vertex v : r) {
    if (const auto at = std::find(p.begin(), p.end(), v); at != p.end()) {
      places.push_back(at - p.begin());
    }
  }
  return std::is_sorted(places.begin(), places.end());
}

TEST(PaperSteps, PruningKeepsTheBlocksBetweenTheEndsAndMakesThemSimple) {
  // Triangles 1-2-3 and 3-4-5 (with 4-5 doubled), a square on 2 and a bridge on 4.
  const Solver solver(parse_graph("1-2 2-3 1-3 3-4 4-5 5-4 3-5 2-6 6-7 7-8 8-2 4-9"));
  const detail::Decomposition& parts = detail::Index::of(solver)->parts();
  std::vector<detail::Leg> legs;
  find_legs(parts.blocks, parts.graph.from_input[0], parts.graph.from_input[4], legs);
  const paper::Pruned pruned = paper::prune(parts.graph, parts.blocks, legs);
  VertexList kept(pruned.vertex_origin.begin(), pruned.vertex_origin.end());
  EXPECT_EQ(std::erase(kept, detail::none), 1);
  kept = parts.graph.to_input(kept);
  EXPECT_EQ(std::set(kept.begin(), kept.end()), (std::set<Vertex>{0, 1, 2, 3, 4}));
  EXPECT_EQ(pruned.problem.edge_count(), 6 + 2);
}

TEST(PaperSteps, BadVerticesAndTheFirstPath) {
  for_each_problem([](const Definitions& d) {
    EXPECT_EQ(paper::find_bad_vertices(d.problem), d.bad);
    const paper::Path first = paper::find_first_path(d.problem, d.bad, Heap::array);
    EXPECT_EQ(d.truth.length(first.vertices), d.shortest_avoiding({}));
    EXPECT_EQ(paper::find_first_path(d.problem, d.bad, Heap::fibonacci).edges, first.edges);
  });
}

TEST(PaperSteps, EndSeparatorsAndTheSecondPath) {
  int off_path = 0;
  for_each_problem([&](const Definitions& d) {
    const paper::Path first = paper::find_first_path(d.problem, d.bad, Heap::array);
    const VertexList& p = first.vertices;
    const auto at_source = paper::find_source_separators(d.problem, first);
    const auto at_target = paper::find_target_separators(d.problem, first);
    EXPECT_EQ(as_set(at_source), those(d.normal, [&](const VertexList& r) {
                return in_same_order(r, p) && contains(p, {r.begin() + 2, r.end()});
              }));
    EXPECT_EQ(as_set(at_target), those(d.normal, [&](const VertexList& r) {
                return in_same_order(r, p) && contains(p, {r.begin(), r.end() - 2});
              }));
    PathSet removed;
    for (const auto& [r, edges] : at_source) {
      removed.insert({{r.end() - 2, r.end()}, {r.rbegin(), r.rbegin() + 2}});
      off_path += contains(p, r) ? 0 : 1;
    }
    for (const auto& [r, edges] : at_target) removed.insert({{r[0], r[1]}, {r[1], r[0]}});
    const auto second =
        paper::find_second_path(d.problem, d.bad, at_source, at_target, Heap::array);
    EXPECT_EQ(d.truth.length(second.vertices), d.shortest_avoiding(removed));
  });
  EXPECT_GT(off_path, 0);
}

TEST(PaperSteps, SeparatorsOnAPathAndTheirUsefulness) {
  int useless = 0;
  for_each_problem([&](const Definitions& d) {
    for (std::size_t i = 0; i < d.routes.size(); i += 1 + (d.routes.size() / 8)) {
      const auto within = [&](const VertexList& r) {
        return r.size() > 3 && contains(d.routes[i], r);
      };
      auto found = paper::find_separators_on(d.problem, d.with_edges(d.routes[i]));
      EXPECT_EQ(as_set(found), those(d.traversable, within));
      useless += paper::keep_useful(d.problem, found).empty() ? 0 : 1;
      EXPECT_EQ(as_set(found), those(d.normal, within));
    }
  });
  EXPECT_GT(useless, 0);
}

void check_sides(const Definitions& d, const std::vector<paper::Path>& paths) {
  std::vector<const paper::Path*> family;
  family.reserve(paths.size());
  for (const paper::Path& path : paths) family.push_back(&path);
  const paper::SideTest sides(d.problem, family);
  for (const paper::Path& r : paths) {
    VertexSet on_r = 0;
    for (const Vertex v : r.vertices) on_r |= VertexSet{1} << v;
    for (std::size_t i = 1; i + 2 < r.vertices.size(); ++i) {
      const VertexSet ahead = d.truth.reach(r.vertices[i + 2], {}, on_r);
      for (const detail::Arc& arc : d.problem.adjacency[r.vertices[i]]) {
        EXPECT_EQ(sides.leads_ahead(r, i, arc), (ahead >> arc.to & 1) != 0);
      }
    }
  }
}

TEST(PaperSteps, SideTestOnEachFamilyAndOneCallOfAvoid) {
  int with_extras = 0;
  for_each_problem([&](const Definitions& d) {
    const paper::Stages stages = paper::solve(d.problem, d.bad, Heap::array);
    check_sides(d, stages.source_separators);
    check_sides(d, stages.target_separators);
    check_sides(d, stages.extra_separators);
    EXPECT_EQ(stages.avoid_calls, 1);
    EXPECT_EQ(d.truth.length(stages.answer.vertices), d.shortest_avoiding(d.traversable));
    with_extras += stages.extra_separators.empty() ? 0 : 1;
  });
  EXPECT_GT(with_extras, 0);
}

TEST(PaperSteps, AvoidOnArbitrarySetsOfNormalSeparators) {
  Random random(2);
  for_each_problem([&](const Definitions& d) {
    const PathSet chosen = those(d.normal, [&](const VertexList&) { return !random.one_in(4); });
    std::vector<paper::Path> paths;
    for (const VertexList& r : chosen) paths.push_back(d.with_edges(r));
    paper::AuxiliaryGraph auxiliary(d.problem, d.bad);
    EXPECT_EQ(auxiliary.add(paths), chosen.size());
    EXPECT_EQ(auxiliary.add(paths), 0);
    const VertexList path = auxiliary.avoid(Heap::array).vertices;
    EXPECT_EQ(d.truth.length(path), d.shortest_avoiding(chosen));
    EXPECT_EQ(those(chosen, [&](const VertexList& r) { return contains(path, r); }), PathSet{});
  });
}

TEST(PaperSteps, TiesNeverCallForASecondAvoid) {
  Random random(3);
  for (int i = 0; i < scaled(3000); ++i) {
    const Vertex size = random.between(10, 120);
    const Solver solver(roughened(random_strips(size, random), random));
    const detail::Decomposition& parts = detail::Index::of(solver)->parts();
    const Vertex source = random.below(size / 4);
    std::vector<detail::Leg> legs;
    find_legs(parts.blocks, source, size - 1, legs);
    const auto is_bridge = [&](auto leg) { return parts.degrees.is_bridge(leg.block); };
    if (!solver.graph().has_integer_lengths() || std::ranges::any_of(legs, is_bridge)) continue;
    const paper::Problem problem = paper::prune(parts.graph, parts.blocks, legs).problem;
    ASSERT_EQ(paper::solve(problem, paper::find_bad_vertices(problem), Heap::array).avoid_calls, 1)
        << to_text(solver.graph());
  }
}

TEST(PaperCorrections, EachCounterExampleGetsItsRightAnswer) {
  struct Example {
    const char* edges;
    Vertex source;
    Vertex target;
    int length;
  };
  const std::vector<Example> examples{
      {"1-3:1 1-4:1 2-3:1 2-4:1 3-4:3", 3, 4, 3},
      {"1-2 2-3 1-3", 1, 2, 1},
      {"1-2 1-5 2-5 1-3 1-4 3-4", 4, 2, 2},
      {"1-3:3 1-4 1-6 1-7 2-4 2-5:3 2-7 3-4 3-6 3-8 4-7:3 5-7 6-8:3", 5, 8, 6},
      {"1-2:1 1-3:3 1-4:1 2-4:3 3-4:1", 3, 1, 2},
      {"1-2 1-4 1-6 1-8:5 2-4:5 3-9:3 3-10 4-8 5-7 5-8 5-9 5-10:3 6-7 6-8:4 7-8:3 8-10 9-10", 3, 2,
       8},
      {"1-4:3 1-5:1 1-6:1 2-4:1 2-6:3 3-4:1 3-5:3 4-5:1 4-6:1", 3, 2, 2},
      {"1-2:3 1-4:1 2-3:1 2-4:1 3-4:3", 3, 1, 4},
      {"1-5 1-6 2-4:3 2-5 2-6:3 2-9 2-10 3-7:5 3-8 4-8 4-9 5-6 6-10 7-8 7-9 8-9:4 9-10:3", 3, 6, 6},
  };
  for (const auto& [edges, source, target, length] : examples) {
    const Graph graph = parse_graph(edges);
    const Result result = paper_stages(Solver(graph), source - 1, target - 1).result;
    EXPECT_EQ(result.length, length) << edges;
    EXPECT_TRUE(BruteForce(graph).is_safe(result.path)) << edges;
  }
}

TEST(PaperCorrections, NormalSeparatorsCanShareAnInnerVertex) {
  const Solver solver(parse_graph("1-4:3 1-5:1 1-6:1 2-4:1 2-6:3 3-4:1 3-5:3 4-5:1 4-6:1"));
  const PaperStages stages = paper_stages(solver, 2, 1);
  EXPECT_EQ(stages.target_separators, (std::vector<VertexList>{{2, 3, 4, 0}}));
  EXPECT_EQ(stages.source_separators, (std::vector<VertexList>{{0, 5, 3, 1}}));
}

}  // namespace
}  // namespace nonsep::testing
