#include "records/direction_column.hpp"

#include "network/values.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

bool tells_of_direction(std::string_view attribute) {
  const std::string name = folded_name(attribute);
  return is_among(name, {"oneway", "isoneway", "onewaydir", "dirtravel", "traveldir",
                         "traveldirection", "trafdir", "trafficdir", "trafficdirection"});
}

std::optional<DirectionColumn> DirectionColumn::among(const AttributeTable& attributes,
                                                      std::size_t record_count) {
  const auto found = std::ranges::find_if(attributes.all(), tells_of_direction, &Attribute::name);
  if (found == attributes.all().end()) return std::nullopt;
  DirectionColumn column;
  column.attribute_ = &*found;
  for (std::uint32_t record = 0; record < record_count; ++record) {
    const std::string value = lower_case((*found)[record]);
    column.has_letters_ = column.has_letters_ || is_among(value, {"", "b"});
    column.has_pairs_ = column.has_pairs_ || is_among(value, {"ft", "tf"});
  }
  return column;
}

DirectionColumn::Way DirectionColumn::way_of(std::uint32_t record) const {
  Way way = Way::both;
  // OSMnx lists the values of the ways that it has joined.
  for (const std::string_view item : items_of((*attribute_)[record])) {
    const std::string value = match_key(item);
    const std::optional<bool> truth = truth_of(value);
    if (is_among(value, {"-1", "tf", "reverse", "backward", "against"}) ||
        (has_letters_ && value == "t"))
      return Way::backward;
    if (truth == true || is_among(value, {"ft", "forward", "with"}) ||
        (has_letters_ && value == "f"))
      return Way::forward;
    if (value == "reversible" || (has_pairs_ && value == "n")) return Way::neither;
    if (!truth && !is_among(value, {"", "b", "both", "tw", "alternating", "nan", "none", "null"}))
      way = Way::unknown;
  }
  return way;
}

}  // namespace nonsep::detail
