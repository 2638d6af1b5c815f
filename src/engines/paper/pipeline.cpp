#include "engines/paper/pipeline.hpp"

#include "engines/paper/avoid.hpp"
#include "engines/paper/end_separators.hpp"
#include "engines/paper/guide_paths.hpp"
#include "engines/paper/separators_on_path.hpp"
#include "engines/paper/usefulness.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail::paper {
namespace {

/// The shortcuts come in the path's order.
Path take_shortcuts(const Problem& problem, const Path& path,
                    const std::vector<Shortcut>& shortcuts) {
  Path shorter{{problem.source}, {}};
  auto next = shortcuts.begin();
  for (std::size_t i = 0; i < path.edges.size(); ++i) {
    if (next != shortcuts.end() && next->first == path.edges[i]) {
      shorter.edges.push_back((next++)->chord);
      ++i;
    } else {
      shorter.edges.push_back(path.edges[i]);
    }
    shorter.vertices.push_back(path.vertices[i + 1]);
  }
  return shorter;
}

/// The useful separator paths within a result of AVOID. With exact sums it has no others (section
/// 7.1). Rounding can let one in, and then the path takes that one's chord.
std::vector<Path> find_useful_separators(const Problem& problem, Path& path) {
  while (true) {
    std::vector<Path> separators = find_separators_on(problem, path);
    const std::vector<Shortcut> shortcuts = keep_useful(problem, separators);
    if (shortcuts.empty()) return separators;
    path = take_shortcuts(problem, path, shortcuts);
  }
}

Path avoid_until_safe(const Problem& problem, AuxiliaryGraph& auxiliary, Heap heap,
                      const std::function<bool(const Path&)>& go_on) {
  while (true) {
    Path path = auxiliary.avoid(heap);
    if (path.vertices.empty()) throw InternalError("AVOID found no path (Theorem 1.5)");
    const std::vector<Path> separators = find_useful_separators(problem, path);
    if (separators.empty()) return path;
    if (!go_on(path)) return {};
    if (auxiliary.add(separators) == 0) throw InternalError("AVOID's path contains a member of X");
  }
}

}  // namespace

Stages solve(const Problem& problem, const Flags& bad, Heap heap) {
  Stages stages;
  stages.first_path = find_first_path(problem, bad, heap);
  stages.source_separators = find_source_separators(problem, stages.first_path);
  stages.target_separators = find_target_separators(problem, stages.first_path);
  stages.avoid_calls = 1;
  if (stages.source_separators.empty() && stages.target_separators.empty()) {
    // G0 lacks nothing more and X is empty, so the other two searches would repeat the first.
    stages.answer = stages.second_path = stages.first_path;
    if (problem.arithmetic.integers() || find_useful_separators(problem, stages.answer).empty()) {
      return stages;
    }
  }
  stages.second_path =
      find_second_path(problem, bad, stages.source_separators, stages.target_separators, heap);
  stages.extra_separators = find_separators_on(problem, stages.second_path);
  keep_useful(problem, stages.extra_separators);

  AuxiliaryGraph auxiliary(problem, bad);
  auxiliary.add(stages.source_separators);
  auxiliary.add(stages.target_separators);
  auxiliary.add(stages.extra_separators);
  stages.answer = avoid_until_safe(problem, auxiliary, heap, [&](const Path& /*separating*/) {
    ++stages.avoid_calls;
    return true;
  });
  return stages;
}

Path solve_incrementally(const Problem& problem, const Flags& bad, Heap heap,
                         const std::function<bool(const Path&)>& go_on) {
  AuxiliaryGraph auxiliary(problem, bad);
  return avoid_until_safe(problem, auxiliary, heap, go_on);
}

}  // namespace nonsep::detail::paper
