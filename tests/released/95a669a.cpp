// Uses every name that the C++ interface gained at 95a669a, and opens what it stored.
#include <fstream>
#include <iostream>
#include <sstream>

#include "nonsep/batch.hpp"
#include "nonsep/generate.hpp"
#include "nonsep/io.hpp"
#include "nonsep/message.hpp"
#include "nonsep/network.hpp"
#include "nonsep/network_builder.hpp"
#include "nonsep/nonsep.hpp"
#include "nonsep/question.hpp"
#include "nonsep/read_options.hpp"
#include "nonsep/report.hpp"
#include "nonsep/scenario.hpp"

namespace {

using namespace nonsep;
using Ids = std::vector<std::uint32_t>;
using Names = std::vector<std::string>;

int failures = 0;

void expect(bool holds, int line) {
  if (!holds) std::cerr << "line " << line << " fails\n";
  failures += holds ? 0 : 1;
}
#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

std::filesystem::path file(const char* name) {
  return std::filesystem::path(__FILE__).parent_path() / "95a669a" / name;
}

bool has(const std::string& text, const char* part) {
  return text.find(part) != std::string::npos;
}

void look_into(const Network& water) {
  const Origin& origin = water.origin();
  EXPECT(origin.format == "epanet" && origin.records == 7 && origin.weight == "length");
  EXPECT(origin.length_unit == "m" && origin.demand_unit == "L/s" && !origin.pair);
  EXPECT(origin.opposite_pairs + origin.unequal_pairs == 0 && has(origin.file, "water.inp"));
  EXPECT(origin.crs.empty() && origin.credit.empty() && !origin.numeric_attributes.empty());
  std::vector<Message> notes;
  EXPECT(water.find("B") == 1 && water.find("@150,9", notes) == 1 && notes.size() == 1);
  EXPECT(water.id(4) == water.name(4) && !water.has_labels() && water.label(0).empty());
  EXPECT(water.record(2) == 2 && water.edge_of_record(2) == 2 && water.edge_name(2) == "P3");
  EXPECT(!water.vertex_attributes().empty() && water.vertex_attribute(4, "type") == "reservoir");
  EXPECT(!water.edge_attributes().empty() && water.edge_attribute(5, "tag") == "old");
  EXPECT(water.coordinates() == Coordinates::planar && water.position(1) == Point{150, 10});
  EXPECT(water.shape(5).size() == 3 && water.unweighted().graph().edge(5).length == 1);
  const Question& question = water;
  EXPECT(question.supplies() == Ids{4} && question.closed() == Ids{6} && !water.notes().empty());
  EXPECT(question.demand(1) == 2.5 && question.total_demand() == 8 && question.has_demand());
  EXPECT(question.counts_harm() && !question.max_harm() && !question.shape_points());
  EXPECT(question.goal() == Goal::shortest_path && question.avoided().empty());
  EXPECT(!chordality(water).chordal && shortest_path(water, "A", "C").status == Status::none);
  EXPECT(shortest_path(water, 0, 2).reason.kind == Reason::Kind::too_harmful);
}

void search(const Network& water) {
  const Question& question = water.question();
  const Solution least = least_harm(question, 0, 2);
  verify(question.with_goal(Goal::least_harm), 0, 2, least);
  EXPECT(least.harm == Amount(0.5) && least.cut_off == Ids{3} && least.harm_bound == 0.5);
  const auto [path, edges, length, harm, cut_off] = tradeoff(question, 0, 2).routes.at(0);
  EXPECT(path == Ids{0, 1, 2} && edges == Ids{1, 2} && length == 100 && harm == 2.5);
  EXPECT(shortest_path(question.with_max_harm_percent(50), 0, 2).cut_off == cut_off);
  EXPECT(shortest_path(question.with_max_harm(1).with_avoided({0, 3}), 0, 2).status ==
         Status::none);
  EXPECT(least_harm(question.with_avoided({0, 1, 3}), 0, 2).reason.kind == Reason::Kind::avoided);
  EXPECT(unsupplied(question.with_closed({1, 2}).with_supplies({0})) == Ids{1});
  const Question other = question.with_demand({1, 0, 1, 1, 1}).with_shape_points(false);
  const Solver solver(question.with_goal(Goal::least_harm), 0, 2);
  EXPECT(!solver.has_parallel_edges() && solver.question().goal() == Goal::least_harm);
  Query query(solver);
  EXPECT(query.solve(0, 2).length == 170 && query.solve(other, 0, 2).length == 100);
  EXPECT(solve_batch(solver, {{0, 2}}, {}, 2).at(0).harm == 0.5);
  const Outage outage = check_edges(question, edges);
  EXPECT(outage.length == 100 && outage.harm == 2.5 && outage.cut_off == cut_off);
  EXPECT(!check_path(question, path).safe);

  std::size_t delivered = 0;
  const auto answer = [&](Query& /*own*/, std::size_t first, std::size_t end) -> Batch::Delivery {
    return [&delivered, first, end] { delivered += end - first; };
  };
  CancelToken cancel;
  run_batch(solver, {5, answer, nullptr, 2}, cancel);
  EXPECT(delivered == 5);
}

void report_on(const Network& water) {
  const Question question = water.question().with_goal(Goal::least_harm);
  Report report(water, question, Terms{});
  report.add_note({"mind " + Phrase::vertex(1), Phrase::setting("supply", "B")});
  EXPECT(report.notes().back().text(report.terms()) == "mind B; supply=B");
  EXPECT(report.network().id(0) == "A" && report.question().goal() == Goal::least_harm);
  const Answer answer{0,
                      2,
                      least_harm(question, 0, 2),
                      plain_path(Solver(question), question, 0, 2),
                      std::nullopt,
                      Answer::Seconds{1, 2, 3},
                      "",
                      tradeoff(question, 0, 2)};
  EXPECT(has(report.text(answer), "170 m") && has(report.json(answer), "\"harm\": 0.5"));
  EXPECT(has(report.csv_header(), "harm") && has(report.csv_line(answer), "A,C,optimal,170"));
  EXPECT(has(report.json_line(answer), "\"source\": \"A\""));
  EXPECT(has(report.csv_fault("a", "b", {"why"}) + report.json_fault("a", "b", {"why"}), "why"));
  EXPECT(has(report.summary_text(), "epanet") && has(report.summary_json(), "\"records\": 7"));
  const Verdict verdict{CheckedPath::of_path(question, {0, 1, 2}), answer.result, answer.tradeoff};
  EXPECT(verdict.checked.harm == CheckedPath::of_edges(question, {1, 2}).harm);
  EXPECT(has(report.text(verdict), "not safe") && has(report.json(verdict), "\"safe\": false"));
  EXPECT(has(report.picture(answer, "svg", Graphviz()), "<svg"));
  EXPECT(has(report.picture(verdict, "geojson"), "Feature"));
  EXPECT(names_along(water, {1, 2}) == Names{"P2", "P3"} && printable("\x1b") == "\\x1b");
  EXPECT(describe(Reason{}, water.graph()).empty() && has(describe(Limit::time), "time"));
}

void read_and_build() {
  const ReadOptions options{"csv",
                            "UTF-8",
                            "km",
                            false,
                            Opposite::pair,
                            Repeats::keep,
                            Decimal::point,
                            1,
                            "",
                            std::nullopt,
                            "",
                            ',',
                            true,
                            "from",
                            "to",
                            false,
                            false,
                            Names{"km"},
                            true,
                            true,
                            true};
  const Network valley = read(file("valley.csv"), options);
  const VertexTable table = read_vertex_table(file("valley-people.csv"));
  EXPECT(table.names.size() == table.lines.size() && table.vertices.empty() && !table.semicolons);
  EXPECT(table.columns.at(0).first == "demand" && !table.file.empty());
  const EdgeChoice choice = parse_edge_choice("record=0,1");
  EXPECT(choice.attribute == "record" && choice.values == Names{"0", "1"});
  const Scenario scenario{
      table, "demand", 0, Decimal::automatic, Ids{0}, find_edges(valley, choice), {}};
  EXPECT(notes_on(with_scenario(valley, scenario)).empty());
  const VertexList list = parse_vertices("Mill,Farm", "a path", valley);
  EXPECT(list.vertices.size() == 2 && list.notes.empty());
  const Pairs pairs = read_pairs(file("valley-people.csv"), valley);
  EXPECT(pairs.faults.size() == pairs.pairs.size() && pairs.faults.at(1).place == 1);
  try {
    read_vertices(file("valley-people.csv"), valley);
    EXPECT(false);
  } catch (const InputError& error) {
    const auto& [problem, remedy, value, name, line, record] = error.message();
    EXPECT(!problem.parts().empty() && !remedy.empty() && has(name, "people") && line == 1);
    EXPECT(!record && has(error.message().located_text(), quote(value).c_str()));
  }
  EXPECT(format_names().size() >= 26 && read_bytes("a b\n", "text").graph().edge_count() == 1);
  EXPECT(std::is_invocable_v<decltype(read_formula), std::filesystem::path>);
  EXPECT(edge_name_attributes().at(0) == "name");

  NetworkBuilder builder;
  builder.reserve(2);
  const Vertex a = builder.add_vertex("a");
  const Vertex b = builder.add_vertex("b");
  builder.set_vertex_attribute(a, "label", "Alpha");
  builder.set_position(a, {8, 50}, Coordinates::geographic);
  builder.add_edge(a, b, 3);
  builder.set_edge_attribute("name", "Lane");
  builder.set_shape({{8, 50}, {9, 50}});
  builder.set_units("m", "people");
  builder.set_crs("EPSG:4326");
  const Network built = std::move(builder).build();
  EXPECT(built.name(a) == "Alpha" && built.edge_name(0) == "Lane");
  EXPECT(find_end_columns({"to", "from"})->first == 1 && names_a_way("osmid"));
  EXPECT(is_placeholder("NA") && find_look_alikes({"Mill", "mill"}).has_value());
  const Instance instance = generate(families()[0].name, 20, 1);
  EXPECT(shortest_path(instance.graph, instance.source, instance.target).length.has_value());
}

}  // namespace

int main() try {
  const Network water = read(file("water.inp"));
  std::ostringstream stored;
  stored << std::ifstream(file("water.bytes"), std::ios::binary).rdbuf();
  for (const Network& network :
       {water, Network::from_bytes(water.to_bytes()), Network::from_bytes(stored.str())}) {
    look_into(network);
    search(network);
    report_on(network);
  }
  read_and_build();
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
