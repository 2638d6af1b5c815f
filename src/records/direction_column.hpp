// Attributes such as "oneway", in the spellings of OpenStreetMap, Geofabrik, Esri and HERE.
#pragma once

#include <optional>
#include <string_view>

#include "network/attributes.hpp"

namespace nonsep::detail {

bool tells_of_direction(std::string_view attribute);

class DirectionColumn {
 public:
  enum class Way : std::uint8_t { both, forward, backward, neither, unknown };

  /// Nothing if the records have no such attribute.
  static std::optional<DirectionColumn> among(const AttributeTable& attributes,
                                              std::size_t record_count);

  [[nodiscard]] const Attribute& attribute() const { return *attribute_; }
  [[nodiscard]] Way way_of(std::uint32_t record) const;

 private:
  const Attribute* attribute_ = nullptr;
  /// Whether F and T mean "from" and "to", rather than false and true.
  bool has_letters_ = false;
  /// Beside FT and TF, N means that nothing passes.
  bool has_pairs_ = false;
};

}  // namespace nonsep::detail
