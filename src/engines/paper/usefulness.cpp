#include "engines/paper/usefulness.hpp"

#include "nonsep/errors.hpp"

namespace nonsep::detail::paper {
namespace {

/// The chords of all the paths, path after path.
Array<EdgeId> look_up_chords(const Problem& problem, const std::vector<Path>& separators) {
  struct Question {
    Vertex other_end;
    std::uint32_t number;
  };
  const auto questions = Buckets<Question>::collect(problem.vertex_count(), [&](const auto& put) {
    std::uint32_t number = 0;
    for (const Path& path : separators) {
      for (std::size_t i = 2; i < path.vertices.size(); ++i) {
        put(path.vertices[i - 2], {path.vertices[i], number++});
      }
    }
  });
  Array<EdgeId> chords(questions.items.size());
  Array<EdgeId> edge_to(problem.vertex_count(), none);
  for (Vertex vertex = 0; vertex < problem.vertex_count(); ++vertex) {
    if (questions[vertex].empty()) continue;
    for (const Arc& arc : problem.adjacency[vertex]) edge_to[arc.to] = arc.edge;
    for (const auto [other_end, number] : questions[vertex]) {
      const EdgeId chord = edge_to[other_end];
      if (chord == none || problem.ends[chord].opposite(other_end) != vertex) {
        throw InternalError("a separator path lacks a chord (Theorem 3.3)");
      }
      chords[number] = chord;
    }
  }
  return chords;
}

}  // namespace

std::vector<Shortcut> keep_useful(const Problem& problem, std::vector<Path>& separators) {
  if (separators.empty()) return {};
  const Array<EdgeId> chords = look_up_chords(problem, separators);
  std::vector<Shortcut> shortcuts;
  std::vector<Path> useful;
  std::size_t offset = 0;
  for (Path& path : separators) {
    const std::size_t chord_count = path.edges.size() - 1;
    const auto beats_chord = [&](std::size_t i) {
      return problem.arithmetic.add(problem.costs[path.edges[i]],
                                    problem.costs[path.edges[i + 1]]) <
             problem.costs[chords[offset + i]];
    };
    std::size_t i = 0;
    while (i < chord_count && beats_chord(i)) ++i;
    if (i == chord_count) {
      useful.push_back(std::move(path));
    } else {
      shortcuts.push_back({path.edges[i], path.edges[i + 1], chords[offset + i]});
    }
    offset += chord_count;
  }
  separators = std::move(useful);
  return shortcuts;
}

}  // namespace nonsep::detail::paper
