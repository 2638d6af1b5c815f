#include "explorer/views.hpp"

#include <map>

#include "nonsep/commands.hpp"
#include "nonsep/io.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

Story ranking_story(const Situation& situation, const Request& request, const Options& options) {
  constexpr std::size_t listed = 10;
  const Report& report = situation.report;
  const std::string mode = request.text("mode");
  const RankBy by = mode == "vertex"              ? RankBy::vertex
                    : !report.question().valves() ? RankBy::edge
                    : request.has("by_valve")     ? RankBy::valve
                    : mode == "dig"               ? RankBy::segment
                                                  : RankBy::edge;
  const bool runs_all = report.simulator() && request.has("confirm_all") && by != RankBy::valve;
  const auto& [ranking, notes] =
      situation.rankings[static_cast<std::size_t>(by)][runs_all ? 1 : 0].made_by([&] {
        std::vector<Message> told;
        Ranking found = rank(report.network(), report.question(), by, told, options);
        found.hint = "nonsep check " + report.arguments();
        if (report.simulator())
          found = runs_all ? confirm_all(report, std::move(found), options)
                           : confirm(report, std::move(found), listed, options);
        return Situation::Ranked{std::move(found), std::move(told)};
      });
  Story story = make_story(report, ranking);
  for (const Message& note : notes) story.caveats.push_back({note.text(report.terms()), true});
  return story;
}

Vertex vertex_in(const Network& network, const std::string& field) {
  const std::vector<Vertex> vertices = parse_vertices(field, "the address", network).vertices;
  if (vertices.size() == 1) return vertices[0];
  throw InputError(Message{quote(field) + " is not one vertex", "give each by itself", field});
}

Work work_in(const Network& network, const Request& request) {
  std::vector<Message> unread;
  Work work{find_edges(network, {"record", request.all("edges")})};
  for (const std::string& name : request.all("vertices"))
    work.vertices.push_back(vertex_in(network, name));
  for (const std::string& place : request.all("at"))
    work.digs.push_back(find_spot(network, place, unread));
  return work;
}

/// The route of the address is judged as it stands, whatever the search has found.
Story route_story(const Report& report, Ends ends, const Request& request,
                  const Searches::Standing& search) {
  std::vector<Message> unread;
  std::optional<Verdict> given;
  if (request.has("route"))
    given = judge(report,
                  route_along(report.network(), ends.u, ends.v, parse_route(request.text("route"))),
                  unread);
  if (!search.answer) return make_story(report, given.value());
  const bool is_at_rest = search.state == "ended" || search.state == "paused";
  Story story = make_story(
      report, report.simulator() && is_at_rest ? confirm(report, *search.answer) : *search.answer);
  if (story.unfinished) story.unfinished->limit = search.limit;
  if (given) choose_route(story, given->checked);
  return story;
}

std::string chip_text(const Report& report, const Setting& setting) {
  const Network& network = report.network();
  const Figures figures(report);
  auto [option, value] = setting;
  std::vector<Message> unread;
  if (option == "at") return "dig: " + figures.dig(find_spot(network, value, unread));
  if (option == "vertices") return "out: " + figures.place(vertex_in(network, value));
  if (option == "crossing") return "crossing: " + figures.place(vertex_in(network, value));
  if (option == "restore" && value.starts_with("record="))
    return "tie: " + figures.edge(find_edges(network, parse_choice(value)).at(0));
  std::ranges::replace(option, '_', ' ');
  return value == "true" ? option : (option == "restore" ? "may open" : option) + ": " + value;
}

}  // namespace

std::optional<Ends> ends_in(const Network& network, const Request& request) {
  if (!request.has("from") || !request.has("to")) return std::nullopt;
  const Vertex source = network.find(request.text("from"));
  return Ends{source, network.find(request.text("to"))};
}

View make_view(std::shared_ptr<const Situation> situation, const Request& request,
               std::optional<Searches::Standing> search, const Options& options) {
  const Report& report = situation->report;
  const Network& network = report.network();
  const Work work = work_in(network, request);
  const bool is_routing =
      request.text("mode") == "route" || request.has("from") || request.has("to");
  if ((is_routing && work != Work()) || (request.has("route") && !search))
    throw InputError(
        Message{"the address has a part of one question, and a part of another", "start over"});
  std::vector<Message> unread;
  Story story = search ? route_story(report, ends_in(network, request).value(), request, *search)
                : is_routing     ? make_story(report)
                : work != Work() ? make_story(report, judge(report, work, unread))
                                 : ranking_story(*situation, request, options);
  if (!search && request.has("from")) story.ends = {network.find(request.text("from"))};
  if (request.has("defects")) story.defects = defects(network);
  return {std::move(situation), std::move(story), std::move(search)};
}

std::vector<View::Chip> chips_for(const Report& report, const Grammar& grammar,
                                  const Request& request) {
  constexpr std::size_t most_names = 20;
  std::vector<View::Chip> chips;
  std::map<std::string, std::size_t> places;
  for (const std::string& record : request.all("edges")) {
    std::string name =
        Figures(report).edge(report.network().edge_of_record(parse_count(record).value()));
    if (places.size() >= most_names && !places.contains(name)) name = "the others";
    const std::size_t place = places.try_emplace(name, chips.size()).first->second;
    if (place == chips.size()) chips.push_back({"out: " + name, {}});
    chips[place].settings.push_back({"edges", record});
  }
  for (View::Chip& chip : chips) {
    if (chip.settings.size() > 1) chip.text += " (" + count_of(chip.settings.size(), "edge") + ")";
  }
  // What it was started with is no news, unless a click could have said it.
  const auto is_standing = [&](const Setting& one) {
    return !is_among(one.option, {"broken", "crossing", "restore"}) &&
           std::ranges::count(grammar.start(), one) > 0;
  };
  Settings settings;
  for (const char* option : {"at", "vertices"}) {
    for (const std::string& value : request.all(option)) settings.push_back({option, value});
  }
  std::ranges::copy_if(
      grammar.settings_in(request), std::back_inserter(settings), [&](const Setting& one) {
        return !is_among(one.option, {"min_pressure", "hours"}) && !is_standing(one) &&
               std::ranges::none_of(grammar.switches(), [&](const Switch& box) {
                 return box.option == one.option &&
                        std::ranges::count(box.on, one) + std::ranges::count(box.off, one) > 0;
               });
      });
  for (const Setting& one : settings) chips.push_back({chip_text(report, one), {one}});
  return chips;
}

}  // namespace nonsep::detail
