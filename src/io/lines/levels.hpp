#pragma once

#include <span>
#include <string>
#include <vector>

#include "network/attributes.hpp"

namespace nonsep::detail {

/// What the properties of a layer say about bridges and tunnels.
struct Levels {
  /// Equal for lines on the same level.
  std::vector<std::uint32_t> of_line;
  /// The properties that put some line off the ground.
  std::vector<std::string> fields;
};

Levels find_levels(const AttributeTable& properties,
                   std::span<const std::uint32_t> feature_of_line);

}  // namespace nonsep::detail
