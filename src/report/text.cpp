// Answers and verdicts for people to read.
#include <algorithm>
#include <array>

#include "nonsep/scenario.hpp"
#include "places/places.hpp"
#include "report/command.hpp"
#include "report/figures.hpp"
#include "report/pressure.hpp"
#include "report/text_writer.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

using detail::count_of;
using detail::Figures;

/// Of many routes, those without which the curve of harm against length would lose most of its
/// shape.
std::vector<std::size_t> select_routes(const std::vector<Route>& routes,
                                       std::optional<std::size_t> wanted) {
  constexpr std::size_t most = 15;
  std::vector<std::size_t> shown{0};
  shown.insert(shown.end(), {wanted.value_or(0), routes.size() - 1});
  detail::sort_uniquely(shown);
  while (shown.size() < std::min(most, routes.size())) {
    std::pair<double, std::size_t> best{-1, 0};
    for (std::size_t gap = 1; gap < shown.size(); ++gap) {
      for (std::size_t place = shown[gap - 1] + 1; place < shown[gap]; ++place) {
        const double spared = routes[shown[gap - 1]].harm.real() - routes[place].harm.real();
        const double saved = routes[shown[gap]].length.real() - routes[place].length.real();
        best = std::max(best, {spared * saved, place});
      }
    }
    shown.insert(std::ranges::upper_bound(shown, best.second), best.second);
  }
  return shown;
}

/// A safe path is a route of harm 0. Where no harm was asked about, none is mentioned, and lengths
/// and paths are given in full, as a researcher wants them.
class AnswerWriter : public detail::TextWriter {
 public:
  AnswerWriter(const Report& report, bool tells_harm)
      : TextWriter(report), report_(report), figures_(report), tells_harm_(tells_harm) {}

  void write(const Answer& answer) {
    const Solution& result = answer.result;
    const Goal goal = report_.question().goal();
    const bool has_figures = tells_harm_ || goal != Goal::any_path;
    sentence(headline(answer) + (has_figures || result.status != Status::unknown ? ":" : "."));
    if (result.status == Status::none) {
      row("reason", describe(result.reason, report_.network().graph()).text(report_.terms()));
    } else if (result.length && goal == Goal::tradeoff) {
      write_table(result.routes, answer.best);
      write_cautions(*figures_.consequences(result),
                     "on route " + std::to_string(result.routes.size()) + ", ");
    } else if (result.length) {
      const bool compares =
          tells_harm_ && answer.plain && answer.plain->check.length < *result.length;
      const std::string excess =
          compares ? ", " + Figures::excess(*result.length, answer.plain->check.length) +
                         " than the plain shortest path"
                   : "";
      if (has_figures) row("length", length_text(*result.length) + excess);
      const std::shared_ptr<const Consequences> found = figures_.consequences(result);
      write_outage(result.harm.value_or(0), result.cut_off, *found);
      write_names(result.edges);
      write_path("path", result.path);
      write_cautions(*found);
    }
    if (has_figures && result.stopped_by != Limit::none) write_bounds(result);
    if (!answer.tried.empty()) write_best(answer);
    if (answer.plain && goal != Goal::tradeoff) write_plain(*answer.plain, result);
    if (answer.stages) write_stages(*answer.stages);
    if (answer.hint.empty()) return;
    blank_line();
    sentence("For the route that does least harm:");
    sentence("  " + answer.hint);
  }

  void write(const Verdict& verdict) {
    const auto& [path, check, harm] = verdict.checked;
    const std::string what =
        verdict.course
            ? (verdict.course->unmatched.empty() ? "The course" : "What was matched of the course")
        : path.empty() ? "Taking out " + figures_.work(verdict.work())
                       : "The path";
    const std::shared_ptr<const Consequences> found = report_.consequences(verdict.work());
    if (!check.safe && check.cut_off.empty())
      sentence("Most of the course was not matched, so it is not known to be safe:");
    else if (check.safe && found->confirmed && !found->confirmed->passes())
      sentence(what + " cuts nobody off, but " +
               (found->confirmed->failure.empty() ? "leaves some without enough pressure:"
                                                  : "is not confirmed:"));
    else
      sentence(what + (figures_.serves_nobody()
                           ? " changes nothing, since no demand is served at all:"
                           : safety(check)));
    if (verdict.course) write_match(*verdict.course);
    if (!check.edges.empty() || !path.empty()) row("length", length_text(check.length));
    write_outage(harm, check.cut_off, *found);
    if (tells_harm_) write_islands(found->islands);
    write_names(check.edges);
    std::vector<EdgeId> avoided = check.edges;
    std::erase_if(avoided, [&](EdgeId edge) {
      return !std::ranges::binary_search(report_.question().avoided(), edge);
    });
    if (!avoided.empty())
      row("takes", count_of(records_of(report_.network(), avoided).size(), "avoided edge"));
    write_cautions(*found);
  }

