#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "support/array.hpp"

namespace nonsep::detail {

/// An implicit min-heap over `Entry::operator<`. If entries have an `item()`, the heap tracks where
/// each item is, for decrease(). `make bench` compares the arities, which are powers of two.
template <class Entry, std::size_t arity = 4>
class ArrayHeap {
 public:
  /// Empties the heap, for items below `item_count`.
  void reset(std::size_t item_count = 0) {
    entries_.clear();
    place_of_.resize(item_count);
  }

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] const Entry& top() const { return entries_.front(); }

  void push(const Entry& entry) {
    entries_.emplace_back();
    lift(entries_.size() - 1, entry);
  }

  /// Replaces the entry of an item that is in the heap by a smaller one.
  void decrease(const Entry& entry) { lift(place_of_[entry.item()], entry); }

  Entry pop() {
    const Entry least = entries_.front();
    const Entry last = entries_.back();
    entries_.pop_back();
    const std::size_t count = entries_.size();
    if (count == 0) return least;
    std::size_t hole = 0;
    for (std::size_t first = 1; first < count; first = (hole * arity) + 1) {
      const std::size_t best = least_of<arity>(first, count);
      if (!(entries_[best] < last)) break;
      put(hole, entries_[best]);
      hole = best;
    }
    put(hole, last);
    return least;
  }

 private:
  void put(std::size_t place, const Entry& entry) {
    entries_[place] = entry;
    if constexpr (requires { entry.item(); }) {
      place_of_[entry.item()] = static_cast<std::uint32_t>(place);
    }
  }

  void lift(std::size_t hole, const Entry& entry) {
    for (; hole > 0 && entry < entries_[(hole - 1) / arity]; hole = (hole - 1) / arity) {
      put(hole, entries_[(hole - 1) / arity]);
    }
    put(hole, entry);
  }

  /// A tournament in arithmetic, because these comparisons defeat branch prediction. Places from
  /// `count` on stand for the last entry.
  template <std::size_t width>
  [[nodiscard]] std::size_t least_of(std::size_t first, std::size_t count) const {
    if constexpr (width == 1) {
      return std::min(first, count - 1);
    } else {
      const std::size_t a = least_of<width / 2>(first, count);
      const std::size_t b = least_of<width / 2>(first + (width / 2), count);
      return a + ((b - a) & (0 - static_cast<std::size_t>(entries_[b] < entries_[a])));
    }
  }

  Array<Entry> entries_;
  Array<std::uint32_t> place_of_;
};

}  // namespace nonsep::detail
