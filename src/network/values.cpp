#include "network/values.hpp"

#include <array>

#include "network/unicode.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

/// Whole numbers stay text, since long ids do not fit a double.
std::string_view plain_value(std::string_view value) {
  value = trim(value);
  const std::size_t point = value.find('.');
  if (point == std::string_view::npos || value.find_first_of("eE") != std::string_view::npos ||
      !parse_real(value))
    return value;
  const std::size_t last = value.find_last_not_of('0');
  return value.substr(0, last == point ? point : last + 1);
}

/// GDAL gives a Boolean field as 0 and 1.
std::string match_key(std::string_view value) {
  std::string key = folded(plain_value(value));
  if (key == "true" || key == "false") return key == "true" ? "1" : "0";
  return key;
}

std::optional<bool> truth_of(std::string_view value) {
  const std::string word = match_key(value);
  if (is_among(word, {"1", "t", "yes", "y"})) return true;
  return is_among(word, {"0", "f", "no", "n"}) ? std::optional(false) : std::nullopt;
}

bool is_off_the_ground(std::string_view value) {
  return !is_among(value, {"", "building_passage"}) && truth_of(value) != false;
}

std::span<const std::string_view> id_columns() {
  static constexpr auto names = std::to_array<std::string_view>(
      {"id", "facilityid", "assetid", "asset_id", "objectid", "gid", "fid"});
  return names;
}

}  // namespace nonsep::detail
