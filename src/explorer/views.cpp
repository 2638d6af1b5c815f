#include "explorer/views.hpp"

#include "explorer/switches.hpp"
#include "nonsep/commands.hpp"
#include "report/page/page_data.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

Report with_notes(Report report, const std::vector<Message>& notes) {
  for (const Message& note : notes) report.add_note(note);
  return report;
}

}  // namespace

Views::Views(const Explorer::Setup& setup) : setup_(setup) {
  const Network network = with_rules(setup.network, setup.rules);
  start_ = first_parameters(setup, network.question());
  take_rules(arguments_for(setup, Request(start_)), network);
}

void Views::take_rules(const std::string& arguments, const Network& network) {
  const Question question = network.question().with_shape_points(setup_.shape_points);
  ruled_.emplace(Ruled{arguments, with_notes({network, question, setup_.terms}, setup_.notes)});
}

const View& Views::ranking(RankBy by, const CancelToken& cancel) {
  std::optional<View>& kept = ruled_->rankings[static_cast<std::size_t>(by)];
  if (kept) return *kept;
  const Report& report = ruled_->report;
  std::vector<Message> notes;
  Ranking found = rank(report.network(), report.question(), by, notes,
                       {.time_limit = setup_.search.time_limit, .cancel = &cancel});
  found.hint = "nonsep check " + ruled_->arguments;
  const auto shared = std::make_shared<const Ranking>(std::move(found));
  Story story = make_story(report, *shared);
  for (const Message& note : notes)
    story.caveat +=
        (story.caveat.empty() ? "Caution: " : " Caution: ") + note.text(setup_.terms) + ".";
  const std::string option =
      by == RankBy::edge ? "" : list_option(setup_.terms, "by", {std::string(to_string(by))});
  return kept.emplace(View{.report = report,
                           .story = std::move(story),
                           .command = "nonsep rank " + ruled_->arguments + option,
                           .ranking = shared});
}

View Views::outage(const Request& request) {
  const Report& report = ruled_->report;
  const Network& network = report.network();
  std::vector<Message> notes;
  std::string command = "nonsep check " + ruled_->arguments;
  Work work{find_edges(network, {"record", request.all("edges")})};
  if (request.has("edges"))
    command += list_option(setup_.terms, "edges", request.all("edges"), "record");
  for (const std::string& name : request.all("vertices"))
    work.vertices.push_back(network.find(name));
  if (request.has("vertices"))
    command += list_option(setup_.terms, "vertices", request.all("vertices"));
  for (const std::string& place : request.all("at")) {
    work.digs.push_back(find_spot(network, place, notes));
    command += " " + setting("at", place).text(setup_.terms);
  }
  const Verdict verdict = judge(report, std::move(work), notes);
  return {with_notes(report, notes), make_story(report, verdict), command};
}

View Views::routes(Vertex source, Vertex target, const std::string& arguments,
                   const Options& options) {
  const Report& ruled = ruled_->report;
  const Question question = ruled.question().with_goal(Goal::tradeoff);
  if (!ruled_->query) ruled_->query.emplace(Solver(question));
  std::vector<Message> notes;
  const Answer answer = ask(*ruled_->query, question, source, target, options, notes);
  const Report report =
      with_notes(with_notes({ruled.network(), question, setup_.terms}, setup_.notes), notes);
  const Limit limit = answer.result.stopped_by;
  const std::string limited = limit == Limit::none ? ""
                                                   : list_option(setup_.terms, "time_limit",
                                                                 {rounded(*options.time_limit, 3)});
  return {report,
          make_story(report, answer),
          "nonsep tradeoff " + arguments + limited,
          "nonsep solve " + arguments + limited,
          limit,
          *options.time_limit};
}

const View& Views::view(const Request& request, const CancelToken& cancel) {
  std::string key = arguments_for(setup_, request);
  if (ruled_->arguments != key)
    take_rules(key, with_rules(setup_.network, rules_for(setup_, request)));
  const Network& network = ruled_->report.network();
  std::vector<Vertex> ends;
  for (const char* end : {"from", "to"}) {
    if (!request.has(end)) break;
    ends.push_back(network.find(request.text(end)));
    key += " " + setting(end, key_of(network, ends.back())).text(setup_.terms);
  }
  if (ends.size() == 2) {
    Options options = setup_.search;
    options.cancel = &cancel;
    options.time_limit = std::clamp(request.has("seconds") ? request.number("seconds") : 0, 0.0,
                                    options.time_limit.value_or(HUGE_VAL));
    const bool is_known = latest_key_ == key && (latest_->stopped_by == Limit::none ||
                                                 latest_->seconds >= *options.time_limit);
    if (is_known) return *latest_;
    View found = routes(ends[0], ends[1], key, options);
    // A search that was cut short has less to show than the one before it.
    if (found.stopped_by == Limit::cancelled) {
      if (latest_key_ == key) return *latest_;
      found.seconds = 0;
    }
    latest_ = std::move(found);
    latest_key_ = key;
    return *latest_;
  }
  if (ends.empty() && !request.has("edges") && !request.has("vertices") && !request.has("at")) {
    const bool has_valves = ruled_->report.question().valves().has_value();
    const std::string mode = request.text("mode");
    return ranking(mode == "vertex"          ? RankBy::vertex
                   : !has_valves             ? RankBy::edge
                   : request.has("by_valve") ? RankBy::valve
                   : mode == "dig"           ? RankBy::segment
                                             : RankBy::edge,
                   cancel);
  }
  latest_key_.clear();
  if (ends.empty()) return latest_.emplace(outage(request));
  latest_ = ranking(RankBy::edge, cancel);
  latest_->story.ends = std::move(ends);
  return *latest_;
}

}  // namespace nonsep::detail