 private:
  static const char* safety(const PathCheck& check) {
    return check.safe ? " is safe:" : " is not safe:";
  }

  [[nodiscard]] std::string headline(const Answer& answer) const {
    const Solution& result = answer.result;
    const Goal goal = report_.question().goal();
    const std::string pair =
        " from " + figures_.place(answer.source) + " to " + figures_.place(answer.target);
    const std::string stop = " (" + describe(result.stopped_by) + ")";
    if (result.status == Status::none) return "No " + wanted() + pair;
    if (result.status == Status::unknown)
      return "Unknown whether there is a " + wanted() + pair + stop;
    if (goal == Goal::any_path) return "Yes, there is a " + wanted() + pair + ", such as";
    std::string found = (goal == Goal::tradeoff ? "Trade-off" : figures_.heading(result)) + pair;
    if (result.stopped_by == Limit::none) return found;
    return found + (tells_harm_ ? ", not proven" : ", not proven shortest") + stop;
  }

  [[nodiscard]] std::string wanted() const {
    const std::optional<Amount> budget = report_.question().max_harm();
    const Goal goal = report_.question().goal();
    if (budget > Amount(0)) return "route within a harm of " + figures_.demand(*budget);
    return budget || goal == Goal::shortest_path || goal == Goal::any_path ? figures_.safe_path()
                                                                           : "route";
  }

  /// With what it measures, as in "12 (cost)", unless the unit says that.
  [[nodiscard]] std::string length_text(Length length) const {
    const Origin& origin = report_.network().origin();
    const std::string measure = " (" + origin.weight.value_or("each edge counts 1") + ")";
    if (tells_harm_)
      return figures_.length(length) + (figures_.length_unit().empty() ? measure : "");
    return to_string(length) + (origin.length_unit.empty() ? "" : " " + origin.length_unit) +
           measure;
  }

  [[nodiscard]] std::string counted_names(std::span<const Vertex> vertices) const {
    constexpr std::size_t most = 20;
    return count_of(vertices.size(), "vertex", "vertices") + ": " + names(vertices, ", ", most);
  }

  void write_harm(Amount harm, const std::vector<Vertex>& cut_off) {
    constexpr std::size_t most = 10;
    if (tells_harm_) row("harm", figures_.harm(harm));
    if (cut_off.empty()) return;
    row("cuts off", tells_harm_ ? counted_list(cut_off, most) : counted_names(cut_off));
  }

  void write_outage(Amount harm, const std::vector<Vertex>& cut_off, const Consequences& found) {
    constexpr std::size_t most = 10;
    const Isolation& isolation = found.isolation;
    write_harm(harm, isolation.inside.empty() ? cut_off : std::vector<Vertex>());
    if (!isolation.inside.empty()) {
      row("shuts", counted_list(isolation.inside, most));
      row("cuts off",
          isolation.beyond.empty() ? "nobody beyond them" : counted_list(isolation.beyond, most));
    }
    if (found.confirmed) write_pressure(*found.confirmed);
    write_tasks(isolation);
  }

  void write_pressure(const Confirmation& confirmed) {
    constexpr std::size_t most = 5;
    row("pressure", detail::pressure_verdict(report_, confirmed));
    std::vector<std::string> names;
    for (const auto& [vertex, pressure, before] : detail::lowest_first(confirmed))
      names.push_back(figures_.place(vertex) + " (" +
                      detail::rounded(report_.question().demand(vertex), 3) + " at " +
                      detail::pressure_text(pressure) + ")");
    if (!names.empty()) row("low", detail::join(names, ", ", most));
  }

