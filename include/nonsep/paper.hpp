/// \file
/// The stages of Xiao Mao, "Shortest non-separating st-path on chordal graphs" (arXiv:2101.03519).
/// docs/paper.md maps the paper to the code and lists the corrections.
#pragma once

#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/solver.hpp"

namespace nonsep {

/// Every path is a list of vertices, in the direction from the source to the target. The stages are
/// empty if there is no safe path, or if the source is the target.
struct PaperStages {
  /// Vertices that no safe path can visit, in ascending order.
  std::vector<Vertex> bad_vertices;
  /// P, the shortest path without a bad vertex.
  std::vector<Vertex> first_path;
  /// The S-separator paths: all but their first two vertices run along P.
  std::vector<std::vector<Vertex>> source_separators;
  /// The T-separator paths: all but their last two vertices run along P.
  std::vector<std::vector<Vertex>> target_separators;
  /// P0, the shortest path that also avoids the former's last edges and the latter's first.
  std::vector<Vertex> second_path;
  /// X_EXTRA, the separator paths within P0.
  std::vector<std::vector<Vertex>> extra_separators;
  /// The shortest path that contains none of all these.
  Result result;
};

/// Runs Method::paper, whatever `options.method` says. Throws as Query::shortest_path() does.
PaperStages paper_stages(const Solver& solver, Vertex source, Vertex target,
                         const Options& options = {});

}  // namespace nonsep
