#include "engines/paper/separators_on_path.hpp"

#include "graph/components.hpp"

namespace nonsep::detail::paper {

std::vector<Path> find_separators_on(const Problem& problem, const Path& path) {
  Flags removed(problem.edge_count(), 0);
  for (const EdgeId edge : path.edges) removed[edge] = 1;
  const Components components = find_components(
      problem.adjacency, [&](Vertex /*from*/, const Arc& arc) { return removed[arc.edge] == 0; });
  const auto side = [&](std::ptrdiff_t i) { return components.of[path.vertices.begin()[i]]; };

  std::vector<Path> separators;
  const std::ptrdiff_t size = std::ssize(path.vertices);
  std::ptrdiff_t first = 0;
  for (std::ptrdiff_t next = 1; next <= size; ++next) {
    if (next == size || (next - first > 1 && side(next) != side(next - 2))) {
      if (next - first > 3) {
        separators.push_back({{path.vertices.begin() + first, path.vertices.begin() + next},
                              {path.edges.begin() + first, path.edges.begin() + next - 1}});
      }
      first = next - 1;
    }
    if (next < size && side(next) == side(next - 1)) first = next;
  }
  return separators;
}

}  // namespace nonsep::detail::paper
