// What a map, a page or a GeoJSON file tells, apart from how it is drawn.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "nonsep/report.hpp"

namespace nonsep::detail {

struct Story {
  struct Option : Route {
    std::string label;
    /// Whether it is one of the routes of a trade-off.
    bool is_on_curve = false;
    /// Empty without valves, closed junctions or ties. Its shut edges lack the route's own.
    Isolation isolation = {};
  };

  std::string title;
  /// The figures, in a sentence or two.
  std::vector<std::string> summary;
  /// What is not proven, and the cautions on the chosen route.
  std::string caveat;
  /// The source and the target, unless the story is about edges that are no path.
  std::vector<Vertex> ends;
  /// A path is empty if its edges are no path.
  std::vector<Option> options;
  std::optional<std::size_t> chosen;
  /// What the chosen one is compared with.
  std::optional<std::size_t> rival;
  /// Edges that rule out a safe path.
  std::vector<EdgeId> obstacles;
};

Story make_story(const Report& report, const Answer& answer);
Story make_story(const Report& report, const Verdict& verdict);

}  // namespace nonsep::detail
