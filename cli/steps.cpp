#include "steps.hpp"

#include <algorithm>

#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/io.hpp"
#include "picture_file.hpp"
#include "rules.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

/// Only the attributes that will be looked at are kept.
ReadOptions reading_for(const Arguments& arguments) {
  ReadOptions reading = arguments.reading;
  reading.shapes =
      !arguments.picture.empty() || !std::ranges::all_of(arguments.valves, is_edge_choice);
  if (!arguments.picture.empty() && picture_format(arguments.picture) == "geojson") return reading;
  std::vector<std::string>& kept = reading.attributes.emplace(edge_name_attributes());
  kept.push_back(arguments.demand);
  for (const auto* choices : {&arguments.avoid, &arguments.closed}) {
    for (const EdgeChoice& choice : *choices) kept.push_back(choice.attribute);
  }
  for (const auto* values : {&arguments.valves, &arguments.one_way, &arguments.restore}) {
    for (const std::string& value : *values) {
      if (is_edge_choice(value)) kept.push_back(parse_edge_choice(value).attribute);
    }
  }
  if (arguments.edges) kept.push_back(arguments.edges->attribute);
  return reading;
}

Network with_nodes(const Arguments& arguments, const Network& network) {
  if (arguments.nodes.empty() && arguments.demand.empty()) return network;
  Scenario scenario{.demand = arguments.demand,
                    .missing_demand = arguments.missing_demand,
                    .decimal = arguments.reading.decimal};
  if (!arguments.nodes.empty())
    scenario.nodes = read_vertex_table(arguments.nodes, arguments.reading.encoding);
  return with_scenario(network, scenario);
}

/// The table comes first, since it may give the labels and places that name the supplies.
Network with_stakes(const Arguments& arguments, const Network& network,
                    std::vector<Message>& notes) {
  if (!arguments.supply && arguments.avoid.empty() && arguments.closed.empty()) return network;
  Scenario scenario{.avoided = choose_edges(network, "--avoid", arguments.avoid),
                    .closed = choose_edges(network, "--closed", arguments.closed)};
  if (arguments.supply) {
    VertexList list = parse_vertices(*arguments.supply, "--supply", network);
    if (list.vertices.empty()) throw InputError("--supply is empty; name the supplies, as in A,B");
    scenario.supplies = std::move(list.vertices);
    notes = std::move(list.notes);
  }
  return with_scenario(network, scenario);
}

Network load_network(const Arguments& arguments, std::vector<Message>& notes) {
  const Network network = read(arguments.file, reading_for(arguments));
  try {
    return with_given_rules(arguments,
                            with_stakes(arguments, with_nodes(arguments, network), notes), notes);
  } catch (const InputError& error) {
    const Terms terms{flag_terms().setting,
                      [&](Vertex vertex) { return quote(network.name(vertex)); }};
    Message message = error.message();
    message.problem = message.problem.text(terms);
    message.remedy = message.remedy.text(terms);
    throw InputError(std::move(message));
  }
}

}  // namespace

std::vector<EdgeId> choose_edges(const Network& network, const char* option,
                                 const std::vector<EdgeChoice>& choices) try {
  std::vector<EdgeId> edges;
  for (const EdgeChoice& choice : choices) {
    const std::vector<EdgeId> more = find_edges(network, choice);
    edges.insert(edges.end(), more.begin(), more.end());
  }
  return edges;
} catch (const InputError& error) {
  throw located(error, network.origin().file + ": " + option, flag_terms());
}

Report load(const Arguments& arguments, Goal goal) {
  std::vector<Message> notes;
  const Network network = load_network(arguments, notes);
  Question question = network.question()
                          .with_goal(arguments.least_harm ? Goal::least_harm : goal)
                          .with_shape_points(arguments.shape_points);
  if (arguments.max_harm) {
    question = arguments.max_harm_is_percent
                   ? question.with_max_harm_percent(arguments.max_harm->real())
                   : question.with_max_harm(*arguments.max_harm);
  }
  Report report(network, question, flag_terms());
  for (Message& note : notes) report.add_note(std::move(note));
  return report;
}

std::string least_harm_command(const Arguments& arguments, const Result& result) {
  if (!has_only_harmful_routes(result)) return {};
  std::string command = arguments.command == batch ? "nonsep batch" : "nonsep solve";
  std::string rest;  // after "--", nothing is an option
  for (std::size_t place = 1; place < arguments.words.size(); ++place) {
    const std::string& word = arguments.words[place];
    const std::string option = word.substr(0, word.find('='));
    if (word == "--" || !rest.empty()) {
      rest += " " + shell_word(word);
    } else if (option == "--max-harm" || option == "--method" || option == "--heap") {
      place += option == word ? 1 : 0;
    } else if (option != "--least-harm") {
      command += " " + shell_word(word);
    }
  }
  return command + " --least-harm" + rest;
}

void tell_notes(const Report& report) {
  for (const Message& note : report.notes()) tell("note", note.located_text(report.terms()));
}

void add_notes(Report& report, std::vector<Message> notes) {
  for (Message& note : notes) {
    tell("note", note.text(report.terms()));
    report.add_note(std::move(note));
  }
}

InputError located(const InputError& error, const std::string& place, const Terms& terms) {
  const Message& message = error.message();
  return InputError(
      Message{message.problem.text(terms), message.remedy.text(terms), message.value, place});
}

}  // namespace nonsep::cli
