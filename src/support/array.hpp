#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <utility>
#include <vector>

namespace nonsep::detail {

/// Stands for "no vertex", "no edge" and the like.
inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

void* allocate_pages(std::size_t bytes);
/// Large amounts cost nothing until they are touched.
void* allocate_zeroed_pages(std::size_t bytes);
/// Has the system provide the pages now, without touching what is in them.
void map_pages(void* memory, std::size_t bytes) noexcept;
void release_pages(void* memory, std::size_t bytes) noexcept;

/// Asks for huge pages, since page faults and TLB misses dominate work on a shuffled graph, and
/// leaves new elements uninitialised unless a value is given.
template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class U>
  explicit PageAllocator(const PageAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept {
    release_pages(memory, count * sizeof(T));
  }
  void construct(T* place) { ::new (static_cast<void*>(place)) T; }
  template <class Value>
  void construct(T* place, Value&& value) {
    ::new (static_cast<void*>(place)) T(std::forward<Value>(value));
  }
  bool operator==(const PageAllocator&) const = default;
};

/// A vector for data that grows with the graph. `Array<T>(n)` is uninitialised.
template <class T>
using Array = std::vector<T, PageAllocator<T>>;

template <class... Items>
void map_pages_of(Array<Items>&... arrays) {
  (map_pages(arrays.data(), arrays.size() * sizeof(Items)), ...);
}

/// A container's size as an id. Graph's limits keep it in range.
template <class Container>
std::uint32_t size32(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

/// What a vector has taken for its items.
template <class Vector>
std::size_t bytes_of(const Vector& items) {
  return items.capacity() * sizeof(typename Vector::value_type);
}

template <class Container>
void sort_uniquely(Container& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// How many items ahead a loop asks for the memory that it will need.
inline constexpr std::uint32_t lookahead = 24;

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

}  // namespace nonsep::detail
