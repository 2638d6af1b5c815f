#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>

namespace nonsep::detail {

/// Some values of an enumeration that has at most 32.
template <class Enum>
class EnumSet {
 public:
  constexpr EnumSet(std::initializer_list<Enum> members = {}) {
    for (const Enum member : members) add(member);
  }

  constexpr void add(Enum member, bool is_member = true) {
    bits_ |= (is_member ? 1U : 0U) << static_cast<unsigned>(member);
  }
  [[nodiscard]] constexpr bool has(Enum member) const { return includes({member}); }
  [[nodiscard]] constexpr bool includes(EnumSet other) const { return (other.bits_ & ~bits_) == 0; }
  template <class Use>
  void for_each(const Use& use) const {
    for (std::uint32_t rest = bits_; rest != 0; rest &= rest - 1)
      use(static_cast<Enum>(std::countr_zero(rest)));
  }

 private:
  std::uint32_t bits_ = 0;
};

}  // namespace nonsep::detail