  void write_best(const Answer& answer) {
    const std::vector<Route>& tried = answer.tried;
    const bool is_table = report_.question().goal() == Goal::tradeoff;
    blank_line();
    for (std::size_t place = 0; place < tried.size(); ++place) {
      const std::string failure = figures_.consequences(tried[place])->confirmed.value().failure;
      if (!failure.empty() && (is_table || tried[place].edges != answer.result.edges))
        sentence((is_table ? "Route " + std::to_string(place + 1)
                           : "A route of " + length_text(tried[place].length)) +
                 " is not confirmed: " + failure + ".");
    }
    if (!answer.best) {
      sentence("No route is confirmed, so none is known to be best once the low are counted.");
      return;
    }
    const Route& best = tried[*answer.best];
    const std::shared_ptr<const Consequences> found = figures_.consequences(best);
    const bool is_other = !is_table && best.edges != answer.result.edges;
    sentence("Once those " + detail::below_minimum(report_) + " are counted, " +
             (is_table   ? "route " + std::to_string(*answer.best + 1)
              : is_other ? "another route"
                         : "this route") +
             " is the best of the " + std::to_string(tried.size()) + " tried.");
    sentence(std::string("That is not a proof, since no other route was run") +
             (is_other ? ". It has:" : "."));
    if (is_other) {
      row("length", length_text(best.length));
      write_outage(best.harm, best.cut_off, *found);
      write_names(best.edges);
      write_cautions(*found);
    }
    if (best.edges != answer.result.edges && !report_.arguments().empty())
      row("in full", detail::command_for(report_, {best.edges, best.path}));
  }

  [[nodiscard]] std::string counted_list(const std::vector<Vertex>& vertices,
                                         std::size_t most) const {
    const std::string count = count_of(vertices.size(), "vertex", "vertices") + ": ";
    return (figures_.has_own_demand() ? count : "") + figures_.list(vertices, most);
  }

  /// A crew needs every valve, so these lists are never cut short.
  void write_tasks(const Isolation& isolation) {
    const Question& question = report_.question();
    std::array<std::vector<std::string>, 2> valves;
    for (const auto& [valve, is_live] : isolation.valves)
      valves[is_live ? 0 : 1].push_back(valve_name(report_.network(), (*question.valves())[valve]));
    const auto listed = [](const std::vector<std::string>& names, const std::string& count) {
      return count + (names.empty() ? "" : ": " + detail::join(names, ", ", SIZE_MAX));
    };
    if (question.valves())
      row("valves", listed(valves[0], std::to_string(valves[0].size()) + " to shut"));
    if (!valves[1].empty())
      row("",
          listed(valves[1], std::to_string(valves[1].size()) + " more, with nothing live behind"));
    const detail::NetworkData& network = detail::NetworkData::of(report_.network());
    std::array<std::vector<std::string>, 2> ties;
    for (const EdgeId tie : isolation.ties) {
      const Valve* const valve = network.closed_valve(tie);
      valve != nullptr ? ties[0].push_back(valve->name) : ties[1].push_back(network.link_name(tie));
    }
    if (!ties[0].empty()) row("", listed(ties[0], std::to_string(ties[0].size()) + " to open"));
    if (!ties[1].empty())
      row("ties", listed(ties[1], std::to_string(ties[1].size()) + " to restore"));
  }

  /// A single one that is cut off has been told already.
  void write_islands(const std::vector<Island>& all) {
    if (all.size() != 1 || all[0].demand == 0 || !all[0].supplies.empty()) islands(all);
  }

  void write_match(const CourseMatch& match) {
    const auto metres = [](double distance) {
      return detail::distance_text(std::round(distance), 1);
    };
    row("matched", detail::rounded(std::floor(100 * match.matched / match.length), 3) +
                       "% of its " + metres(match.length) + ", typically " + metres(match.offset) +
                       " and at most " + metres(match.largest_offset) + " from the edges");
    for (const CourseMatch::Stretch& stretch : match.unmatched) {
      row(&stretch == match.unmatched.data() ? "not matched" : "",
          metres(stretch.to - stretch.from) +
              (stretch.is_gap ? " without points" : " off the network") + " after " +
              metres(stretch.from) + ", from " + detail::place_text(stretch.start) + " to " +
              detail::place_text(stretch.end));
    }
  }

  void write_cautions(const Consequences& found, const std::string& start = {}) {
    for (const Caution& caution : found.cautions) row("caution", start + figures_.caution(caution));
  }

  void write_names(const std::vector<EdgeId>& edges) {
    constexpr std::size_t most = 40;
    if (!tells_harm_) return;
    const std::vector<std::string> along = names_along(report_.network(), edges);
    if (!along.empty()) row("along", detail::join(along, ", ", most));
  }

  void write_path(std::string_view heading, const std::vector<Vertex>& whole_path) {
    const std::vector<Vertex> own = without_customers(report_.network(), whole_path);
    const std::span path(own);
    constexpr std::size_t most = 20;
    constexpr std::size_t each_end = 3;
    row(heading, !tells_harm_ || path.size() <= most
                     ? names(path, " -> ", path.size())
                     : names(path.first(each_end), " -> ", most) + " -> ... -> " +
                           names(path.last(each_end), " -> ", most) + " (" +
                           std::to_string(path.size()) + " vertices; JSON lists all)");
  }

