#pragma once

#include <cstdint>
#include <memory>

#include "support/array.hpp"

namespace nonsep::detail {

/// Per-vertex search state that is reset in constant time, so that a query pays only for what it
/// touches. `State` is plain data with an unsigned member `stamp`, and its default value stands for
/// "untouched".
template <class State>
class StampedArray {
 public:
  /// The first call allocates. Fresh pages are zero, which is a stamp that is never current.
  void reset(std::size_t size) {
    const std::size_t bytes = size * sizeof(State);
    if (states_.get_deleter().bytes != bytes || ++now_ == 0) {
      states_ = {static_cast<State*>(allocate_zeroed_pages(bytes)), Release{bytes}};
      now_ = 1;
    }
  }

  [[nodiscard]] bool touched(std::uint32_t index) const { return at(index).stamp == now_; }

  State& operator[](std::uint32_t index) {
    State& state = states_.get()[index];
    if (state.stamp != now_) {
      state = State{};
      state.stamp = now_;
    }
    return state;
  }

  /// The state of an index that is known to be touched.
  [[nodiscard]] const State& at(std::uint32_t index) const { return states_.get()[index]; }

 private:
  struct Release {
    std::size_t bytes;
    void operator()(State* states) const { release_pages(states, bytes); }
  };

  std::unique_ptr<State, Release> states_{nullptr, Release{0}};
  decltype(State::stamp) now_ = 0;
};

}  // namespace nonsep::detail
