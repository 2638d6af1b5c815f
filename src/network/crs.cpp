#include "network/crs.hpp"

#include "support/words.hpp"

namespace nonsep::detail {
namespace {

Crs from_code(std::uint64_t code) {
  const auto lies_in = [&](std::uint64_t first, std::uint64_t last) {
    return code >= first && code <= last;
  };
  Crs crs{"EPSG:" + std::to_string(code)};
  crs.is_geographic = code == 4326 || code == 4258 || code == 4269 || code == 4979;
  crs.is_web_mercator = code == 3857 || code == 900913;
  const bool is_utm = lies_in(32601, 32660) || lies_in(32701, 32760) || lies_in(25828, 25838) ||
                      lies_in(26901, 26923);
  if (is_utm) crs.metres_per_unit = 1;
  return crs;
}

/// The second value in the brackets after `place`, as in UNIT["metre",1].
std::string_view second_value(std::string_view text, std::size_t place) {
  const std::size_t comma = text.find("\",", place);
  if (comma == std::string_view::npos) return {};
  std::string_view value = text.substr(comma + 2);
  value = trim(value.substr(0, value.find_first_of(",]")));
  return value.size() > 2 && value.starts_with('"') ? value.substr(1, value.size() - 2) : value;
}

Crs from_well_known_text(std::string_view text, std::string_view lower) {
  Crs crs{std::string(text)};
  // The system's own code is its last member.
  const std::size_t code = lower.rfind("[\"epsg\",");
  if (code != std::string_view::npos && lower.find(']', code) + 2 == lower.size())
    crs.name = "EPSG:" + std::string(second_value(lower, code));
  lower = lower.substr(0, std::min(lower.find("vert_cs["), lower.find("vertcrs[")));
  const bool is_projected = contains(lower, "projcs[") || contains(lower, "projcrs[");
  crs.is_geographic = !is_projected && (contains(lower, "geogcs[") || contains(lower, "geogcrs["));
  crs.is_web_mercator = contains(lower, "pseudo-mercator") || contains(lower, "web_mercator");
  if (is_projected && !crs.is_web_mercator)
    crs.metres_per_unit = parse_real(second_value(lower, lower.rfind("unit["))).value_or(0);
  if (crs.metres_per_unit < 0) crs.metres_per_unit = 0;
  return crs;
}

}  // namespace

Crs parse_crs(std::string_view text) {
  text = trim(text);
  const std::string lower = lower_case(text);
  if (contains(lower, "[\"")) return from_well_known_text(text, lower);
  if (lower.ends_with("crs84") || contains(lower, "longlat")) return from_code(4326);
  if (contains(lower, "epsg")) {
    std::string_view rest = std::string_view(lower).substr(lower.find("epsg"));
    rest = rest.substr(0, rest.find_first_of(" '\"+"));
    if (const auto code = parse_count(rest.substr(rest.find_last_of(":/") + 1)))
      return from_code(*code);
  }
  return {.name = {}, .metres_per_unit = contains(lower, "+units=m") ? 1.0 : 0.0};
}

}  // namespace nonsep::detail
