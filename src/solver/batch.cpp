#include "nonsep/batch.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <iterator>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>

#include "nonsep/threads.hpp"
#include "support/stopwatch.hpp"

namespace nonsep {
namespace {

std::size_t threads_for(const Batch& batch) {
  const std::size_t limit = ThreadLimit::current();
  if (batch.threads > 0) return limit > 0 ? std::min(limit, batch.threads) : batch.threads;
  return limit > 0 ? limit : std::max(1U, std::thread::hardware_concurrency());
}

/// Workers claim chunks of items, and stay a bounded distance ahead of the deliveries.
class BatchRun {
 public:
  BatchRun(const Solver& solver, const Batch& batch, CancelToken& cancel)
      : solver_(solver),
        batch_(batch),
        cancel_(cancel),
        threads_(std::min(batch.size, threads_for(batch))) {}

  void run() {
    std::vector<std::thread> workers;
    guarded([&] {
      if (ThreadLimit::current() != 1) start(workers);
      workers.empty() ? work_alone() : deliver();
    });
    for (std::thread& worker : workers) worker.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  struct Chunk {
    std::size_t end;
    Batch::Delivery delivery;
  };

  template <class Body>
  void guarded(const Body& body) {
    try {
      body();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
      cancel_.cancel();
      has_room_.notify_all();
      has_answers_.notify_all();
    }
  }

  void start(std::vector<std::thread>& workers) try {
    while (workers.size() < threads_) workers.emplace_back([&] { guarded([&] { work(); }); });
  } catch (const std::system_error&) {
    return;  // those that did start take over the work
  }

  /// Answers the items, and adapts `size` until a chunk takes long enough for locks not to matter.
  Chunk answer(Query& query, std::size_t first, std::size_t end, std::size_t& size) const {
    constexpr double chunk_seconds = 0.004;
    constexpr std::size_t largest_chunk = 1024;
    const detail::Stopwatch clock;
    Chunk chunk{end, batch_.answer(query, first, end)};
    size = clock.seconds() < chunk_seconds ? std::min(2 * size, largest_chunk) : (size + 1) / 2;
    return chunk;
  }

  void work() {
    const std::size_t most_waiting = 64 * threads_;
    const ThreadLimit alone(1);
    Query query(solver_);
    std::unique_lock lock(mutex_);
    for (std::size_t size = 1;;) {
      has_room_.wait(lock, [&] { return error_ || finished_.size() < most_waiting; });
      if (error_ || claimed_ == batch_.size) return;
      const std::size_t first = claimed_;
      const std::size_t end = claimed_ +=
          std::clamp<std::size_t>((batch_.size - first) / threads_ / 2, 1, size);
      lock.unlock();
      Chunk chunk = answer(query, first, end, size);
      lock.lock();
      finished_.emplace(first, std::move(chunk));
      if (first == delivered_) has_answers_.notify_one();
    }
  }

  void work_alone() const {
    Query query(solver_);
    for (std::size_t first = 0, size = 1; first < batch_.size;) {
      const Chunk chunk = answer(query, first, std::min(first + size, batch_.size), size);
      hand_over(chunk.delivery);
      first = chunk.end;
    }
  }

  void deliver() {
    for (std::unique_lock lock(mutex_); delivered_ < batch_.size; lock.lock()) {
      has_answers_.wait_for(lock, std::chrono::milliseconds(100),
                            [&] { return error_ || finished_.contains(delivered_); });
      if (error_) return;
      Batch::Delivery delivery;
      if (auto chunk = finished_.extract(delivered_)) {
        delivery = std::move(chunk.mapped().delivery);
        delivered_ = chunk.mapped().end;
        has_room_.notify_all();
      }
      lock.unlock();
      hand_over(delivery);
    }
  }

  void hand_over(const Batch::Delivery& delivery) const {
    if (delivery) delivery();
    if (batch_.on_tick) batch_.on_tick();
  }

  const Solver& solver_;
  const Batch& batch_;
  CancelToken& cancel_;
  std::size_t threads_;
  std::mutex mutex_;
  std::condition_variable has_room_;
  std::condition_variable has_answers_;
  std::size_t claimed_ = 0;
  std::size_t delivered_ = 0;
  std::map<std::size_t, Chunk> finished_;  ///< by their first item
  std::exception_ptr error_;
};

}  // namespace

void run_batch(const Solver& solver, const Batch& batch, CancelToken& cancel) {
  BatchRun(solver, batch, cancel).run();
}

std::vector<Solution> solve_batch(const Solver& solver,
                                  const std::vector<std::pair<Vertex, Vertex>>& pairs,
                                  const Options& options, std::size_t threads) {
  // The caller's token cannot be set from here, so the searches watch one that follows it.
  CancelToken cancel;
  const auto follow = [&] {
    if (options.cancel != nullptr && options.cancel->cancelled()) cancel.cancel();
  };
  follow();
  const ThreadLimit limit(threads == 1 ? 1 : 0);
  Options watched = options;
  if (ThreadLimit::current() != 1) watched.cancel = &cancel;
  std::vector<Solution> results(pairs.size());
  const auto answer = [&](Query& query, std::size_t first, std::size_t end) {
    for (std::size_t item = first; item < end; ++item) {
      results[item] = query.solve(pairs[item].first, pairs[item].second, watched);
    }
    return Batch::Delivery();
  };
  run_batch(solver, {pairs.size(), answer, follow, threads}, cancel);
  return results;
}

}  // namespace nonsep
