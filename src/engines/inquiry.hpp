#pragma once

#include <cmath>
#include <map>
#include <memory>
#include <optional>

#include "engines/errand.hpp"
#include "engines/tuning.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// What one attempt of the border method may take.
struct Allowance {
  /// By its own guess, for one rung.
  double work = HUGE_VAL;
  std::size_t bytes = 0;
};

/// One pair on one engine's index, with that engine's searches. Vertices and edges have the index's
/// numbers.
class Terrain {
 public:
  virtual ~Terrain() = default;

  [[nodiscard]] virtual bool is_connected() const = 0;
  [[nodiscard]] virtual const Array<Units>& demand() const = 0;
  /// Of the pair's component, or 0 if there are supplies.
  [[nodiscard]] virtual Units all_demand() const = 0;
  /// The shortest route, whatever its harm.
  virtual std::optional<std::vector<EdgeId>> plain_route() = 0;
  /// In the caller's numbers. Its harm is known to be at most `most_harm`.
  virtual std::pair<Price, Route> describe(const std::vector<EdgeId>& edges, Units most_harm) = 0;

  virtual Steps walk(Errand errand) = 0;
  /// The work of the walks after which the border method is worth a first try. Nothing if it has
  /// none.
  [[nodiscard]] virtual std::optional<std::size_t> border_delay() const { return std::nullopt; }
  virtual Steps climb(Ledger& /*ledger*/, Allowance /*allowance*/) { co_return; }
};

/// Answers one question about harm for one pair, whatever its goal. It gives turns to the searches,
/// watches the limits, and can go on after one has struck.
class Inquiry {
 public:
  Inquiry(const Question& question, std::unique_ptr<Terrain> terrain, Method method,
          const Tuning& tuning, Counters& counters);
  Inquiry(const Inquiry&) = delete;
  Inquiry& operator=(const Inquiry&) = delete;

  [[nodiscard]] Ledger& ledger() { return ledger_; }
  Solution run(const Options& options);

 private:
  /// Returns false if no search has the memory to go on.
  bool give_turn(std::size_t memory_limit);
  Steps walk();
  [[nodiscard]] Solution conclusion(Limit stopped_by);
  [[nodiscard]] Solution standing(const Front& front);
  const Route& describe(const Front::Entry& entry);

  Question question_;
  std::unique_ptr<Terrain> terrain_;
  const Tuning& tuning_;
  Counters& counters_;
  Ledger ledger_;
  /// The one that had the last turn.
  Method method_;
  std::map<std::vector<EdgeId>, Route> described_;

  std::optional<Steps> walks_;
  std::size_t walk_work_ = 0;
  std::size_t walk_bytes_ = 0;
  /// The walks' work at which the border method is tried next. Nothing if it never is.
  std::optional<std::size_t> next_attempt_;
  std::optional<Steps> attempt_;
  /// The work that it may do before the walks have their next turn.
  std::int64_t border_credit_ = 0;
  /// The memory with which it has failed for good.
  std::optional<std::size_t> failed_with_;
};

}  // namespace nonsep::detail
