// What a map, a page or a GeoJSON file tells, apart from how it is drawn.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "report/ranking.hpp"

namespace nonsep::detail {

struct Caveat {
  std::string text;
  bool is_caution = false;
  /// In the front end's terms, as in "; to ask so, give ...".
  std::string advice = {};
  /// What the advice is to give. Without a value if that is nothing definite.
  Setting remedy = {};
};

struct Story {
  struct Option : Route {
    std::string label;
    /// Among the routes of the trade-off, from 1 as in its text. 0 if it is none of them.
    std::size_t number = 0;
    /// Whether no route beats it in both length and harm.
    bool is_proven = false;
    std::vector<Vertex> vertices = {};
    std::vector<Spot> digs = {};

    [[nodiscard]] Work work() const { return {edges, path, vertices, digs}; }
  };

  /// A search that has not come to its end.
  struct Unfinished {
    /// Limit::none if no limit has ended it.
    Limit limit;
    /// In sentences.
    std::string bounds;
  };

  std::string title;
  /// Those that hold for every option.
  std::vector<Caveat> caveats;
  std::optional<Unfinished> unfinished;
  /// No route does less harm.
  Amount harm_bound = 0;
  /// The source and the target, unless the story is about edges that are no path.
  std::vector<Vertex> ends;
  /// A path is empty if its edges are no path.
  std::vector<Option> options;
  std::optional<std::size_t> chosen;
  /// What the chosen one is compared with.
  std::optional<std::size_t> rival;
  /// Of the options that a simulator has run, the best once the low are counted.
  std::optional<std::size_t> best;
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

/// Without its folder.
std::string name_of_file(const Report& report);

/// As in "Route 2 of 5, a compromise: 1520 m; cuts off nobody".
std::string figures_of(const Report& report, const Story& story, const Story::Option& option);

/// Makes it the chosen one, in the place of a route with the same figures if there is one.
void choose_route(Story& story, const CheckedPath& checked);

/// Empty without valves, closed junctions or ties. Its shut edges lack the route's own.
Isolation isolation_of(const Report& report, const Story::Option& route);

}  // namespace nonsep::detail
