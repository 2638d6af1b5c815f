#include "engines/paper/side_test.hpp"

namespace nonsep::detail::paper {

SideTest::SideTest(const Problem& problem, std::span<const Path* const> family)
    : stand_in_(problem.edge_count(), none) {
  Array<Ends> ends = problem.ends;
  for (const Path* q : family) {
    for (const EdgeId edge : q->edges) ends[edge] = {0, 0};  // a loop, which is left out
    stand_in_[q->edges.front()] = q->vertices[2];
    stand_in_[q->edges.back()] = q->vertices[q->vertices.size() - 3];
  }
  blocks_ = find_blocks(make_adjacency(problem.vertex_count(), ends));
}

bool SideTest::leads_ahead(const Path& r, std::size_t i, const Arc& arc) const {
  if (arc.edge == r.edges[i - 1] || arc.edge == r.edges[i]) return false;
  const Vertex head = stand_in_[arc.edge] == none ? arc.to : stand_in_[arc.edge];
  return blocks_.between(r.vertices[i], head) == blocks_.between(r.vertices[i], r.vertices[i + 2]);
}

}  // namespace nonsep::detail::paper
