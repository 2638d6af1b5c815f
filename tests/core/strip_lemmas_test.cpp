// The lemmas of docs/strip-method.md, by their definitions, on every small chordal block.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <span>

#include "nonsep/structure.hpp"
#include "support/brute_force.hpp"
#include "support/graphs.hpp"

namespace nonsep::testing {
namespace {

VertexSet set_of(Vertex vertex) {
  return VertexSet{1} << vertex;
}

VertexSet neighbours_of(const BruteForce& graph, Vertex vertex) {
  VertexSet set = 0;
  for (Vertex other = 0; other < graph.size(); ++other)
    set |= graph.adjacent(vertex, other) ? set_of(other) : 0;
  return set;
}

bool is_a_strip(const BruteForce& graph, std::span<const Vertex> r) {
  for (std::size_t i = 0; i + 1 < r.size(); ++i) {
    const VertexSet tips =
        (i > 0 ? set_of(r[i - 1]) : 0) | (i + 2 < r.size() ? set_of(r[i + 2]) : 0);
    if ((neighbours_of(graph, r[i]) & neighbours_of(graph, r[i + 1])) != tips) return false;
  }
  return r.size() > 2;
}

struct Sides {
  VertexSet behind;
  VertexSet ahead;
};

Sides sides_at(const BruteForce& graph, const VertexList& r, std::size_t i) {
  const VertexSet ends = set_of(r[i]) | set_of(r[i + 1]);
  return {graph.reach(r[i - 1], {}, ends), graph.reach(r[i + 2], {}, ends)};
}

void check_sides(const BruteForce& graph, const VertexList& r) {
  const std::size_t k = r.size() - 1;
  for (std::size_t i = 1; i + 2 <= k; ++i) {
    const auto [behind, ahead] = sides_at(graph, r, i);
    EXPECT_EQ(behind & ahead, 0U);
    EXPECT_EQ(std::popcount(behind | ahead), graph.size() - 2);
    EXPECT_EQ(sides_at(graph, r, 1).behind & ~behind, 0U);
    EXPECT_EQ(sides_at(graph, r, k - 2).ahead & ~ahead, 0U);
    // Without its tip, the side behind has no way from one end of the edge to the other.
    EXPECT_EQ(graph.reach(r[i], {r[i], r[i + 1]}, ahead | set_of(r[i - 1])) & set_of(r[i + 1]), 0U);
  }
  EXPECT_EQ(neighbours_of(graph, r[k - 1]) & sides_at(graph, r, k - 2).ahead, set_of(r[k]));
}

void check_path_against(const BruteForce& graph, const VertexList& r, const VertexList& path) {
  const bool is_live = (sides_at(graph, r, 1).behind & set_of(path.front())) != 0 &&
                       (sides_at(graph, r, r.size() - 3).ahead & set_of(path.back())) != 0;
  EXPECT_TRUE(is_live || std::search(path.begin(), path.end(), r.begin(), r.end()) == path.end());
  for (std::size_t i = 1; is_live && i + 3 <= r.size(); ++i) {
    const auto edge = std::search(path.begin(), path.end(), &r[i], &r[i + 2]);
    const auto is_behind = [&](Vertex v) {
      return (sides_at(graph, r, i).behind & set_of(v)) != 0;
    };
    EXPECT_TRUE(edge == path.end() || std::all_of(path.begin(), edge, is_behind));
  }
}

TEST(StripLemmas, HoldOnEverySmallChordalBlock) {
  int long_strips = 0;
  for (const Graph& block : all_graphs(8, "-cT")) {
    if (block.vertex_count() < 3 || structure(Solver(block)).blocks > 1) continue;
    const BruteForce graph(block);
    std::vector<VertexList> paths;
    for (Vertex source = 0; source < graph.size(); ++source) {
      graph.for_each_path(source, [&](const VertexList& path) {
        paths.push_back(path);
        return true;
      });
    }
    std::vector<VertexList> strips;
    std::copy_if(paths.begin(), paths.end(), std::back_inserter(strips),
                 [&](const auto& r) { return is_a_strip(graph, r); });
    for (const VertexList& path : paths) {
      const auto is_within = [&](const VertexList& r) {
        return std::search(path.begin(), path.end(), r.begin(), r.end()) != path.end();
      };
      ASSERT_EQ(graph.is_safe(path), std::none_of(strips.begin(), strips.end(), is_within))
          << to_text(block);
    }
    for (const VertexList& r : strips) {
      if (r.size() < 4) continue;
      long_strips += r.size() > 4 ? 1 : 0;
      check_sides(graph, r);
      for (const VertexList& path : paths) check_path_against(graph, r, path);
      ASSERT_FALSE(HasFailure()) << to_text(block);
    }
  }
  EXPECT_GT(long_strips, 50);
}

}  // namespace
}  // namespace nonsep::testing
