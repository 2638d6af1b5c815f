#include "engines/paper/bad_vertices.hpp"

#include "graph/blocks.hpp"

namespace nonsep::detail::paper {

Flags find_bad_vertices(const Problem& problem) {
  const Blocks blocks = find_blocks(problem.adjacency);
  std::vector<Leg> legs;
  find_legs(blocks, problem.source, problem.target, legs);
  Flags is_between(blocks.count(), 0);
  for (const Leg& leg : legs) is_between[leg.block] = 1;

  // Only an entry or exit lies in two of these blocks, so one count per vertex is enough.
  Flags bad(problem.vertex_count());
  for (Vertex vertex = 0; vertex < problem.vertex_count(); ++vertex) {
    int degree = 0;
    for (const Arc& arc : problem.adjacency[vertex]) {
      degree += is_between[blocks.between(vertex, arc.to)];
      if (degree > 2) break;
    }
    bad[vertex] = degree == 2 ? 1 : 0;
  }
  for (const Leg& leg : legs) bad[leg.entry] = bad[leg.exit] = 0;
  return bad;
}

}  // namespace nonsep::detail::paper
