#pragma once

#include <cstring>

#include "engines/border/reach.hpp"

namespace nonsep::detail {

/// All that the rest of the network can see of what happens in a part.
template <class Mask>
struct BorderView {
  static constexpr Mask service_closed = 1;
  static constexpr Mask outage_closed = 2;

  /// Between the served nodes.
  Reach<Mask> service;
  /// Between the sites that are lost, or that the route may come to.
  Reach<Mask> outage;
  Mask lost = 0;
  /// Which of the two sides lies wholly inside the part.
  Mask closed = 0;

  bool operator==(const BorderView& other) const {
    return std::memcmp(this, &other, sizeof(BorderView)) == 0;
  }

  [[nodiscard]] std::uint32_t hash() const {
    std::array<std::uint64_t, 2 * sizeof(service) / 8> words;
    std::memcpy(words.data(), this, sizeof(words));
    std::uint64_t sum = kind();
    std::uint64_t factor = 0x9e3779b97f4a7c15;
    for (const std::uint64_t word : words) {
      factor *= 0x2545f4914f6cdd1d;
      sum += std::rotl(word * factor, 29);
    }
    return static_cast<std::uint32_t>((sum * factor) >> 32);
  }

  /// Takes the part's gone slots off the border. Returns whether the rest can still complete it.
  bool forget(const Plan::Part& part, bool needs_way_back) {
    const auto lives = [&](Reach<Mask>& side, Mask flag, Slots gone, bool is_mutual) {
      if ((closed & flag) != 0) return side.members() == 0;
      const Fate fate = side.forget(gone, is_mutual);
      if (fate == Fate::closed) closed |= flag;
      return fate != Fate::stranded;
    };
    lost &= static_cast<Mask>(~part.gone_nodes);
    return lives(outage, outage_closed, part.gone_sites, true) &&
           ((closed & outage_closed) == 0 || part.ends_inside == 2) &&
           lives(service, service_closed, part.gone_nodes, needs_way_back);
  }

  /// Only views of one kind are compared.
  [[nodiscard]] std::uint64_t kind() const { return (std::uint64_t{lost} << 2) + closed; }

  /// Whether all that completes the other completes this one too. It must join all that the other
  /// joins, on both sides, and have no piece of outage that the other would leave stranded.
  [[nodiscard]] bool is_as_good_as(const BorderView& other, Mask others_outage) const {
    Mask faults = 0;
#pragma GCC unroll 1
    for (std::size_t slot = 0; slot < Reach<Mask>::size; ++slot) {
      const Mask own = outage.from[slot];
      faults |= static_cast<Mask>((other.service.from[slot] & ~service.from[slot]) |
                                  (other.outage.from[slot] & ~own & ~Reach<Mask>::bits[slot]) |
                                  Reach<Mask>::only_if((own & others_outage) == 0, own));
    }
    return faults == 0;
  }

  /// Lower for a view that is as good as another.
  [[nodiscard]] std::uint32_t weakness() const {
    std::uint32_t sum = none;
#pragma GCC unroll 1
    for (std::size_t slot = 0; slot < Reach<Mask>::size; ++slot) {
      sum -= 2 * (service.from[slot] + (outage.from[slot] & ~Reach<Mask>::bits[slot]));
      sum -= outage.from[slot] == 0 ? 1 : 0;
    }
    return sum;
  }
};

}  // namespace nonsep::detail
