#pragma once

#include <cstdint>
#include <numeric>
#include <span>

#include "support/array.hpp"

namespace nonsep::detail {

/// Items grouped by an integer key in one flat array: a stable counting sort.
template <class Item>
struct Buckets {
  Array<std::uint32_t> first;  ///< key k owns items[first[k]] up to items[first[k + 1]]
  Array<Item> items;

  [[nodiscard]] std::uint32_t key_count() const { return size32(first) - 1; }
  [[nodiscard]] std::span<const Item> operator[](std::uint32_t key) const {
    return {items.data() + first[key], items.data() + first[key + 1]};
  }

  /// Calls `enumerate(put)` twice. Both times it must make the same calls `put(key, item)`.
  template <class Enumerate>
  static Buckets collect(std::uint32_t key_count, const Enumerate& enumerate) {
    Buckets buckets;
    buckets.first.assign(std::size_t{key_count} + 2, 0);
    std::uint32_t* const first = buckets.first.data();
    enumerate([&](std::uint32_t key, const Item& /*item*/) { ++first[key + 2]; });
    std::partial_sum(buckets.first.begin(), buckets.first.end(), first);
    buckets.items.resize(buckets.first.back());
    Item* const items = buckets.items.data();
    // first[key + 1] starts as the key's beginning, and filling moves it to the key's end.
    enumerate([&](std::uint32_t key, const Item& item) { items[first[key + 1]++] = item; });
    buckets.first.pop_back();
    return buckets;
  }
};

}  // namespace nonsep::detail
