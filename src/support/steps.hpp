#pragma once

#include <coroutine>
#include <cstddef>
#include <utility>

namespace nonsep::detail {

/// A computation that can be put aside and taken up again. It is a coroutine that pauses with
/// `co_yield work`, where a unit of work takes some 10 ns, or runs other Steps with `co_yield
/// them`.
class [[nodiscard]] Steps {
 public:
  struct promise_type {  // NOLINT(readability-identifier-naming): the language's name
    using Handle = std::coroutine_handle<promise_type>;

    std::size_t work = 0;
    Handle outer = nullptr;
    Handle inner = nullptr;

    Steps get_return_object() { return Steps(Handle::from_promise(*this)); }
    static std::suspend_always initial_suspend() { return {}; }
    static std::suspend_always final_suspend() noexcept { return {}; }
    static void return_void() {}
    static void unhandled_exception() { throw; }
    std::suspend_always yield_value(std::size_t done) {
      work = done;
      return {};
    }
    /// They live in this coroutine until it goes on.
    std::suspend_always yield_value(const Steps& steps) {
      inner = steps.first_;
      inner.promise().outer = Handle::from_promise(*this);
      return {};
    }
  };

  Steps(Steps&& other) noexcept
      : first_(std::exchange(other.first_, nullptr)), current_(other.current_) {}
  Steps& operator=(Steps&&) = delete;
  ~Steps() {
    if (first_) first_.destroy();
  }

  [[nodiscard]] bool is_done() const { return !current_; }

  /// Goes on until it has done at least `work`, or is done. Returns the work. An exception ends it.
  std::size_t advance(std::size_t work) {
    std::size_t done = 0;
    while (current_ && done < work) {
      const promise_type::Handle running = std::exchange(current_, nullptr);
      running.resume();
      promise_type& promise = running.promise();
      done += std::exchange(promise.work, 0);
      current_ = running.done() ? promise.outer : running;
      if (promise.inner) current_ = std::exchange(promise.inner, nullptr);
    }
    return done;
  }

 private:
  explicit Steps(promise_type::Handle first) : first_(first), current_(first) {}

  promise_type::Handle first_;
  promise_type::Handle current_;
};

}  // namespace nonsep::detail
