/// \file
/// How many threads nonsep may use.
#pragma once

#include <cstddef>

namespace nonsep {

/// While this exists, each call from this thread uses at most so many threads, itself among them.
/// That covers reading, indexing, checking and batches. No answer depends on it.
///
///     const nonsep::ThreadLimit alone(1);
class ThreadLimit {
 public:
  /// 0 changes nothing.
  explicit ThreadLimit(std::size_t threads);
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;
  ~ThreadLimit();

  /// The limit of this thread, or 0 if it has none.
  [[nodiscard]] static std::size_t current();

 private:
  std::size_t before_;
};

}  // namespace nonsep
