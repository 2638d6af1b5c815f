#include "support/array.hpp"

#include <algorithm>
#include <cstring>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace nonsep::detail {
namespace {

// A sanitizer guards only what comes from the allocator.
#if defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)

constexpr std::size_t huge_page = std::size_t{2} << 20;

std::size_t rounded_up(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

/// Mapped directly, the pages of a temporary array go back to the system at once. Through malloc
/// they would stay, and raise the peak.
bool is_mapped(std::size_t bytes) {
  return bytes >= huge_page / 2;
}

void* map(std::size_t bytes) {
  const std::size_t size = rounded_up(bytes);
  void* const mapping =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  // The spare page allows an aligned start.
  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t lead = rounded_up(address) - address;
  char* const memory = static_cast<char*>(mapping) + lead;
  if (lead > 0) munmap(mapping, lead);
  munmap(memory + size, huge_page - lead);
  madvise(memory, size, MADV_HUGEPAGE);  // only a hint, so failure is harmless
  return memory;
}

void unmap(void* memory, std::size_t bytes) {
  munmap(memory, rounded_up(bytes));
}

#else

bool is_mapped(std::size_t /*bytes*/) {
  return false;
}

void* map(std::size_t /*bytes*/) {
  throw std::bad_alloc();
}

void unmap(void* /*memory*/, std::size_t /*bytes*/) {}

#endif

}  // namespace

void* allocate_pages(std::size_t bytes) {
  return is_mapped(bytes) ? map(bytes) : ::operator new(bytes);
}

void* allocate_zeroed_pages(std::size_t bytes) {
  return is_mapped(bytes) ? map(bytes) : std::memset(::operator new(bytes), 0, bytes);
}

void map_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_POPULATE_WRITE
  // In steps, since each call keeps other threads from mapping memory.
  constexpr std::size_t step = std::size_t{2} << 20;
  for (std::size_t done = 0; is_mapped(bytes) && done < bytes; done += step)
    madvise(static_cast<char*>(memory) + done, std::min(step, bytes - done), MADV_POPULATE_WRITE);
#endif
}

void release_pages(void* memory, std::size_t bytes) noexcept {
  is_mapped(bytes) ? unmap(memory, bytes) : ::operator delete(memory);
}

}  // namespace nonsep::detail
