// Numbers as people and programs write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nonsep::detail {

struct Quantity {
  /// Digits with their sign, exponent, points and commas, but without blanks between the groups.
  std::string number;
  /// Without brackets; empty for a bare number.
  std::string_view unit;
  /// If not, the word after the number may be no unit at all, as in "12 Mill Lane".
  bool has_familiar_unit = true;
};

/// Takes "1 200,5 km", "1.2 [m]", "$5", "1.5D+03" or "np.float64(2.5)" apart.
std::optional<Quantity> split_quantity(std::string_view word);

/// Whether the word is a bare number, with a decimal point or a decimal comma.
bool looks_numeric(std::string_view word);

/// The same, perhaps in groups or with a familiar unit.
bool looks_like_quantity(std::string_view word);

}  // namespace nonsep::detail
