#pragma once

#include <cstdint>
#include <string_view>

#include "support/array.hpp"

namespace nonsep::detail {

/// Numbers distinct strings in the order of their arrival.
class StringTable {
 public:
  [[nodiscard]] std::uint32_t size() const { return size32(starts_) - 1; }
  [[nodiscard]] std::string_view operator[](std::uint32_t number) const {
    return {characters_.data() + starts_[number], starts_[number + 1] - starts_[number]};
  }
  /// `none` if it is not there.
  [[nodiscard]] std::uint32_t find(std::string_view text) const;
  std::uint32_t insert(std::string_view text);
  /// Starts the memory access that a look-up of this text will wait for.
  void prefetch(std::string_view text) const { detail::prefetch(&slots_[home_of(key_of(text))]); }

 private:
  /// Up to seven bytes are their own key, so most look-ups touch nothing but their slot.
  struct Slot {
    std::uint64_t key;
    std::uint32_t number;
  };

  static std::uint64_t key_of(std::string_view text);
  [[nodiscard]] std::size_t home_of(std::uint64_t key) const;
  [[nodiscard]] std::size_t slot_of(std::string_view text, std::uint64_t key) const;
  void grow();

  Array<char> characters_;
  Array<std::size_t> starts_ = Array<std::size_t>(1, 0);
  Array<Slot> slots_ = Array<Slot>(16, {0, none});
};

}  // namespace nonsep::detail
