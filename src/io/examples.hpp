#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nonsep::detail {

/// The content of "examples/NAME", if nonsep has such an example and the path leads to no file.
std::optional<std::string_view> built_in_example(const std::string& path);

}  // namespace nonsep::detail
