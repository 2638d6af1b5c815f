#include "io/lines/levels.hpp"

#include "network/values.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// Empty on the ground. A "Layer" from CAD holds a name, which is no level.
std::string level_in(std::string_view field, std::string_view value) {
  if (field != "bridge" && field != "tunnel") {
    const double level = parse_real(value).value_or(0);
    return level == 0 ? "" : std::to_string(level);
  }
  return is_off_the_ground(value) ? "1" : "";
}

}  // namespace

Levels find_levels(const AttributeTable& properties,
                   std::span<const std::uint32_t> feature_of_line) {
  Levels levels;
  std::vector<std::string> keys;
  for (const Attribute& property : properties.all()) {
    const std::string field = lower_case(property.name());
    if (!is_among(field, {"layer", "level", "bridge", "tunnel", "f_elev", "t_elev"}) &&
        !contains(field, "zlev") && !contains(field, "z_lev"))
      continue;
    keys.resize(feature_of_line.size());
    bool is_used = false;
    for (std::size_t line = 0; line < keys.size(); ++line) {
      const std::string level = level_in(field, property[feature_of_line[line]]);
      is_used = is_used || !level.empty();
      keys[line] += level + ";";
    }
    if (is_used) levels.fields.push_back(property.name());
  }
  StringTable distinct;
  levels.of_line.assign(feature_of_line.size(), 0);
  for (std::size_t line = 0; line < keys.size(); ++line)
    levels.of_line[line] = distinct.insert(keys[line]);
  return levels;
}

}  // namespace nonsep::detail
