#include "geometry/axes.hpp"

#include "nonsep/network_builder.hpp"
#include "support/words.hpp"

namespace nonsep {

detail::Axis detail::axis_of(std::string_view name) {
  std::string word = lower_case(trim(name));
  if (word.starts_with("data.")) word.erase(0, word.find('.') + 1);  // as rustworkx nests them
  if (word == "x" || word == "y") return word == "x" ? Axis::x : Axis::y;
  if (is_among(word, {"lon", "lng", "longitude"})) return Axis::longitude;
  return is_among(word, {"lat", "latitude"}) ? Axis::latitude : Axis::none;
}

bool names_a_coordinate(std::string_view attribute) {
  return detail::axis_of(attribute) != detail::Axis::none;
}

}  // namespace nonsep
