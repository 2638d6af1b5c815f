#include "report/map/story.hpp"

#include <algorithm>

#include "report/escape.hpp"
#include "report/figures.hpp"
#include "support/phrases.hpp"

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

class Storyteller {
 public:
  explicit Storyteller(const Report& report) : question_(report.question()), figures_(report) {}

  std::size_t add(Route route, std::string label) {
    story.options.push_back({std::move(route), std::move(label)});
    return story.options.size() - 1;
  }

  /// A route with the figures of one that is there already is left out.
  void add_curve(const Solution& tradeoff) {
    for (const Route& route : tradeoff.routes) {
      const auto same =
          std::find_if(story.options.begin(), story.options.end(), [&](const Route& other) {
            return other.length == route.length && other.harm == route.harm;
          });
      const bool is_last = &route == &tradeoff.routes.back() && tradeoff.status == Status::optimal;
      const char* label = &route == tradeoff.routes.data() ? "Shortest route" : "A compromise";
      const std::size_t place = same != story.options.end()
                                    ? same - story.options.begin()
                                    : add(route, is_last ? "Least harmful route" : label);
      story.options[place].is_on_curve = true;
    }
    if (tradeoff.stopped_by != Limit::none && story.caveat.empty())
      story.caveat =
          "Better routes may be missing from the trade-off: " + describe(tradeoff.stopped_by) + ".";
  }

  void name_ends(const std::string& start, Vertex source, Vertex target) {
    constexpr std::size_t most = 44;
    story.ends = {source, target};
    story.title = start + abbreviated(figures_.place(source), most) + " to " +
                  abbreviated(figures_.place(target), most);
  }

  Story finish() && {
    for (Story::Option& option : story.options) {
      if (!question_.needs_crew()) break;
      option.isolation = isolate(question_, option.edges);
      std::vector<EdgeId> own = option.edges;
      std::ranges::sort(own);
      std::erase_if(option.isolation.shut_edges,
                    [&](EdgeId edge) { return std::ranges::binary_search(own, edge); });
    }
    if (story.chosen) {
      const Story::Option& option = story.options[*story.chosen];
      for (const std::string& caution : figures_.cautions(option.edges))
        story.caveat +=
            (story.caveat.empty() ? "" : " ") + (option.label + ", caution: " + caution) + ".";
    }
    for (const auto& place : {story.chosen, story.rival}) {
      if (!place) continue;
      const Story::Option& option = story.options[*place];
      std::string line = option.label + ": " + figures_.length(option.length);
      if (place == story.chosen && story.rival &&
          story.options[*story.rival].length < option.length)
        line += ", " + Figures::excess(option.length, story.options[*story.rival].length);
      story.summary.push_back(line + "; cuts off " +
                              (option.harm == 0 ? "nobody" : figures_.harm(option.harm)));
    }
    return std::move(story);
  }

  [[nodiscard]] const Figures& figures() const { return figures_; }

  Story story;

 private:
  const Question& question_;
  Figures figures_;
};

}  // namespace

Story make_story(const Report& report, const Answer& answer) {
  Storyteller teller(report);
  Story& story = teller.story;
  const Solution& result = answer.result;
  const bool has_budget = report.question().max_harm() > Amount(0);
  const std::string wanted = has_budget ? "route within the budget" : "safe path";
  teller.name_ends(
      result.length ? "From "
                    : "No " + wanted + (result.status == Status::none ? "" : " found") + " from ",
      answer.source, answer.target);
  if (result.stopped_by != Limit::none)
    story.caveat = "Not proven: " + describe(result.stopped_by) + ".";
  if (result.length) story.chosen = teller.add(route_of(result), teller.figures().heading(result));
  if (result.routes.size() > 1) {
    story.rival = teller.add(result.routes[0], "Shortest route");
  } else if (answer.plain && (!result.length || answer.plain->check.length < *result.length)) {
    story.rival = teller.add(route_of(*answer.plain), "Plain shortest path");
  }
  teller.add_curve(answer.tradeoff.value_or(result));
  if (result.reason.bridge) story.obstacles.push_back(*result.reason.bridge);
  for (const auto& cut : result.reason.cuts)
    story.obstacles.insert(story.obstacles.end(), cut.begin(), cut.end());
  if (result.status == Status::none && !story.rival)
    story.caveat =
        "Reason: " + describe(result.reason, report.network().graph()).text(report.terms()) + ".";
  return std::move(teller).finish();
}

Story make_story(const Report& report, const Verdict& verdict) {
  Storyteller teller(report);
  Story& story = teller.story;
  const std::vector<Vertex>& path = verdict.checked.path;
  story.title = "Outage of " + count_of(verdict.checked.check.edges.size(), "edge");
  if (!path.empty()) teller.name_ends("From ", path.front(), path.back());
  story.chosen = teller.add(route_of(verdict.checked), path.empty() ? "Taken out" : "Your route");
  if (const Solution& better = verdict.alternative;
      better.length && better.harm < verdict.checked.harm) {
    const char* best = better.harm == 0 ? "Shortest safe path" : "Least harmful route";
    story.rival = teller.add(route_of(better),
                             better.status == Status::optimal ? best : "A less harmful route");
  }
  if (verdict.tradeoff) teller.add_curve(*verdict.tradeoff);
  return std::move(teller).finish();
}

}  // namespace nonsep::detail
