// One view of a story: all that the SVG, the page and the explorer draw over the bare network.
#pragma once

#include <string>
#include <vector>

#include "report/map/inks.hpp"
#include "report/map/sheet.hpp"
#include "report/order/tasks.hpp"

namespace nonsep::detail {

/// Its points are the sheet's, and its sizes are pixels. Later layers cover earlier ones.
struct Plate {
  /// The figures, which double as the legend of the routes. The ink may be null.
  struct Caption {
    const Ink* ink;
    std::string text;
  };
  struct Lines {
    const Ink* ink;
    std::string legend;
    std::vector<EdgeId> edges;
    /// Empty unless the edges are a path.
    std::vector<Vertex> path = {};
  };
  struct Mark {
    Point at;
    double radius;
    std::string name;
    /// Told beside the name. For a pin, written on its head.
    std::string detail = {};
    Vertex vertex = none;
    /// What a click on it switches in the explorer's question.
    std::vector<Setting> toggles = {};
  };
  struct Marks {
    const Ink* ink;
    std::string legend;
    std::vector<Mark> marks;
  };
  struct Label {
    Point at;
    const Ink* ink;
    std::string text;
    /// To keep clear of its mark.
    double gap;
    bool is_beside_pin = false;
  };

  std::vector<Caption> captions;
  std::vector<Lines> lines;
  std::vector<Marks> marks;
  /// The first matter most, where there is not room for all.
  std::vector<Label> labels;
  Box focus;
  /// The work with its valves and ties, whoever is cut off further away.
  Box site;
  Isolation isolation;
  std::vector<Task> tasks;
};

Plate make_plate(const Report& report, const Story& story, const Sheet& sheet,
                 std::optional<std::size_t> chosen);

/// Half of the way along it.
Point middle_of(const Sheet& sheet, EdgeId edge);

/// The largest of 1, 2 and 5 times a power of ten that is no more than the value.
double round_step(double value);

}  // namespace nonsep::detail
