#pragma once

#include <string>
#include <string_view>

namespace nonsep::detail {

/// Replaces "&ouml;", "&#246;" and the like by their characters. Unknown ones stay as they are.
std::string resolve_entities(std::string_view text);

}  // namespace nonsep::detail
