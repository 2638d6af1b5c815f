#include "steps.hpp"

#include "commands.hpp"
#include "nonsep/io.hpp"
#include "picture_file.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

std::pair<Vertex, Vertex> find_pair(const Arguments& arguments, Report& report) {
  const Origin& origin = report.network().origin();
  if (!arguments.from || !arguments.to) {
    if (origin.pair) return *origin.pair;
    throw InputError(
        Message{"the file names no pair of vertices", "give --from S and --to T", {}, origin.file});
  }
  const auto find = [&](const char* option, const std::string& name) {
    try {
      std::vector<Message> notes;
      const Vertex vertex = report.network().find(name, notes);
      for (Message& note : notes) {
        tell("note", note.text(report.terms()));
        report.add_note(std::move(note));
      }
      return vertex;
    } catch (const InputError& error) {
      throw located(error, origin.file + ": " + option, flag_terms());
    }
  };
  const Vertex source = find("--from", *arguments.from);
  return {source, find("--to", *arguments.to)};
}

/// Only the attributes that will be looked at are kept.
ReadOptions reading_for(const Arguments& arguments) {
  ReadOptions reading = arguments.reading;
  reading.shapes = !arguments.picture.empty();
  if (reading.shapes && picture_format(arguments.picture) == "geojson") return reading;
  std::vector<std::string>& kept = reading.attributes.emplace(edge_name_attributes());
  kept.push_back(arguments.demand);
  for (const auto* choices : {&arguments.avoid, &arguments.closed}) {
    for (const EdgeChoice& choice : *choices) kept.push_back(choice.attribute);
  }
  if (arguments.edges) kept.push_back(arguments.edges->attribute);
  return reading;
}

Network with_nodes(const Arguments& arguments, const Network& network) try {
  if (arguments.nodes.empty() && arguments.demand.empty()) return network;
  Scenario scenario{.demand = arguments.demand,
                    .missing_demand = arguments.missing_demand,
                    .decimal = arguments.reading.decimal};
  if (!arguments.nodes.empty())
    scenario.nodes = read_vertex_table(arguments.nodes, arguments.reading.encoding);
  return with_scenario(network, scenario);
} catch (const InputError& error) {
  Message message = error.message();
  message.problem = message.problem.text(
      {flag_terms().setting, [&](Vertex vertex) { return quote(network.name(vertex)); }});
  throw InputError(std::move(message));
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
  const Network network = with_stakes(
      arguments, with_nodes(arguments, read(arguments.file, reading_for(arguments))), notes);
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
  using Kind = Reason::Kind;
  if (result.status != Status::none || result.reason.kind == Kind::disconnected ||
      result.reason.kind == Kind::avoided)
    return {};
  std::string command = arguments.command == batch ? "nonsep batch" : "nonsep solve";
  std::string rest;  // after "--", nothing is an option
  for (std::size_t place = 1; place < arguments.words.size(); ++place) {
    const std::string& word = arguments.words[place];
    const std::string option = word.substr(0, word.find('='));
    if (word == "--" || !rest.empty()) {
      rest += " " + shell_word(word);
    } else if (option == "--max-harm" || option == "--method" || option == "--heap") {
      place += option == word ? 1 : 0;
    } else {
      command += " " + shell_word(word);
    }
  }
  return command + " --least-harm" + rest;
}

void tell_notes(const Report& report) {
  for (const Message& note : report.notes()) tell("note", note.located_text(report.terms()));
}

InputError located(const InputError& error, const std::string& place, const Terms& terms) {
  const Message& message = error.message();
  return InputError(
      Message{message.problem.text(terms), message.remedy.text(terms), message.value, place});
}

std::optional<Solution> tradeoff_for_page(const Arguments& arguments, const Solver& solver,
                                          Vertex source, Vertex target) {
  constexpr double default_seconds = 5;
  if (picture_format(arguments.picture) != "html") return std::nullopt;
  const Question question = solver.question().with_goal(Goal::tradeoff).with_max_harm_percent(100);
  const AttendedSearch search({.time_limit = arguments.search.time_limit.value_or(default_seconds),
                               .memory_limit = arguments.search.memory_limit});
  Solution solution = Query(solver).solve(question, source, target, search.options());
  verify(question, source, target, solution);
  return solution;
}

Outcome ask(const Arguments& arguments, Goal goal) {
  const Clock clock;
  Report report = load(arguments, goal);
  tell_notes(report);
  const auto [source, target] = find_pair(arguments, report);
  Answer::Seconds seconds{.read = clock.seconds()};
  const Solver solver = arguments.search.method == Method::automatic
                            ? Solver(report.question(), source, target)
                            : Solver(report.question());
  seconds.index = clock.seconds() - seconds.read;

  Answer answer{source, target};
  try {
    const AttendedSearch search(arguments.search);
    answer.result = Query(solver).solve(source, target, search.options());
  } catch (const InputError& error) {
    throw located(error, report.network().origin().file, report.terms());
  }
  seconds.search = clock.seconds() - seconds.read - seconds.index;
  answer.seconds = seconds;
  answer.hint = least_harm_command(arguments, answer.result);
  verify(report.question(), source, target, answer.result);
  return {report, solver, std::move(answer)};
}

}  // namespace nonsep::cli
