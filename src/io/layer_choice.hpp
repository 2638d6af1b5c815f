#pragma once

#include <string>
#include <vector>

#include "support/phrases.hpp"

namespace nonsep::detail {

/// The `wanted` one of a file's parts, or else the only likely one. `noun` is "layer" or "sheet".
std::string choose_layer(const NamedFile& file, const std::string& wanted,
                         const std::vector<std::string>& all,
                         const std::vector<std::string>& likely, const std::string& noun);

}  // namespace nonsep::detail
