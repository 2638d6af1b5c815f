#include "report/command.hpp"

#include <algorithm>

#include "places/places.hpp"
#include "question/stakes.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

/// `check` has no goal and no budget. If nothing else counts harm, it minds the loss of a path's
/// ends even where they are shape points, which the answer does not.
bool would_mind_an_end(const Question& question, const std::vector<Vertex>& path) {
  if (path.empty() || !question.shape_points() || !question.counts_harm()) return false;
  const Question bare = Stakes::without_budget(question).with_goal(Goal::shortest_path);
  return !bare.counts_harm() &&
         std::ranges::any_of(check_path(bare, path).cut_off, [&](Vertex vertex) {
           return (vertex == path.front() || vertex == path.back()) && question.demand(vertex) == 0;
         });
}

}  // namespace

std::string spell_route(const Network& network, std::span<const EdgeId> edges) {
  std::string text;
  for (std::size_t place = 0; place < edges.size(); ++place) {
    // A route between two customers of one edge may leave it and come back.
    if (place == 0 || network.record(edges[place]) != network.record(edges[place - 1]))
      text += (place == 0 ? "" : ",") + std::to_string(network.record(edges[place]));
  }
  return text;
}

std::string command_for(const Report& report, const Work& work) {
  if (report.arguments().empty()) return {};
  const Network& network = report.network();
  Phrase command = "nonsep check " + report.arguments();
  const auto add = [&](const char* option, const std::string& value) {
    command += " " + setting(option, value);
  };
  if (work.path.size() == 1) {
    add("path", csv_field(key_of(network, work.path[0])));
  } else if (!work.path.empty() && !would_mind_an_end(report.question(), work.path)) {
    add("from", key_of(network, work.path.front()));
    add("to", key_of(network, work.path.back()));
    add("route", spell_route(network, work.edges));
  } else if (!work.edges.empty()) {
    std::vector<std::string> records;
    for (const std::size_t record : records_of(network, work.edges))
      records.push_back(std::to_string(record));
    add("edges", spell_choice("record", records));
  }
  for (const Vertex vertex : work.vertices) add("vertices", csv_field(key_of(network, vertex)));
  for (const Spot& dig : work.digs) add("at", spot_name(network, dig));
  return command.text(report.terms());
}

std::string command_for(const Report& report, const Ranking& ranking) {
  if (report.arguments().empty()) return {};
  Phrase command = "nonsep rank " + report.arguments();
  if (ranking.by != RankBy::edge)
    command += " " + setting("by", std::string(to_string(ranking.by)));
  if (ranking.counts_the_low) command += " " + setting("confirm_all", "true");
  return command.text(report.terms());
}

}  // namespace nonsep::detail
