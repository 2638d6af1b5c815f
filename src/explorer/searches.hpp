// The searches for routes. Each is a job that runs while some tab wishes it to, and keeps what it
// has found when none does. Tabs that ask the same share one, and no tab can end another's.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <list>

#include "explorer/situation.hpp"

namespace nonsep::detail {

class Searches {
 public:
  struct Wish {
    /// Empty for a request that only looks.
    std::string tab;
    bool is_to_run = false;
    /// Whether to make a start, if there is no job yet.
    bool needs_an_answer = false;
    /// The version that the tab has. It then waits a moment for the next.
    std::optional<std::uint64_t> seen = std::nullopt;
  };
  struct Standing {
    /// Null if there is no job.
    std::shared_ptr<const Answer> answer;
    /// For that tab: "none", "running", "waiting" for its turn, "paused", or "ended" for good.
    std::string_view state = "none";
    /// One of the user's own, if that has stopped it.
    Limit limit = Limit::none;
    std::uint64_t version = 0;
  };

  explicit Searches(Options limits) : limits_(std::move(limits)) {}
  Searches(const Searches&) = delete;
  Searches& operator=(const Searches&) = delete;
  ~Searches();

  /// The tab's earlier wish lapses. Throws what the search has thrown.
  Standing watch(const std::shared_ptr<const Situation>& situation, Ends ends, const Wish& wish);
  void leave(const std::string& tab);
  void stop_all();

 private:
  struct Job;
  using Lock = std::unique_lock<std::mutex>;

  void withdraw(const std::string& tab, const Job* except);
  void start_if_due(Job& job);
  void run_slice(Lock& lock, Job& job);
  void forget_the_oldest();

  const Options limits_;
  std::mutex mutex_;
  std::condition_variable changed_;
  /// From the latest. One that is running stays.
  std::list<std::shared_ptr<Job>> jobs_;
  std::size_t threads_ = 0;
  std::uint64_t version_ = 0;
};

}  // namespace nonsep::detail
