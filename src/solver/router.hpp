#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "nonsep/paper.hpp"
#include "solver/index.hpp"

namespace nonsep::detail {

/// Answers queries: walks the block tree, hands each stretch of blocks to an engine that accepts
/// it, and joins the pieces. A cut lies within one block, so a path is safe exactly when each piece
/// is safe in its blocks.
class Router {
 public:
  /// The last query, until it is answered.
  struct Pending {
    Question question;
    Vertex source;
    Vertex target;
    Method method;
    /// Whether `legs_` and the stretches are its own.
    bool is_planned = false;
    RouteSearch* whole = nullptr;
  };

  explicit Router(std::shared_ptr<const Index> index, Tuning tuning = {});
  Router(const Router&) = delete;
  Router& operator=(const Router&) = delete;

  static Router& of(Query& query) { return *query.router_; }

  /// Throws InputError for what route() cannot be asked.
  void validate(const Question& question, Vertex source, Vertex target,
                const Options& options) const;
  Solution route(const Question& question, Vertex source, Vertex target, const Options& options);
  /// Searches nothing, but leaves the query to resume().
  Solution put_off(const Question& question, Vertex source, Vertex target, Method method);
  /// Throws InputError if there is none.
  [[nodiscard]] const Pending& pending() const;
  Solution resume(Options options);
  PaperStages paper_stages(const Question& question, Vertex source, Vertex target, Options options);

  [[nodiscard]] const Index& index() const { return *index_; }
  [[nodiscard]] const Counters& counters() const { return counters_; }

 private:
  struct Stretch {
    std::size_t engine = 0;
    std::span<const Leg> legs;
    Findings findings;
  };

  [[nodiscard]] const Decomposition& parts() const { return index_->parts(); }
  [[nodiscard]] std::span<Stretch> stretches() { return {stretches_.data(), stretch_count_}; }
  Solution go_on(const Options& options);
  Solution answer(const Options& options);
  void start_whole(Method method);
  Solution run_whole(const Options& options);
  Solution route_by_blocks(const Question& question, const Options& options);
  [[nodiscard]] Solution standing(Method method);
  [[nodiscard]] std::optional<Reason> find_obstacle(Vertex source, Vertex target);
  void plan(const Question& question, const Options& options);
  void add_stretch(const Job& job);
  void cross(const Question& question, const Options& options, LimitMonitor& monitor);
  void run(Stretch& stretch, const Question& question, const Options& options,
           LimitMonitor& monitor);
  Findings& join();

  std::shared_ptr<const Index> index_;
  Tuning tuning_;
  Counters counters_;
  std::array<std::unique_ptr<Search>, block_engines.size()> searches_;
  std::array<std::unique_ptr<RouteSearch>, route_engines.size()> route_searches_;

  std::optional<Pending> pending_;
  std::vector<Leg> legs_;
  std::vector<Stretch> stretches_;  ///< those beyond the count keep their storage for later queries
  std::size_t stretch_count_ = 0;
  Findings whole_;
};

}  // namespace nonsep::detail
