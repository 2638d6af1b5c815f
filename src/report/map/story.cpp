#include "report/map/story.hpp"

#include <algorithm>

#include "report/escape.hpp"
#include "report/figures.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

Route route_of(const CheckedPath& checked) {
  return {checked.path, checked.check.edges, checked.check.length, checked.harm,
          checked.check.cut_off};
}

Route route_of(const Solution& solution) {
  return {solution.path, solution.edges, *solution.length, solution.harm.value_or(0),
          solution.cut_off};
}

std::optional<std::size_t> place_of_figures(const Story& story, const Route& route) {
  const auto same = std::ranges::find_if(story.options, [&](const Route& other) {
    return other.length == route.length && other.harm == route.harm;
  });
  if (same == story.options.end()) return std::nullopt;
  return same - story.options.begin();
}

/// By its names, where those are few.
std::string name_of_work(const Figures& figures, const Network& network, Work work) {
  constexpr std::size_t most = 3;
  std::vector<std::string> names;
  for (const EdgeId edge : work.edges) {
    std::string name = abbreviated(figures.edge(edge), 44);
    if (std::ranges::count(names, name) == 0) names.push_back(std::move(name));
    if (names.size() > most) return figures.work(work);
  }
  if (records_of(network, work.edges).size() > names.size())
    names.back() += " (" + figures.edge_count(work.edges) + ")";
  work.edges.clear();
  if (work != Work()) names.push_back(figures.work(work));
  return join(names, ", ", SIZE_MAX);
}

class Storyteller {
 public:
  explicit Storyteller(const Report& report) : figures_(report) {}

  std::size_t add(Route route, std::string label) {
    story.options.push_back({std::move(route), std::move(label)});
    return story.options.size() - 1;
  }

  /// A route with the figures of one that is there already is left out.
  void add_curve(const Solution& tradeoff) {
    std::size_t number = 0;
    for (const Route& route : tradeoff.routes) {
      const bool is_last = ++number == tradeoff.routes.size();
      const char* const label =
          is_last && (tradeoff.status == Status::optimal || tradeoff.is_harm_proven())
              ? "Least harmful route"
          : is_last     ? "Best route so far"
          : number == 1 ? "Shortest route"
                        : "A compromise";
      const std::optional<std::size_t> same = place_of_figures(story, route);
      Story::Option& option = story.options[same ? *same : add(route, label)];
      option.number = number;
      option.is_proven = option.is_proven || tradeoff.is_proven(route);
    }
    add_bounds(tradeoff, Goal::tradeoff);
  }

  /// Those of the first search that is open.
  void add_bounds(const Solution& result, Goal goal) {
    story.harm_bound = std::max(story.harm_bound, result.harm_bound);
    if (result.stopped_by == Limit::none || story.unfinished) return;
    std::string bounds;
    if (result.harm_bound > 0)
      bounds = "No route does less harm than " + figures_.demand(result.harm_bound) + ". ";
    bounds += goal == Goal::tradeoff     ? "No missing route"
              : goal == Goal::least_harm ? "No route as harmless"
                                         : "No route within the budget";
    bounds += " is shorter than " + figures_.length(result.lower_bound);
    if (goal == Goal::tradeoff && result.missing_harm > result.harm_bound)
      bounds += ", or does less harm than " + figures_.demand(result.missing_harm);
    story.unfinished = {result.stopped_by, bounds + "."};
  }

  void name_ends(const std::string& start, Vertex source, Vertex target) {
    constexpr std::size_t most = 100;
    story.ends = {source, target};
    story.title = start + abbreviated(figures_.place(source), most) + " to " +
                  abbreviated(figures_.place(target), most);
  }

  [[nodiscard]] const Figures& figures() const { return figures_; }

  Story story;

 private:
  Figures figures_;
};

}  // namespace

