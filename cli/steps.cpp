#include "steps.hpp"

#include <algorithm>
#include <future>

#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/io.hpp"
#include "nonsep/rule_options.hpp"
#include "picture_file.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

bool names_a_file(const Setting& rule) {
  return rule.option == "valves" && !is_choice(rule.value);
}

/// Only the attributes that will be looked at are kept.
ReadOptions reading_for(const Arguments& arguments) {
  ReadOptions reading = arguments.reading;
  reading.shapes =
      !arguments.pictures.empty() || !arguments.course.empty() || !arguments.nodes.empty() ||
      !arguments.demand.empty() || !arguments.digs.empty() || !arguments.supplies.empty() ||
      arguments.command == explore || std::ranges::any_of(arguments.rules, names_a_file);
  if (arguments.command == explore ||
      (arguments.command == check && arguments.csv && arguments.nodes.empty()) ||
      std::ranges::count(arguments.pictures, "geojson", picture_format) > 0)
    return reading;
  std::vector<std::string>& kept = reading.attributes.emplace(edge_name_attributes());
  kept.push_back(arguments.demand);
  if (reading.shapes || arguments.command == rank)
    std::ranges::move(edge_kind_attributes(), std::back_inserter(kept));
  kept.insert(kept.end(), {"feature", "osmid"});
  for (const std::string& place : arguments.digs) kept.push_back(place.substr(0, place.find('=')));
  for (const auto* choices : {&arguments.avoid, &arguments.closed}) {
    for (const EdgeChoice& choice : *choices) kept.push_back(choice.attribute);
  }
  std::ranges::move(attributes_for(arguments.rules), std::back_inserter(kept));
  if (arguments.edges) kept.push_back(arguments.edges->attribute);
  return reading;
}

Layers read_layers(const Arguments& arguments) {
  const std::string& encoding = arguments.reading.encoding;
  Layers layers;
  if (!arguments.nodes.empty()) layers.nodes = read_vertex_table(arguments.nodes, encoding);
  for (const std::string& path : arguments.supplies)
    layers.supplies.push_back(read_supply_table(path, encoding));
  for (const Setting& rule : arguments.rules) {
    if (names_a_file(rule) && !layers.valves) {
      layers.valves = read_valve_table(rule.value, encoding);
    } else {
      layers.rules.push_back(rule);
    }
  }
  return layers;
}

/// Edges are closed before anything is attached to them.
Network with_tables(const Arguments& arguments, const Network& network, Layers layers) {
  if (arguments.nodes.empty() && arguments.demand.empty() && arguments.supplies.empty() &&
      arguments.skipped_supplies.empty() && arguments.avoid.empty() && arguments.closed.empty())
    return network;
  Scenario scenario{.demand = arguments.demand,
                    .missing_demand = arguments.missing_demand,
                    .decimal = arguments.reading.decimal,
                    .avoided = choose_edges(network, "--avoid", arguments.avoid),
                    .closed_where = arguments.closed,
                    .skipped_supplies = arguments.skipped_supplies,
                    .link_columns = arguments.link_columns,
                    .reach = arguments.reach};
  scenario.nodes = std::move(layers.nodes);
  scenario.supply_tables = std::move(layers.supplies);
  return with_scenario(network, scenario);
}

/// These come after the layers, which may give the labels and places that name them.
Network with_named_supplies(const Arguments& arguments, const Network& network,
                            std::vector<Message>& notes) {
  if (!arguments.supply) return network;
  VertexList list = parse_vertices(*arguments.supply, "--supply", network);
  if (list.vertices.empty()) throw InputError("--supply is empty; name the supplies, as in A,B");
  if (!arguments.supplies.empty())
    std::ranges::copy(network.question().supplies(), std::back_inserter(list.vertices));
  notes = std::move(list.notes);
  return with_scenario(network, {.supplies = std::move(list.vertices)});
}

}  // namespace

Network with_layers(const Arguments& arguments, const Network& network, Layers layers,
                    std::vector<Message>& notes) {
  return with_named_supplies(arguments, with_tables(arguments, network, std::move(layers)), notes);
}

