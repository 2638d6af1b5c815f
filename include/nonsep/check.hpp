/// \file
/// The path checker. It works on the graph as given, and shares nothing with the engines.
#pragma once

#include <cstddef>
#include <vector>

#include "nonsep/graph.hpp"
#include "nonsep/solver.hpp"

namespace nonsep {

struct PathCheck {
  bool safe = true;
  Length length;
  std::vector<EdgeId> edges;
  /// In ascending order, the vertices that lose contact with the largest remaining piece of their
  /// component. Empty exactly when the path is safe.
  std::vector<Vertex> cut_off;
};

/// Whether removing the path's edges would split a component, in near-linear time. Of parallel
/// edges the path takes the shortest. For `shape_points` see Options.
///
/// Throws InputError if the path is empty, repeats a vertex, or steps where there is no edge.
PathCheck check_path(const Graph& graph, const std::vector<Vertex>& path,
                     bool shape_points = false);
/// The same, with the cut-off vertices of check_edges() if the question counts harm. Of parallel
/// edges the path takes one that is not avoided, if it can.
PathCheck check_path(const Question& question, const std::vector<Vertex>& path);

/// What is taken out of service at once.
struct Work {
  std::vector<EdgeId> edges = {};
  /// Empty unless the edges are a route, which passes these vertices.
  std::vector<Vertex> path = {};
  /// Each is shut, and with valves so is its segment.
  std::vector<Vertex> vertices = {};
  /// Each shuts only the segment there or, without valves, its edge.
  std::vector<Spot> digs = {};

  bool operator==(const Work&) const = default;
};

/// What taking some edges out of service does.
struct Outage {
  Length length;
  Amount harm;
  /// In ascending order, the vertices with demand that lose contact.
  std::vector<Vertex> cut_off;
};

/// The harm of removing any edges at once, in near-linear time. Without supplies, each component
/// keeps its most valuable piece. Throws InputError for an edge that is none, or is there twice.
Outage check_edges(const Question& question, const std::vector<EdgeId>& edges);

/// The same for any work, whose `length` is that of its edges.
Outage check_work(const Question& question, const Work& work);

/// What a crew must do to take some edges out, and what that shuts. Each list is in ascending
/// order.
struct Isolation {
  struct ShutValve {
    std::size_t valve;  ///< its place in Question::valves(), the first of its device
    /// Whether service still reaches its other side. If not, shutting it only guards against
    /// backflow.
    bool is_live;
  };
  std::vector<ShutValve> valves;
  /// Those that keep some demand served.
  std::vector<EdgeId> ties;
  std::vector<Vertex> shut;
  /// The edges themselves, and those that lie wholly or partly in a shut segment.
  std::vector<EdgeId> shut_edges;
  /// Outage::cut_off in two parts: those that are shut, and those that are cut off beyond them.
  std::vector<Vertex> inside;
  std::vector<Vertex> beyond;
};

/// In near-linear time. Throws what check_edges() throws.
Isolation isolate(const Question& question, const std::vector<EdgeId>& edges);

/// In ascending order, the vertices with demand that have no supply even before a route is taken
/// out. They count in no harm. Without supplies, only round trips leave any.
std::vector<Vertex> unsupplied(const Question& question);

/// In near-linear time, throws InternalError unless the result's path, if it has one, leads from
/// `source` to `target` along its edges, has its stated length and is safe. The plain shortest path
/// must not beat what it claims to have proven; beyond that, this does not prove it shortest.
void verify(const Graph& graph, Vertex source, Vertex target, const Result& result,
            bool shape_points = false);
/// The same for each route of a solution: it avoids what it must, does the stated harm to the
/// stated vertices, and is within the budget.
void verify(const Question& question, Vertex source, Vertex target, const Solution& solution);

}  // namespace nonsep
