// Uses every name that the C++ interface gained at 4905f2b, and opens what it stored.
#include <fstream>
#include <iostream>
#include <sstream>

#include "nonsep/nonsep.hpp"

namespace {

using namespace nonsep;
using Ids = std::vector<std::uint32_t>;

int failures = 0;

void expect(bool holds, int line) {
  if (!holds) std::cerr << "line " << line << " fails\n";
  failures += holds ? 0 : 1;
}
#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

std::filesystem::path input(const char* name) {
  return std::filesystem::path(__FILE__).parent_path() / "4905f2b" / name;
}

void use_rules_of_a_question() {
  const Graph ring(4, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 0, 1}});
  const Question question = Question(ring)
                                .with_supplies({0})
                                .with_closed({3})
                                .with_ties({3})
                                .with_valves({{1, 0, "A"}, Valve{.edge = 2, .place = 0.5}})
                                .with_one_way({OneWay{0, false}})
                                .with_round_trips(false);
  EXPECT(question.needs_crew() && question.valves().has_value() && !question.round_trips());
  EXPECT(question.one_way().size() == 1 && question.ties() == Ids{3});
  const Question closing = question.with_closed_junctions({1});
  EXPECT(closing.closes_junctions() && closing.crossings() == Ids{1});
  const Isolation crew = isolate(question, {1});
  EXPECT(crew.valves.size() == 2 && crew.valves[0].valve == 0 && crew.valves[0].is_live);
  EXPECT(crew.ties == Ids{3} && crew.shut == Ids{2} && crew.shut_edges == Ids{1, 2});
  EXPECT(crew.inside == Ids{2} && crew.beyond.empty());
  EXPECT(islands(question).empty());

  const ThreadLimit limit(1);
  EXPECT(ThreadLimit::current() == 1);
  std::vector<Message> notes;
  const Solver solver(question);
  Query query(solver);
  EXPECT(has_only_harmful_routes(ask(query, question, 1, 2, {}, notes, true).result));
  EXPECT(judge_path(question, {1, 2}, notes).checked.harm == 1);
}

void use_a_layer(const Network& network) {
  std::vector<Message> notes;
  const Question& question = network.question();
  const std::vector<EdgeId> edges = find_edges(network, {"name", {"P3"}});
  EXPECT(records_of(network, edges) == std::vector<std::size_t>{2});
  EXPECT(without_customers(network, through_customers(network, {2, 3})) == Ids{2, 3});
  EXPECT(notes_on(network, EdgeChoice{"name", {"P3"}}).empty());
  const Valve valve = question.valves().value_or(std::vector<Valve>()).at(0);
  EXPECT(valve_name(network, valve) == "V1" && !node_of(network, valve));
  const Report report(network, question);
  EXPECT(draw(report, judge_edges(question, edges, notes), "svg").find("K1") != std::string::npos);

  const Ranking ranking = rank(network, question, RankBy::valve, notes);
  const Ranking::Row& row = ranking.rows.at(0);
  EXPECT(ranking.by == RankBy::valve && row.harm == 0 && row.total_harm == 1 && row.valve == 0);
  EXPECT(ranking.edges_of(row).size() == row.edge_count && report.row_name(ranking, row) == "V1");
  EXPECT(report.csv(ranking, 1).starts_with("rank,name,harm,share,cut_off,edges,total_harm"));
  EXPECT(!report.text(ranking).empty() && report.json(ranking, 1).starts_with("{\"valves\""));
  EXPECT(report.picture(ranking, "geojson") != report.summary_picture("geojson"));
}

void use_streets() {
  const Network streets = with_rules(read(input("block.osm")), {.directions = Directions::of_file});
  const Course course = read_course(input("course.geojson"));
  const CourseMatch match = match_course(streets, {course.file, course.points, course.crs});
  EXPECT(match.edges == Ids{1} && match.unmatched.empty() && match.offset < 1);
  std::vector<Message> notes;
  EXPECT(judge_course(streets, streets.question(), course, notes).course.has_value());
  const Caution caution = cautions(streets, streets.question(), {1}).at(0);
  EXPECT(caution.rule == "close_junctions" && caution.setting.option == caution.rule);
  const Island island = islands(streets, streets.question(), {2}).at(0);
  EXPECT(island.vertices.size() == 1 && island.supplies.empty() && island.demand == 1);
  const Explorer explorer({.network = streets, .arguments = "block.osm"});
  EXPECT(explorer.answer("scene", {{"edges", "2"}}).type.starts_with("application/json"));
  explorer.stop();
  EXPECT(!examples().empty());
}

}  // namespace

int main() try {
  use_rules_of_a_question();
  Network pipes = read(input("pipes.geojson"));
  pipes =
      with_scenario(pipes, {.nodes = read_vertex_table(input("homes.csv")), .supplies = Ids{0}});
  pipes = with_rules(pipes, {.valve_table = read_valve_table(input("valves.csv"))});
  use_a_layer(pipes);
  std::ostringstream stored;
  stored << std::ifstream(input("pipes.bytes"), std::ios::binary).rdbuf();
  use_a_layer(Network::from_bytes(stored.str()));
  use_streets();
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
