// The interface between the router and the methods. docs/architecture.md shows how to add one.
#pragma once

#include <memory>
#include <span>

#include "engines/findings.hpp"
#include "engines/limit_monitor.hpp"
#include "engines/task.hpp"
#include "engines/tuning.hpp"
#include "graph/decomposition.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {

/// What an engine answers. It gets no other question, and so none with a rule that came after it.
struct Support {
  Method method;  ///< its own, which answers report
  EnumSet<Method> other_methods;
  EnumSet<Goal> goals;
  EnumSet<Rule> rules;

  [[nodiscard]] bool covers(const Question& question, Method asked) const {
    return (asked == method || other_methods.has(asked)) && goals.has(question.goal()) &&
           rules.includes(Stakes::rules_of(question));
  }
};

/// A safe path across consecutive blocks of a route.
struct Job {
  const Question& question;
  const Options& options;
  std::span<const Leg> legs;

  [[nodiscard]] Task task(const Decomposition& parts, const Leg& leg) const {
    return {&parts.graph, &parts.blocks, leg, &question};
  }
};

/// One thread's working memory for a BlockEngine.
class Search {
 public:
  virtual ~Search() = default;

  /// Improves `findings` until they meet the job's goal or a limit is reached.
  virtual void run(const Job& job, LimitMonitor& monitor, Findings& findings) = 0;
};

/// One method's index for safe paths, which fall apart into blocks. Threads share it.
class BlockEngine {
 public:
  struct Offer {
    Support support;
    std::unique_ptr<BlockEngine> (*make)(const Decomposition& parts) = nullptr;
  };

  virtual ~BlockEngine() = default;

  /// Builds now what would otherwise wait for its first use.
  virtual void prepare() const {}
  /// How many of the job's legs, from the first on, it answers in one run. 0 declines the job.
  [[nodiscard]] virtual std::size_t legs_accepted(const Job& job) const = 0;
  /// Whether a run may take long and find no path. The router then asks for any path first.
  [[nodiscard]] virtual bool may_stall() const { return false; }
  [[nodiscard]] virtual std::unique_ptr<Search> new_search(const Tuning& tuning,
                                                           Counters& counters) const = 0;
};

/// One thread's working memory for a RouteEngine.
class RouteSearch {
 public:
  virtual ~RouteSearch() = default;

  /// Forgets any earlier query.
  virtual void start(const Question& question, Vertex source, Vertex target, Method method) = 0;
  /// Goes on with that query until it is answered or a limit strikes.
  virtual Solution run(const Options& options) = 0;
};

/// One method's index for questions that it answers from end to end. Threads share it.
class RouteEngine {
 public:
  struct Offer {
    Support support;
    std::unique_ptr<RouteEngine> (*make)() = nullptr;
  };

  virtual ~RouteEngine() = default;

  /// Builds now what this question will need.
  virtual void prepare(const Question& question) const = 0;
  [[nodiscard]] virtual std::unique_ptr<RouteSearch> new_search(const Tuning& tuning,
                                                                Counters& counters) const = 0;
};

template <class Made>
std::unique_ptr<BlockEngine> make_block_engine(const Decomposition& parts) {
  return std::make_unique<Made>(parts);
}

}  // namespace nonsep::detail