Story make_story(const Report& report, const Answer& answer) {
  Storyteller teller(report);
  Story& story = teller.story;
  const Solution& result = answer.result;
  const bool has_budget = report.question().max_harm() > Amount(0);
  const std::string wanted =
      has_budget ? "route within the budget"
      : report.question().max_harm() || report.question().goal() <= Goal::any_path ? "safe path"
                                                                                   : "route";
  teller.name_ends(
      result.length ? "From "
                    : "No " + wanted + (result.status == Status::none ? "" : " found") + " from ",
      answer.source, answer.target);
  teller.add_bounds(result, report.question().goal());
  if (!result.routes.empty()) {
    teller.add_curve(result);
    story.chosen = story.options.size() - 1;
  } else if (result.length) {
    story.chosen = teller.add(route_of(result), teller.figures().heading(result));
    story.options[0].is_proven = result.status == Status::optimal;
  }
  if (result.routes.size() > 1) {
    story.rival = 0;
  } else if (answer.plain && (!result.length || answer.plain->check.length < *result.length)) {
    story.rival = teller.add(route_of(*answer.plain), "Plain shortest path");
  }
  if (answer.tradeoff) teller.add_curve(*answer.tradeoff);
  if (answer.best) story.best = place_of_figures(story, answer.tried[*answer.best]);
  if (result.reason.bridge) story.obstacles.push_back(*result.reason.bridge);
  for (const auto& cut : result.reason.cuts)
    story.obstacles.insert(story.obstacles.end(), cut.begin(), cut.end());
  if (result.status == Status::none && !story.rival)
    story.caveats.push_back(
        {"Reason: " + describe(result.reason, report.network().graph()).text(report.terms())});
  return std::move(story);
}

Story make_story(const Report& report, const Verdict& verdict) {
  Storyteller teller(report);
  Story& story = teller.story;
  const std::vector<Vertex>& path = verdict.checked.path;
  story.title =
      "Outage of " +
      (path.empty() ? name_of_work(teller.figures(), report.network(), verdict.work()) : "");
  if (verdict.course)
    story.title = "A course of " + teller.figures().length(verdict.checked.check.length);
  if (verdict.course && !verdict.course->unmatched.empty())
    story.caveats.push_back({"Not matched, and left out: " +
                             count_of(verdict.course->unmatched.size(), "stretch", "stretches") +
                             " of the course"});
  if (!path.empty()) teller.name_ends("From ", path.front(), path.back());
  story.chosen = teller.add(route_of(verdict.checked), path.empty() ? "Taken out" : "Your route");
  story.options[0].vertices = verdict.vertices;
  story.options[0].digs = verdict.digs;
  if (const Solution& better = verdict.alternative;
      better.length && better.harm < verdict.checked.harm) {
    const char* best = better.harm == 0 ? "Shortest safe path" : "Least harmful route";
    story.rival = teller.add(route_of(better),
                             better.status == Status::optimal ? best : "A less harmful route");
  }
  if (verdict.tradeoff) teller.add_curve(*verdict.tradeoff);
  return std::move(story);
}

Story make_story(const Report& report, const Ranking& ranking) {
  constexpr std::size_t listed = 10;
  Story story;
  story.title =
      (ranking.by == RankBy::valve ? "The valves that matter most in " : "The weak points of ") +
      name_of_file(report);
  if (std::string rows = unconfirmed_rows(report, ranking); !rows.empty())
    story.caveats.push_back({std::move(rows)});
  story.ranking = &ranking;
  story.worst = worst_rows(report, ranking, listed);
  return story;
}

Story make_story(const Report& report) {
  Story story;
  story.title = name_of_file(report);
  return story;
}

std::string name_of_file(const Report& report) {
  const std::string& file = report.network().origin().file;
  return file.empty() ? "the network" : file.substr(file.rfind('/') + 1);
}

std::string figures_of(const Report& report, const Story& story, const Story::Option& option) {
  const Figures figures(report);
  const std::size_t count =
      std::ranges::max_element(story.options, {}, &Story::Option::number)->number;
  std::string line = option.number == 0 || count < 2
                         ? option.label
                         : "Route " + std::to_string(option.number) + " of " +
                               std::to_string(count) + ", " + lower_case(option.label);
  line += ": " + (option.vertices.empty() && option.digs.empty() ? figures.length(option.length)
                                                                 : figures.work(option.work()));
  if (const Story::Option* const rival = story.option(story.rival);
      rival != nullptr && rival->length < option.length)
    line += ", " + Figures::excess(option.length, rival->length);
  return line + "; cuts off " + (option.harm == 0 ? "nobody" : figures.harm(option.harm));
}

void choose_route(Story& story, const CheckedPath& checked) {
  const Route route = route_of(checked);
  story.chosen = place_of_figures(story, route).value_or(story.options.size());
  if (story.chosen == story.options.size()) story.options.push_back({route, "Your route"});
  Route& chosen = story.options[*story.chosen];
  if (story.best == story.chosen && chosen.edges != route.edges) story.best.reset();  // not run
  chosen = route;
}

Isolation isolation_of(const Report& report, const Story::Option& route) {
  Isolation isolation = report.consequences(route.work())->isolation;
  std::vector<EdgeId> own = route.edges;
  std::ranges::sort(own);
  std::erase_if(isolation.shut_edges,
                [&](EdgeId edge) { return std::ranges::binary_search(own, edge); });
  return isolation;
}

}  // namespace nonsep::detail
