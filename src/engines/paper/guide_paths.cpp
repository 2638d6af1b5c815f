#include "engines/paper/guide_paths.hpp"

#include "engines/paper/consistent_search.hpp"

namespace nonsep::detail::paper {

Path find_first_path(const Problem& problem, const Flags& bad, Heap heap) {
  return find_second_path(problem, bad, {}, {}, heap);
}

Path find_second_path(const Problem& problem, const Flags& bad,
                      std::span<const Path> source_separators,
                      std::span<const Path> target_separators, Heap heap) {
  Flags removed(problem.edge_count(), 0);
  for (const Path& separator : source_separators) removed[separator.edges.back()] = 1;
  for (const Path& separator : target_separators) removed[separator.edges.front()] = 1;
  const auto arcs = [&](Copy /*copy*/, Vertex vertex, const auto& emit) {
    for (const Arc& arc : problem.adjacency[vertex]) {
      if (bad[arc.to] == 0 && removed[arc.edge] == 0) emit(arc.to, arc);
    }
  };
  return search(problem, heap, problem.vertex_count(), arcs);
}

}  // namespace nonsep::detail::paper
