#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace nonsep::detail {

using Scalars = std::map<std::string, double, std::less<>>;

/// The value of "135/sqrt(3)" and the like: numbers, known names, + - * / ^, brackets and a few
/// functions. Nothing for anything else.
std::optional<double> evaluate(std::string_view expression, const Scalars& scalars);

}  // namespace nonsep::detail
