// What lies at a place on the sheet, within a part of it, or goes by a name.
#pragma once

#include <string>
#include <vector>

#include "report/map/sheet.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

class Finder {
 public:
  /// The two must outlive this.
  Finder(const Report& report, const Sheet& sheet);

  /// Nothing if none is within the radius.
  [[nodiscard]] std::optional<Spot> spot_at(const Point& place, double radius) const;
  /// The nearest junction or end within the radius, or else the nearest vertex.
  [[nodiscard]] Vertex vertex_at(const Point& place, double radius) const;
  /// Of more than `most`, the longest.
  [[nodiscard]] std::vector<EdgeId> edges_in(const Box& box, std::size_t most) const;
  /// A few names of edges or else of vertices that hold the text, with those first that start so.
  [[nodiscard]] std::vector<std::string> complete(const std::string& text, bool of_edges) const;

 private:
  /// Each folded, and as it is. In ascending order, and each once.
  using Names = std::vector<std::pair<std::string, std::string>>;
  [[nodiscard]] Names list_names(bool of_edges) const;

  const Report& report_;
  const Sheet& sheet_;
  std::vector<Box> boxes_;
  std::array<Lazy<Names>, 2> names_;
};

}  // namespace nonsep::detail
