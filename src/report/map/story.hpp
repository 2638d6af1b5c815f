// What a map, a page or a GeoJSON file tells, apart from how it is drawn.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "report/ranking.hpp"

namespace nonsep::detail {

struct Story {
  struct Option : Route {
    std::string label;
    /// Whether it is one of the routes of a trade-off.
    bool is_on_curve = false;
    std::vector<Vertex> vertices = {};
    std::vector<Spot> digs = {};

    [[nodiscard]] Work work() const { return {edges, path, vertices, digs}; }
  };

  std::string title;
  /// What is not proven.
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
  /// In place of any options. It must outlive this.
  const Ranking* ranking = nullptr;
  std::vector<WeakPoint> worst;
  /// To mark beside all that.
  std::vector<Defect> defects;

  [[nodiscard]] const Option* option(std::optional<std::size_t> place) const {
    return place ? &options[*place] : nullptr;
  }
  [[nodiscard]] bool is_about_all() const { return options.empty() && ends.empty(); }
};

Story make_story(const Report& report, const Answer& answer);
Story make_story(const Report& report, const Verdict& verdict);
Story make_story(const Report& report, const Ranking& ranking);
/// Of the network alone.
Story make_story(const Report& report);

/// The story's own, and the cautions on the option, which may be null.
std::string caveat_on(const Report& report, const Story& story, const Story::Option* option);

/// Empty without valves, closed junctions or ties. Its shut edges lack the route's own.
Isolation isolation_of(const Report& report, const Story::Option& route);

}  // namespace nonsep::detail
