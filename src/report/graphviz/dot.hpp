#pragma once

#include <string>

#include "report/scene.hpp"

namespace nonsep::detail {

/// The scene in Graphviz's DOT language, with a legend.
std::string to_dot(const Report& report, const Scene& scene);

}  // namespace nonsep::detail
