// From a click or a typed name to what it switches in the address.
#pragma once

#include "explorer/finder.hpp"
#include "explorer/situation.hpp"

namespace nonsep::detail {

/// The request has the page's address, and "end" if it is about "from" or "to".
class Picker {
 public:
  /// All must outlive this. A finder and a directory are those of the first situation.
  Picker(const Situation& first, const Situation& situation, const Request& request)
      : first_(first), situation_(situation), request_(request) {}

  /// Empty if nothing is there.
  [[nodiscard]] Settings at(const Finder& finder, const Point& place, double radius) const;
  /// Throws InputError if it fits nothing.
  [[nodiscard]] Settings named(const Directory& directory, const std::string& text) const;

 private:
  [[nodiscard]] Settings for_vertex(const Network& network, Vertex vertex) const;
  [[nodiscard]] Settings for_edges(const std::vector<std::uint32_t>& records) const;
  [[nodiscard]] Settings place_named(const Directory& directory, const std::string& name) const;
  [[nodiscard]] Settings valve_named(std::string_view name) const;
  [[nodiscard]] Settings edges_named(const Directory& directory, const std::string& name) const;
  [[nodiscard]] std::vector<std::uint32_t> records_named(const Directory& directory,
                                                         const std::string& name) const;
  [[nodiscard]] const Network& network() const { return situation_.report.network(); }

  const Situation& first_;
  const Situation& situation_;
  const Request& request_;
};

}  // namespace nonsep::detail
