/// \file
/// Many queries on one Solver, on several threads.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "nonsep/solver.hpp"

namespace nonsep {

/// Query::solve() for each pair, in order. 0 threads means one per core. The answers do not depend
/// on that number. Throws what the first failing query throws.
std::vector<Solution> solve_batch(const Solver& solver,
                                  const std::vector<std::pair<Vertex, Vertex>>& pairs,
                                  const Options& options = {}, std::size_t threads = 0);

/// A batch whose answers are used as they come, so that its memory does not grow with its size.
struct Batch {
  /// What to do with some answers. It runs on the calling thread.
  using Delivery = std::function<void()>;

  std::size_t size = 0;
  /// Answers the items from `first` up to `end`, on a worker thread with a Query of its own.
  std::function<Delivery(Query& query, std::size_t first, std::size_t end)> answer;
  /// Runs on the calling thread after each delivery, and at least ten times a second.
  std::function<void()> on_tick = nullptr;
  /// 0 means one per core. If the system refuses some, the batch goes on with fewer. Under a
  /// ThreadLimit of 1 the calling thread does all the work, and ticks only between its chunks.
  std::size_t threads = 0;
};

/// Runs the deliveries in the order of their items. If a callback throws, this sets `cancel`, so
/// that searches which watch it end soon, and then throws the same.
void run_batch(const Solver& solver, const Batch& batch, CancelToken& cancel);

}  // namespace nonsep
