#pragma once

#include <cstdint>
#include <future>
#include <string_view>
#include <vector>

#include "support/string_table.hpp"

namespace nonsep::detail {

/// Inserts names into a table in batches, so that their cache misses overlap, and on another core,
/// while the caller goes on parsing. Nothing else may touch the table between push() and settle().
class NameQueue {
 public:
  explicit NameQueue(StringTable& table) : table_(table) {}

  void push(std::string_view name) {
    constexpr std::size_t batch_size = 1 << 16;
    filling_.characters.insert(filling_.characters.end(), name.begin(), name.end());
    filling_.ends.push_back(filling_.characters.size());
    if (filling_.ends.size() == batch_size) hand_over();
  }
  /// The numbers of the names since the last call, in order.
  Array<std::uint32_t> settle();

 private:
  struct Batch {
    std::vector<char> characters;
    std::vector<std::size_t> ends;
  };

  void hand_over();
  void insert(Batch& batch);

  Batch filling_;
  /// On a cache line that only the other core writes.
  alignas(128) StringTable& table_;
  Batch inserting_;
  Array<std::uint32_t> numbers_;
  std::future<void> aside_;  ///< last, so that it ends before the rest goes
};

}  // namespace nonsep::detail