  void write_bounds(const Solution& result) {
    const Goal goal = report_.question().goal();
    if (tells_harm_)
      row("harm bound", "no route does less than " + figures_.demand(result.harm_bound));
    const char* const claim = goal == Goal::tradeoff
                                  ? "no route that is missing here is shorter than "
                              : goal == Goal::least_harm ? "no route as harmless is shorter than "
                                                         : "";
    row("lower bound", claim + length_text(result.lower_bound));
    if (goal == Goal::tradeoff && result.missing_harm > result.harm_bound)
      row("", "and none does less harm than " + figures_.demand(result.missing_harm));
    if (!tells_harm_ || !result.length) return;
    const auto verdict = [](bool is_proven) { return std::string(is_proven ? "yes" : "not yet"); };
    row("proven", std::string(goal == Goal::tradeoff ? "of the last route, " : "") +
                      "least harm: " + verdict(result.is_harm_proven()) +
                      "; shortest at that harm: " + verdict(result.is_length_proven()));
  }

  void write_plain(const CheckedPath& plain, const Solution& result) {
    blank_line();
    if (tells_harm_ && result.length && *result.length <= plain.check.length) {
      sentence("No route is shorter, whatever its harm.");
      return;
    }
    sentence("The plain shortest path" + std::string(tells_harm_ ? ":" : safety(plain.check)));
    row("length", length_text(plain.check.length));
    if (!tells_harm_) write_path("path", plain.path);
    write_harm(plain.harm, plain.check.cut_off);
  }

  void write_stages(const PaperStages& stages) {
    const auto write_paths = [&](const char* heading,
                                 const std::vector<std::vector<Vertex>>& paths) {
      if (paths.empty()) row(heading, "none");
      for (const auto& path : paths) write_path(heading, path);
    };
    blank_line();
    sentence("The paper's stages:");
    row("bad vertices", stages.bad_vertices.empty() ? "none" : counted_names(stages.bad_vertices));
    write_path("P", stages.first_path);
    write_paths("S-separator", stages.source_separators);
    write_paths("T-separator", stages.target_separators);
    write_path("P0", stages.second_path);
    write_paths("extra", stages.extra_separators);
    write_path("answer", stages.result.path);
  }

  void write_table(const std::vector<Route>& routes, std::optional<std::size_t> best) {
    constexpr std::size_t most_names = 3;
    std::vector<std::vector<std::string>> rows{
        {"route", "length", "longer", "harm", "share", "cuts off"}};
    const std::vector<std::size_t> shown = select_routes(routes, best);
    if (report_.simulator()) rows[0].insert(rows[0].end() - 1, {"low", "together"});
    for (const std::size_t place : shown) {
      const Route& route = routes[place];
      const std::string excess = Figures::excess(route.length, routes[0].length);
      rows.push_back(
          {std::to_string(place + 1), figures_.length(route.length),
           excess.find('%') == std::string::npos ? "" : excess.substr(0, excess.find(' ')),
           figures_.demand(route.harm), figures_.share(route.harm),
           route.cut_off.empty() ? "nobody" : figures_.list(route.cut_off, most_names)});
      if (!report_.simulator()) continue;
      const Confirmation confirmed = figures_.consequences(route)->confirmed.value();
      rows.back().insert(rows.back().end() - 1,
                         {detail::low_cell(report_, confirmed),
                          confirmed.failure.empty() ? figures_.demand(confirmed.total_harm) : ""});
    }
    table(rows);
    if (shown.size() < routes.size())
      sentence(
          "These are " + std::to_string(shown.size()) + " of " + std::to_string(routes.size()) +
          " routes. " + detail::setting("json", "true").text(report_.terms()) + " lists all, and " +
          detail::setting("draw", "routes.html").text(report_.terms()) + " shows them on a map.");
  }

  const Report& report_;
  Figures figures_;
  bool tells_harm_;
};

template <class Subject>
std::string write_text(const Report& report, const Subject& subject, bool is_a_path) {
  AnswerWriter writer(report, !is_a_path || Figures(report).tells_harm());
  writer.write(subject);
  return std::move(writer).finish();
}

}  // namespace

std::string Report::text(const Answer& answer) const {
  return write_text(*this, answer, true);
}

std::string Report::text(const Verdict& verdict) const {
  return write_text(*this, verdict, !verdict.checked.path.empty() && !verdict.course);
}

}  // namespace nonsep
