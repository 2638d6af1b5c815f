#pragma once

#include <functional>
#include <tuple>

#include "nonsep/solver.hpp"
#include "support/stopwatch.hpp"

namespace nonsep::detail {

/// Watches over one query: its limits, and its progress reports.
class LimitMonitor {
 public:
  /// `describe` tells what has been found so far.
  LimitMonitor(const Options& options, bool counts_harm, std::function<Solution()> describe)
      : options_(options), counts_harm_(counts_harm), describe_(std::move(describe)) {}

  /// Long work calls this every few milliseconds. Once true, it stays true. A better route is
  /// reported at once if the caller knows of it, and all else with the next progress report.
  bool must_stop(bool has_better_route = false) {
    if (interrupted_) return true;
    const double now = clock_.seconds();
    const bool is_due = now >= next_report_;
    if (is_due) next_report_ = now + report_interval;
    if ((is_due && options_.on_progress) ||
        ((is_due || has_better_route) && options_.on_improvement)) {
      const Solution found = describe_();
      if (options_.on_improvement && (has_better_route || figures_of(found) != reported_)) {
        reported_ = figures_of(found);
        options_.on_improvement(found);
      }
      if (is_due && options_.on_progress)
        options_.on_progress(
            {now, found.lower_bound, found.length, counts_harm_ ? found.harm : std::nullopt});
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

  using Figures = std::tuple<std::optional<Length>, Length, Amount, Amount>;
  static Figures figures_of(const Solution& found) {
    return {found.length, found.lower_bound, found.harm_bound, found.missing_harm};
  }

  void interrupt(Limit limit) {
    interrupted_ = true;
    limit_ = limit;
  }

  const Options& options_;
  bool counts_harm_;
  std::function<Solution()> describe_;
  Figures reported_;
  Stopwatch clock_;
  double next_report_ = report_interval;
  bool interrupted_ = false;
  Limit limit_ = Limit::none;
};

}  // namespace nonsep::detail
