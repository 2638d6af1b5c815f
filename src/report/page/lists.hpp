// The tables beside a page's map.
#pragma once

#include <string>
#include <vector>

#include "report/map/plate.hpp"

namespace nonsep::detail {

struct List {
  /// Choosing one shows its edges and its points on the map.
  struct Row {
    std::vector<std::string> cells;
    std::vector<EdgeId> edges = {};
    std::vector<Point> points = {};
    /// What the explorer switches with the row's button or, if that has no words, with the row.
    std::vector<Setting> toggles = {};
    const char* button = "";
  };

  std::string id;
  std::string title;
  /// Each is a class for the styles, and its words.
  std::vector<std::pair<const char*, std::string>> columns = {};
  std::vector<Row> rows = {};
  /// With those that are left out, and where to see them.
  std::size_t count = 0;
  const char* whole = "";
  /// In the place of no rows. Without it, an empty list is left out.
  const char* if_empty = "";
};

/// `chosen` is that of the plate, and may be null.
std::vector<List> make_lists(const Report& report, const Story& story, const Sheet& sheet,
                             const Plate& plate, const Story::Option* chosen);

}  // namespace nonsep::detail
