#pragma once

#include <cstddef>
#include <cstdint>
#include <future>
#include <system_error>
#include <thread>

#include "nonsep/threads.hpp"

namespace nonsep::detail {

/// Below so many items, starting a thread costs more than it saves.
inline constexpr std::size_t worth_a_thread = 200'000;

/// Starts the task on another core if it may have one, and else leaves it to whoever waits for it.
template <class Task>
std::future<void> start_aside(const Task& task, bool is_worth_it = true) {
  static const bool has_second_core = std::thread::hardware_concurrency() > 1;
  try {
    if (is_worth_it && has_second_core && ThreadLimit::current() != 1) {
      return std::async(std::launch::async, [task] {
        const ThreadLimit alone(1);
        task();
      });
    }
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): no thread is to be had
  }
  return std::async(std::launch::deferred, task);
}

/// Runs both, at once if they have enough items between them.
template <class First, class Second>
void run_both(std::size_t items, const First& first, const Second& second) {
  if (items < worth_a_thread) {
    first();
    second();
    return;
  }
  std::future<void> aside = start_aside(second);
  first();
  aside.get();
}

/// Calls `run(half, first, end)` for both halves of the numbers below `count`.
template <class Run>
void run_in_halves(std::size_t items, std::uint32_t count, const Run& run) {
  run_both(items, [&] { run(0, 0, count / 2); }, [&] { run(1, count / 2, count); });
}

}  // namespace nonsep::detail