void with_files(const Arguments& arguments, const FileUser& use) {
  // The layers are often as large as the network, so they are read beside it.
  const bool has_files =
      !arguments.nodes.empty() || std::ranges::any_of(arguments.rules, names_a_file);
  std::future<Layers> reading =
      std::async(has_files && arguments.file != "-" && ThreadLimit::current() != 1
                     ? std::launch::async | std::launch::deferred
                     : std::launch::deferred,
                 [&] {
                   const ThreadLimit alone(1);
                   return read_layers(arguments);
                 });
  Network network = read(arguments.file, reading_for(arguments));
  try {
    use(network, reading.get());
  } catch (const InputError& error) {
    const Terms terms{flag_terms().setting,
                      [&](Vertex vertex) { return quote(network.name(vertex)); }};
    Message message = error.message();
    message.problem = message.problem.text(terms);
    message.remedy = message.remedy.text(terms);
    throw InputError(std::move(message));
  }
}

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
  std::optional<Network> loaded;
  with_files(arguments, [&](Network& own, Layers layers) {
    Rules rules{.valve_table = std::exchange(layers.valves, {}),
                .link_columns = arguments.link_columns,
                .reach = arguments.reach};
    const std::vector<Setting> settings = layers.rules;
    own = with_layers(arguments, own, std::move(layers), notes);
    loaded = arguments.rules.empty()
                 ? own
                 : with_rules(
                       own, parse_rules(own, settings, notes, arguments.reading, std::move(rules)));
  });
  const Network& network = loaded.value();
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
  report.set_arguments(scenario_words(arguments));
  return report;
}

std::pair<Vertex, Vertex> find_pair(const Arguments& arguments, const Network& network,
                                    std::vector<Message>& notes) {
  const Origin& origin = network.origin();
  if (!arguments.from || !arguments.to) {
    if (origin.pair) return *origin.pair;
    throw InputError(
        Message{"the file names no pair of vertices", "give --from S and --to T", {}, origin.file});
  }
  const auto find = [&](const char* option, const std::string& name) {
    try {
      return network.find(name, notes);
    } catch (const InputError& error) {
      throw located(error, origin.file + ": " + option, flag_terms());
    }
  };
  const Vertex source = find("--from", *arguments.from);
  return {source, find("--to", *arguments.to)};
}

std::string typed_without(const Arguments& arguments, const std::set<std::string>& options) {
  const std::vector<std::string>& words = arguments.words;
  std::string text;
  for (std::size_t place = 1; place < words.size(); ++place) {
    const std::string& word = words[place];
    const bool is_option = word.starts_with('-') && word.size() > 1;
    if (word == "--") {  // which would leave no room for more options
      text +=
          " " + shell_word((arguments.file.starts_with('-') && arguments.file != "-" ? "./" : "") +
                           arguments.file);
      break;
    }
    const std::string option = !is_option               ? ""
                               : word.starts_with("--") ? word.substr(0, word.find('='))
                                                        : word.substr(0, 2);
    const bool has_value = word == option && arguments.options_with_values.contains(option) &&
                           place + 1 < words.size();
    if (!options.contains(option))
      text += " " + shell_word(word) + (has_value ? " " + shell_word(words[place + 1]) : "");
    place += has_value ? 1 : 0;
  }
  return text;
}

std::string scenario_words(const Arguments& arguments, std::set<std::string> left_out) {
  left_out.insert({"--from",        "--to",         "--route",
                   "--path",        "--path-file",  "--course",
                   "--at",          "--vertices",   "--edges",
                   "--least-harm",  "--max-harm",   "--method",
                   "--heap",        "--time-limit", "--memory-limit",
                   "--progress",    "--by",         "--top",
                   "--confirm-all", "--json",       "--csv",
                   "--length-only", "--explain",    "--draw",
                   "--export",      "-o",           "--output",
                   "--no-open",     "--port",       "--tiles",
                   "--tile-credit", "--pairs",      "--defects"});
  if (arguments.confirm_all) left_out.insert("--confirm");
  if (!arguments.confirm) left_out.insert("--hours");
  return typed_without(arguments, left_out).substr(1) + (arguments.confirm_all ? " --confirm" : "");
}

std::string least_harm_command(const Arguments& arguments, const Result& result) {
  if (!has_only_harmful_routes(result)) return {};
  return (arguments.command == batch ? "nonsep batch" : "nonsep solve") +
         typed_without(arguments, {"--max-harm", "--method", "--heap", "--least-harm"}) +
         " --least-harm";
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
