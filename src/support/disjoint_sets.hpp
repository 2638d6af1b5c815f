#pragma once

#include <cstdint>
#include <utility>

#include "support/array.hpp"

namespace nonsep::detail {

/// Union-find by size, with path halving.
class DisjointSets {
 public:
  explicit DisjointSets(std::uint32_t count) : parent_or_size_(count, -1) {}

  std::uint32_t find(std::uint32_t item) {
    while (parent_or_size_[item] >= 0) {
      const auto parent = static_cast<std::uint32_t>(parent_or_size_[item]);
      if (parent_or_size_[parent] < 0) return parent;
      parent_or_size_[item] = parent_or_size_[parent];
      item = static_cast<std::uint32_t>(parent_or_size_[item]);
    }
    return item;
  }

  void expect(std::uint32_t item) const { prefetch(&parent_or_size_[item]); }

  std::uint32_t size_of(std::uint32_t item) { return -parent_or_size_[find(item)]; }

  /// Returns false if the two were in one set already.
  bool unite(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    if (a == b) return false;
    if (parent_or_size_[a] > parent_or_size_[b]) std::swap(a, b);
    parent_or_size_[a] += parent_or_size_[b];
    parent_or_size_[b] = static_cast<std::int32_t>(a);
    return true;
  }

 private:
  Array<std::int32_t> parent_or_size_;  ///< a size is negated
};

}  // namespace nonsep::detail
