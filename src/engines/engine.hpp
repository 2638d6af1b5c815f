// The interface between the router and the methods. docs/architecture.md shows how to add one.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "engines/findings.hpp"
#include "engines/limit_monitor.hpp"
#include "engines/task.hpp"
#include "engines/tuning.hpp"
#include "graph/decomposition.hpp"

namespace nonsep::detail {

/// A question about consecutive blocks of a route.
struct Job {
  const Question& question;
  const Options& options;
  std::span<const Leg> legs;

  [[nodiscard]] Task task(const Decomposition& parts, const Leg& leg) const {
    return {&parts.graph, &parts.blocks, leg, &question};
  }
};

/// One thread's working memory for an engine.
class Search {
 public:
  virtual ~Search() = default;
  /// Improves `findings` until they meet the job's goal or a limit is reached.
  virtual void run(const Job& job, LimitMonitor& monitor, Findings& findings) = 0;
};

/// The same for a question about harm, which does not fall apart into blocks.
class RouteSearch {
 public:
  virtual ~RouteSearch() = default;
  virtual Solution solve(const Question& question, Vertex source, Vertex target,
                         const Options& options) = 0;
};

/// One method's index of a graph. Threads share it. It takes jobs, or whole routes, or both.
class Engine {
 public:
  virtual ~Engine() = default;

  /// Builds now what the Solver's own question will need. The rest waits for its first use.
  virtual void prepare(const Question& /*question*/) const {}
  /// How many of the job's legs, from the first on, it answers in one run. 0 declines the job.
  [[nodiscard]] virtual std::size_t legs_accepted(const Job& /*job*/) const { return 0; }
  /// Whether a run may take long and find no path. The router then asks for any path first.
  [[nodiscard]] virtual bool may_stall() const { return false; }
  [[nodiscard]] virtual std::unique_ptr<Search> new_search(const Tuning& /*tuning*/,
                                                           Counters& /*counters*/) const {
    return nullptr;
  }

  /// Whether it answers this question about harm, from end to end.
  [[nodiscard]] virtual bool accepts_route(const Question& /*question*/) const { return false; }
  [[nodiscard]] virtual std::unique_ptr<RouteSearch> new_route_search(
      Counters& /*counters*/) const {
    return nullptr;
  }
};

}  // namespace nonsep::detail
