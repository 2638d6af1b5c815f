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
    /// In a list of the worst.
    const Ranking::Row* weak = nullptr;
  };

  std::string id;
  std::string title;
  std::vector<std::string> heading;
  std::vector<Row> rows;
  /// Below the rows, or in their place.
  std::string remark = {};
};

/// `chosen` is that of the plate, and may be null.
std::vector<List> make_lists(const Report& report, const Story& story, const Sheet& sheet,
                             const Plate& plate, const Story::Option* chosen);

}  // namespace nonsep::detail
