#pragma once

#include <functional>

#include "nonsep/solver.hpp"
#include "support/stopwatch.hpp"

namespace nonsep::detail {

/// Watches over one query: its limits, and its progress reports.
class LimitMonitor {
 public:
  /// `describe` supplies the bounds for a report.
  LimitMonitor(const Options& options, std::function<Progress()> describe)
      : options_(options), describe_(std::move(describe)) {}

  /// Long work calls this every few milliseconds. Once true, it stays true.
  bool must_stop() {
    if (interrupted_) return true;
    const double now = clock_.seconds();
    if (options_.on_progress && now >= next_report_) {
      next_report_ = now + report_interval;
      Progress progress = describe_();
      progress.seconds = now;
      options_.on_progress(progress);
    }
    if (options_.cancel != nullptr && options_.cancel->cancelled()) {
      interrupt(Limit::cancelled);
    } else if (options_.time_limit && now >= *options_.time_limit) {
      interrupt(Limit::time);
    }
    return interrupted_;
  }

  [[nodiscard]] std::size_t memory_limit() const { return options_.memory_limit; }
  /// Ends only the search that ran out: other blocks start with their memory free.
  void note_memory_exhausted() {
    if (!interrupted_) limit_ = Limit::memory;
  }
  [[nodiscard]] Limit limit() const { return limit_; }

 private:
  static constexpr double report_interval = 0.1;

  void interrupt(Limit limit) {
    interrupted_ = true;
    limit_ = limit;
  }

  const Options& options_;
  std::function<Progress()> describe_;
  Stopwatch clock_;
  double next_report_ = report_interval;
  bool interrupted_ = false;
  Limit limit_ = Limit::none;
};

}  // namespace nonsep::detail
