#include "support/agreement.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <exception>
#include <string>

#include "nonsep/check.hpp"

namespace nonsep::testing {
namespace {

/// Whether every path from source to target takes both edges of one of the reason's cuts.
bool cuts_leave_no_path(const Graph& graph, const BruteForce& truth, Vertex source, Vertex target,
                        const Reason& reason) {
  bool escaped = false;
  truth.for_each_path(source, [&](const VertexList& path) {
    const auto takes = [&](EdgeId id) {
      const Edge edge = graph.edge(id);
      return std::adjacent_find(path.begin(), path.end(), [&](Vertex a, Vertex b) {
               return std::minmax(a, b) == std::minmax(edge.u, edge.v);
             }) != path.end();
    };
    const bool caught = std::any_of(reason.cuts.begin(), reason.cuts.end(), [&](const auto& cut) {
      return takes(cut[0]) && takes(cut[1]);
    });
    escaped |= !caught && path.back() == target;
    return !caught && path.back() != target;
  });
  return !escaped;
}

bool is_cut(const Graph& graph, const std::vector<EdgeId>& removed, Vertex from, Vertex to) {
  GraphBuilder rest(graph.vertex_count());
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    if (std::count(removed.begin(), removed.end(), id) > 0) continue;
    rest.add_edge(graph.edge(id).u, graph.edge(id).v);
  }
  return (BruteForce(rest.build()).reach(from) >> to & 1) == 0;
}

bool reason_holds(const Graph& graph, const BruteForce& truth, Vertex source, Vertex target,
                  const Reason& reason) {
  if (reason.bridge) return is_cut(graph, {*reason.bridge}, source, target);
  if (reason.kind == Reason::Kind::disconnected) return is_cut(graph, {}, source, target);
  if (reason.kind != Reason::Kind::two_edge_cuts) return reason.kind == Reason::Kind::exhausted;
  for (const auto [a, b] : reason.cuts) {
    if (a == b || !is_cut(graph, {a, b}, graph.edge(a).u, graph.edge(a).v)) return false;
  }
  return cuts_leave_no_path(graph, truth, source, target, reason);
}

/// What is wrong with the answers for one pair, if anything.
std::string find_fault(const Graph& graph, const BruteForce& truth, detail::Router& router,
                       const Options& options, Vertex source, Vertex target,
                       std::optional<double> expected) try {
  for (const Goal goal : {Goal::any_path, Goal::shortest_path}) {
    const Result result = router.route(
        router.index().question().with_goal(goal).with_shape_points(options.shape_points), source,
        target, options);
    verify(graph, source, target, result, options.shape_points);
    if (!expected) {
      if (result.status != Status::none) return "there is no path, but the status is not none";
      if (!reason_holds(graph, truth, source, target, result.reason)) return "a false reason";
      continue;
    }
    if (!result.length || !truth.is_safe(result.path)) return "no safe path was returned";
    const double bound = result.lower_bound.real();
    if (bound > *expected && !is_close(bound, *expected)) return "the lower bound is too high";
    if (goal == Goal::any_path && result.status == Status::feasible) continue;
    if (result.status != Status::optimal || !is_close(result.length->real(), *expected)) {
      return "got " + to_string(*result.length) + ", not " + to_string(Length(*expected));
    }
  }
  return {};
} catch (const std::exception& error) {
  return error.what();
}

}  // namespace

bool is_close(double a, double b) {
  return std::abs(a - b) <= 1e-11 * std::max(a, b);
}

::testing::AssertionResult agrees_with_brute_force(const Graph& graph, bool shape_points,
                                                   const std::vector<Variant>& setups,
                                                   Tally& tally) {
  const BruteForce truth(graph, shape_points);
  const Solver solver(graph);
  std::deque<detail::Router> routers;
  for (const Variant& setup : setups) routers.emplace_back(detail::Index::of(solver), setup.tuning);

  for (Vertex source = 0; source < truth.size(); ++source) {
    const std::vector<std::optional<double>> expected = truth.shortest_safe(source);
    const std::vector<double> plain = truth.distances(source);
    for (Vertex target = 0; target < truth.size(); ++target) {
      const std::size_t rounds_before = routers[0].counters().later_rounds;
      for (std::size_t i = 0; i < setups.size(); ++i) {
        Options options = setups[i].options;
        options.shape_points = shape_points;
        const std::string fault =
            find_fault(graph, truth, routers[i], options, source, target, expected[target]);
        if (fault.empty()) continue;
        return ::testing::AssertionFailure()
               << fault << ": setup " << i << " (" << to_string(options.method)
               << "), shape points " << shape_points << ", from " << source + 1 << " to "
               << target + 1 << " in " << to_text(graph);
      }
      ++tally.pairs;
      if (const std::optional<double> length = expected[target]; length && source != target) {
        ++tally.with_path;
        tally.longer_than_plain += is_close(*length, plain[target]) ? 0 : 1;
        tally.several_rounds += routers[0].counters().later_rounds > rounds_before ? 1 : 0;
      }
    }
  }
  for (const detail::Router& router : routers) {
    tally.mended_stretches += router.counters().mended_stretches;
    tally.sweep_answers += router.counters().sweep_answers;
    tally.sat_answers += router.counters().sat_answers;
  }
  return ::testing::AssertionSuccess();
}

}  // namespace nonsep::testing
