#pragma once

#include <array>
#include <bit>
#include <limits>

#include "engines/border/plan.hpp"

namespace nonsep::detail {

/// What becomes of a side, served or lost, when some slots leave the border.
enum class Fate : std::uint8_t {
  goes_on,
  closed,    ///< they were all its members, and all reached each other
  stranded,  ///< one of them can no longer be joined to the rest
};

/// Which members of a border reach which, inside its part. Each member reaches itself. The loops
/// have a fixed length and no branches, so that they compile to vector instructions.
template <class Mask>
struct Reach {
  static constexpr std::size_t size = std::numeric_limits<Mask>::digits;
  /// The slot that stands for all supplies.
  static constexpr std::size_t root = size - 1;
  static constexpr std::array<Mask, size> bits = [] {
    std::array<Mask, size> all{};
    for (std::size_t slot = 0; slot < size; ++slot) all[slot] = static_cast<Mask>(Mask{1} << slot);
    return all;
  }();

  static constexpr Mask only_if(bool holds, Mask mask) {
    return mask & static_cast<Mask>(holds ? ~0U : 0);
  }

  /// `shared` holds the slots that are on both borders.
  static Reach joined(const Reach& one, const Reach& other, Slots shared) {
    Reach both;
#pragma GCC unroll 1
    for (std::size_t slot = 0; slot < size; ++slot)
      both.from[slot] = one.from[slot] | other.from[slot];
    both.close_over(shared);
    return both;
  }

  void add(std::size_t tail, std::size_t head) { from[tail] |= bits[head]; }

  [[nodiscard]] Mask members() const {
    Mask all = 0;
#pragma GCC unroll 1
    for (const Mask own : from) all |= own;
    return all;
  }

  [[nodiscard]] bool includes(const Reach& other) const {
    Mask missing = 0;
#pragma GCC unroll 1
    for (std::size_t slot = 0; slot < size; ++slot) missing |= other.from[slot] & ~from[slot];
    return missing == 0;
  }

  /// Warshall's steps, for ways that pass only the `pivots`.
  void close_over(Slots pivots) {
    for (; pivots != 0; pivots &= pivots - 1) {
      const Mask pivot = bits[std::countr_zero(pivots)];
      const Mask onward = from[std::countr_zero(pivots)];
#pragma GCC unroll 1
      for (Mask& own : from) own |= only_if((own & pivot) != 0, onward);
    }
  }

  /// Each member that leaves must be reached from one that stays, and perhaps reach one too.
  Fate forget(Slots slots, bool needs_way_back) {
    if (!needs_way_back) merge_into_root();
    if (slots == 0) return Fate::goes_on;
    const auto gone = static_cast<Mask>(slots);
    Mask leaving = 0;
    Mask reached = 0;
    Mask has_way_back = 0;
    Mask missed_by_some = 0;
#pragma GCC unroll 1
    for (std::size_t slot = 0; slot < size; ++slot) {
      const Mask own = from[slot];
      const bool stays = (gone & bits[slot]) == 0;
      const auto rest = static_cast<Mask>(own & ~gone);
      leaving |= own & gone;
      reached |= only_if(stays, own);
      has_way_back |= only_if(rest != 0, bits[slot]);
      missed_by_some |= only_if(own != 0, static_cast<Mask>(~own));
      from[slot] = only_if(stays, rest);
    }
    if ((leaving & ~(needs_way_back ? reached & has_way_back : reached)) == 0) return Fate::goes_on;
    return reached == 0 && (missed_by_some & leaving) == 0 ? Fate::closed : Fate::stranded;
  }

  std::array<Mask, size> from{};

 private:
  /// Where no way back is needed, all that the supplies reach is as good as a supply.
  void merge_into_root() {
    const Mask fed = from[root];
#pragma GCC unroll 1
    for (std::size_t slot = 0; slot < size; ++slot)
      from[slot] = (fed & bits[slot]) != 0 ? fed : from[slot] & ~fed;
  }
};

}  // namespace nonsep::detail
