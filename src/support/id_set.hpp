#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace nonsep::detail {

/// A bit for each id between the least and the greatest member.
class IdSet {
 public:
  [[nodiscard]] bool has(std::uint32_t id) const {
    const std::uint32_t place = (id / 64) - first_;
    return place < words_.size() && ((words_[place] >> (id % 64)) & 1) != 0;
  }

  /// Returns whether it is new.
  bool insert(std::uint32_t id) {
    if (has(id)) return false;
    const std::uint32_t word = id / 64;
    if (words_.empty()) first_ = word;
    if (word < first_) {
      const std::uint32_t missing = std::exchange(first_, word) - word;
      words_.insert(words_.begin(), missing, 0);
    }
    if (word - first_ >= words_.size()) words_.resize(word - first_ + 1);
    words_[word - first_] |= std::uint64_t{1} << (id % 64);
    return true;
  }

 private:
  std::uint32_t first_ = 0;
  std::vector<std::uint64_t> words_;
};

}  // namespace nonsep::detail
