#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

namespace nonsep::detail {

/// A value that is built on first use, by whichever thread comes first.
template <class T>
class Lazy {
 public:
  template <class... Arguments>
  const T& get(Arguments&&... arguments) const {
    return built_by([&] { value_.emplace(std::forward<Arguments>(arguments)...); });
  }

  template <class Make>
  const T& made_by(const Make& make) const {
    return built_by([&] { value_.emplace(make()); });
  }

  [[nodiscard]] bool is_built() const { return is_built_.load(std::memory_order_acquire); }

 private:
  template <class Build>
  const T& built_by(const Build& build) const {
    if (is_built()) return *value_;
    const std::scoped_lock lock(mutex_);
    if (!value_) build();
    is_built_.store(true, std::memory_order_release);
    return *value_;
  }

  mutable std::atomic<bool> is_built_ = false;
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

}  // namespace nonsep::detail
