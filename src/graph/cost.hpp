#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "nonsep/graph.hpp"

namespace nonsep::detail {

/// A length inside the solver: an integer, or the bits of a double. Non-negative doubles order
/// as their bits do, so one comparison serves both and no algorithm needs to be a template.
enum class Cost : std::uint64_t {};

inline constexpr Cost zero_cost{0};
/// Above every finite cost. Two costs below it add up without wrapping around.
inline constexpr Cost infinite_cost{std::uint64_t{1} << 63};

/// Knows which kind of number a graph's costs are.
class Arithmetic {
 public:
  Arithmetic() = default;
  constexpr explicit Arithmetic(bool integers) : integers_(integers) {}

  [[nodiscard]] bool integers() const { return integers_; }

  [[nodiscard]] Cost add(Cost a, Cost b) const {
    if (integers_) return Cost{static_cast<std::uint64_t>(a) + static_cast<std::uint64_t>(b)};
    return std::bit_cast<Cost>(std::bit_cast<double>(a) + std::bit_cast<double>(b));
  }

  /// For the length of a walk, which may repeat edges and so exceed the total of all. The sum of
  /// two finite costs stays finite, and no less than any path that it would have exceeded.
  [[nodiscard]] Cost add_capped(Cost a, Cost b) const {
    constexpr Cost longest{static_cast<std::uint64_t>(infinite_cost) - 1};
    return std::min(add(a, b), longest);
  }

  [[nodiscard]] Length length(Cost cost) const {
    return integers_ ? Length(static_cast<std::int64_t>(cost)) : std::bit_cast<double>(cost);
  }

  [[nodiscard]] Cost cost(Length length) const {
    if (integers_) return static_cast<Cost>(length.integer());
    return std::bit_cast<Cost>(length.real() + 0.0);  // the sum turns -0.0 into 0.0
  }

 private:
  bool integers_ = true;
};

}  // namespace nonsep::detail
