#include "report/map/story.hpp"

#include <algorithm>

#include "report/escape.hpp"
#include "report/figures.hpp"
#include "report/pressure.hpp"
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

std::string name_of_file(const Report& report) {
  const std::string& file = report.network().origin().file;
  return file.empty() ? "the network" : file.substr(file.rfind('/') + 1);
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
  return std::move(story);
}

Story make_story(const Report& report, const Verdict& verdict) {
  Storyteller teller(report);
  Story& story = teller.story;
  const std::vector<Vertex>& path = verdict.checked.path;
  story.title = "Outage of " + teller.figures().work(verdict.work());
  if (verdict.course)
    story.title = "A course of " + teller.figures().length(verdict.checked.check.length);
  if (verdict.course && !verdict.course->unmatched.empty())
    story.caveat = "Not matched, and left out: " +
                   count_of(verdict.course->unmatched.size(), "stretch", "stretches") +
                   " of the course.";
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
  story.caveat = unconfirmed_rows(report, ranking);
  story.ranking = &ranking;
  story.worst = worst_rows(report, ranking, listed);
  return story;
}

Story make_story(const Report& report) {
  Story story;
  story.title = name_of_file(report);
  return story;
}

std::string caveat_on(const Report& report, const Story& story, const Story::Option* option) {
  std::string caveat = story.caveat;
  if (option == nullptr) return caveat;
  const std::shared_ptr<const Consequences> found = report.consequences(option->work());
  for (const Caution& caution : found->cautions)
    caveat += (caveat.empty() ? "" : " ") + ("Caution: " + Figures(report).caution(caution)) + ".";
  if (found->confirmed && !found->confirmed->failure.empty())
    caveat += (caveat.empty() ? "" : " ") +
              ("The pressure is " + pressure_verdict(report, *found->confirmed)) + ".";
  return caveat;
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
