#pragma once

#include <atomic>
#include <cstddef>
#include <thread>

#include "nonsep/errors.hpp"
#include "nonsep/solver.hpp"
#include "support/phrases.hpp"
#include "support/stopwatch.hpp"

namespace nonsep::detail {

/// Counts the work of a ranking on all its threads, reports it, and ends it.
class Effort {
 public:
  explicit Effort(const Options& options) : options_(options) {}

  /// Throws InputError for more work than a near-linear ranking has, unless a time limit allows it.
  void require_within(std::size_t work, std::size_t most) const {
    if (work <= most || options_.time_limit) return;
    throw InputError(
        Message{"under these rules, the time for this ranking grows with the square of the network",
                "rank a smaller part or without one of the rules, or let it run with " +
                    setting("time_limit", "SECONDS")});
  }

  void plan(std::size_t outages, std::size_t most_work) {
    outages_ = outages;
    most_work_ = most_work;
  }
  /// Throws InputError if the ranking is to end.
  void spend(std::size_t work, std::size_t outages_done) {
    constexpr std::size_t between_looks = 1 << 14;
    done_ += outages_done;
    const std::size_t before = work_.fetch_add(work);
    if (before / between_looks != (before + work) / between_looks) look();
  }
  void look() {
    require_within(work_, most_work_);
    if (is_abandoned_ || (options_.cancel != nullptr && options_.cancel->cancelled()))
      throw InputError("the ranking was stopped");
    const double seconds = clock_.seconds();
    if (options_.time_limit && seconds > *options_.time_limit)
      throw InputError(
          Message{"the time limit ended the ranking", "raise " + setting("time_limit")});
    if (!options_.on_progress || std::this_thread::get_id() != caller_ || seconds < next_report_)
      return;
    next_report_ = seconds + 0.1;
    options_.on_progress({.seconds = seconds,
                          .lower_bound = 0,
                          .best = std::nullopt,
                          .done = static_cast<double>(done_) / static_cast<double>(outages_)});
  }
  /// For the other thread, once this one has thrown.
  void abandon() { is_abandoned_ = true; }

 private:
  const Options& options_;
  const Stopwatch clock_;
  const std::thread::id caller_ = std::this_thread::get_id();
  std::size_t outages_ = 1;
  std::size_t most_work_ = SIZE_MAX;
  double next_report_ = 0;
  std::atomic<std::size_t> work_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<bool> is_abandoned_ = false;
};

}  // namespace nonsep::detail
