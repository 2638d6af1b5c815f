// How the values that a user chooses are matched against those of a file.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nonsep::detail {

/// Without blanks, and without the ".0" that a whole number gets in a column with gaps.
std::string_view plain_value(std::string_view value);

/// Equal for values that match: in any letter case, and "true" as 1.
std::string match_key(std::string_view value);

/// For "yes", "F", "0" and the like.
std::optional<bool> truth_of(std::string_view value);

/// For the value of "tunnel" or "bridge". A passage through a building is on the ground.
bool is_off_the_ground(std::string_view value);

/// Columns that hold an owner's ids, in their order of preference.
std::span<const std::string_view> id_columns();

}  // namespace nonsep::detail
