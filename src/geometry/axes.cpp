#include "geometry/axes.hpp"

#include "nonsep/network_builder.hpp"
#include "support/words.hpp"

namespace nonsep {

detail::Axis detail::axis_of(std::string_view name) {
  std::string word = folded_name(trim(name));
  if (word.starts_with("data.")) word.erase(0, word.find('.') + 1);  // as rustworkx nests them
  word.erase(std::min(word.find_first_of("(["), word.size()));       // a unit
  if (is_among(word, {"x", "easting", "eastings", "east", "xcoord", "xcoordinate", "coordx",
                      "pointx", "rechtswert"}))
    return Axis::x;
  if (is_among(word, {"y", "northing", "northings", "north", "ycoord", "ycoordinate", "coordy",
                      "pointy", "hochwert"}))
    return Axis::y;
  if (is_among(word, {"lon", "long", "lng", "longitude"})) return Axis::longitude;
  return is_among(word, {"lat", "latitude"}) ? Axis::latitude : Axis::neither;
}

std::optional<Decimal> detail::decimal_mark_in(std::string_view number) {
  const std::size_t last = number.find_last_of(".,");
  if (last == std::string_view::npos) return std::nullopt;
  const Decimal own = number[last] == ',' ? Decimal::comma : Decimal::point;
  const std::size_t first = number.find_first_of(".,");
  if (first != last)
    return number[first] != number[last] ? own
           : own == Decimal::comma       ? Decimal::point
                                         : Decimal::comma;
  const std::string_view whole = number.substr(0, last).substr(number.starts_with('-') ? 1 : 0);
  const bool may_group =
      number.size() - last == 4 && !whole.empty() && whole.size() <= 3 && whole[0] != '0';
  return may_group ? std::nullopt : std::optional(own);
}

std::optional<double> detail::parse_coordinate(std::string_view number, Decimal mark) {
  number = trim(number);
  if (mark == Decimal::automatic)
    mark =
        decimal_mark_in(number).value_or(contains(number, ",") ? Decimal::comma : Decimal::point);
  if (mark == Decimal::point) {
    if (const std::optional<double> plain = parse_real(number)) return plain;
  }
  std::string digits;
  for (std::size_t at = 0; at < number.size(); ++at) {
    const auto starts = [&](std::string_view part) { return number.substr(at).starts_with(part); };
    const std::size_t gap =
        starts("\u00a0")                                                           ? 2
        : starts("\u202f") || starts("\u2019")                                     ? 3
        : starts(" ") || starts("'") || starts(mark == Decimal::comma ? "." : ",") ? 1
                                                                                   : 0;
    if (gap == 0) {
      digits += number[at] == ',' ? '.' : number[at];
      continue;
    }
    const std::string_view rest = number.substr(at + gap);
    if (contains(digits, ".") || std::min(rest.find_first_not_of("0123456789"), rest.size()) != 3)
      return std::nullopt;
    at += gap - 1;
  }
  return parse_real(digits);
}

bool names_a_coordinate(std::string_view attribute) {
  return detail::axis_of(attribute) != detail::Axis::neither;
}

}  // namespace nonsep
