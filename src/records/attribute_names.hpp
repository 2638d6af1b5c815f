// What the name of a column or an attribute suggests. Case, blanks and punctuation do not matter.
#pragma once

#include <string_view>

namespace nonsep::detail {

/// 2 for a name such as "Weight", 1 for one such as "length_km", and else 0.
int length_likeness(std::string_view name);

/// Whether the attribute identifies something, and so is no length even if it holds numbers.
bool is_identifier(std::string_view name);

}  // namespace nonsep::detail
