#include "arguments.hpp"

#include <algorithm>
#include <sstream>

#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/generate.hpp"
#include "nonsep/io.hpp"
#include "nonsep/version.hpp"
#include "option_group.hpp"
#include "output_file.hpp"
#include "picture_file.hpp"
#include "reading_options.hpp"
#include "slips.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

void add_pair(CLI::App* command, Arguments& arguments) {
  Group group(command, "Options");
  auto* from = group.text("--from", "S", arguments.from,
                          "The source: an id, a label, \"STREET & STREET\", or @LON,LAT");
  auto* to = group.text("--to", "T", arguments.to,
                        "The target; a counted list may give both in its last line");
  from->needs(to);
  to->needs(from);
}

void add_progress(CLI::App* command, Arguments& arguments) {
  Group(command, "Output")
      .flag("--progress", arguments.progress,
            "Report progress, also where standard error is no terminal");
}

void add_time_limit(CLI::App* command, Options& search, const char* help) {
  Group(command, "Searching")
      .option("--time-limit", "SECONDS", help, [&search](const std::string& value) {
        search.time_limit = parse_number<double>(value);
        if (search.time_limit >= 0.0) return;
        throw InputError("--time-limit is " + quote(value) + "; give 0 or more seconds");
      });
}

void add_limits(CLI::App* command, Arguments& arguments) {
  add_time_limit(command, arguments.search,
                 "For each query; then report the best path and a lower bound");
  add_progress(command, arguments);
  Group(command, "Searching")
      .count("--memory-limit", "MIB", arguments.search.memory_limit, {0, 1 << 17},
             "For the labels and tables of each query (default 1024)", 1 << 20);
}

void add_shape_points(CLI::App* command, Arguments& arguments) {
  Group(command, "Options")
      .flag("--shape-points", arguments.shape_points,
            "Vertices with exactly two edges, other than S and T, need not stay connected");
}

void add_budget(CLI::App* command, Arguments& arguments) {
  Group(command, "Options")
      .option("--max-harm", "H", "The most demand that a route may cut off, or its share, as in 2%",
              [&arguments](std::string value) {
                arguments.max_harm_is_percent = value.size() > 1 && value.ends_with('%');
                if (arguments.max_harm_is_percent) value.pop_back();
                arguments.max_harm = parse_amount(
                    "--max-harm", value, "give a number that is 0 or more, or a share such as 2%");
              });
}

void add_goals(CLI::App* command, Arguments& arguments) {
  Group(command, "Options")
      .flag("--least-harm", arguments.least_harm,
            "The shortest of the routes that cut off least demand");
  add_budget(command, arguments);
}

void add_method(CLI::App* command, Arguments& arguments, std::span<const Method> offered) {
  std::vector<std::pair<std::string, Method>> methods;
  for (const Method method : offered) methods.emplace_back(to_string(method), method);
  Group(command, "Searching")
      .choice("--method", arguments.search.method, methods,
              "auto chooses, and lets label and border take turns");
}

void add_search(CLI::App* command, Arguments& arguments) {
  Options& search = arguments.search;
  add_shape_points(command, arguments);
  add_method(command, arguments, all_methods);
  Group group(command, "Searching");
  group.choice<Heap>("--heap", search.heap,
                     {{"array", Heap::array}, {"fibonacci", Heap::fibonacci}},
                     "For paper and incremental (default array)");
  add_limits(command, arguments);
}

CLI::Option* add_json(CLI::App* command, Arguments& arguments) {
  return Group(command, "Output").flag("--json", arguments.json, "Print JSON");
}

CLI::Option* add_json_or_length(CLI::App* command, Arguments& arguments) {
  return Group(command, "Output")
      .flag("--length-only", arguments.length_only,
            "Print only the length, or -1 if there is no path")
      ->excludes(add_json(command, arguments));
}

void add_picture(CLI::App* command, Arguments& arguments) {
  Group(command, "Output")
      .repeated(
          "--draw", "OUT",
          "Draw the answer as .svg, .png, .html, .geojson or .dot; give it again for more files",
          [&](const std::string& path) {
            picture_format(path);  // fails now rather than after the search
            arguments.pictures.push_back(path);
          });
}

void add_output(CLI::App* command, Arguments& arguments) {
  Group(command, "Output")
      .text("-o,--output", "OUT", arguments.output, "Write to this file, whole or not at all");
}

void add_confirming(CLI::App* command, Arguments& arguments) {
  Group group(command, "Confirming in EPANET");
  group.flag("--confirm", arguments.confirm,
             "Run the model with the outage and without, and tell who loses pressure");
  group.option("--min-pressure", "P",
               "In metres, or as 20psi; by default the model's required pressure, or else 14.06",
               [&arguments](const std::string& value) {
                 arguments.hydraulics.min_pressure = parse_pressure(value);
               });
  group.option("--hours", "A-B",
               "A window of the model's run, with the outage from A on; by default its start",
               [&arguments](const std::string& value) {
                 arguments.hydraulics.hours = parse_hours(value);
                 arguments.has_hours = true;
               });
}

void add_export(CLI::App* command, Arguments& arguments) {
  add_confirming(command, arguments);
  Group(command, "Confirming in EPANET")
      .text("--export", "OUT.inp", arguments.exported, "Write the model with the outage in place");
}

void add_exploring(CLI::App* command, Arguments& arguments) {
  Group group(command, "Options");
  group.flag("--no-open", arguments.no_open, "Only print the address");
  group.count("--port", "N", arguments.port, {0, UINT16_MAX},
              "On 127.0.0.1; a free one unless given");
  auto* tiles = group.text("--tiles", "URL", arguments.tiles,
                           "A background map, as https://host/{z}/{x}/{y}.png");
  auto* credit =
      group.text("--tile-credit", "TEXT", arguments.tile_credit, "Whom to credit for it");
  credit->needs(tiles);
  add_shape_points(command, arguments);
  add_limits(command, arguments);
  add_confirming(command, arguments);
  add_network(command, arguments);
}

void add_ranking(CLI::App* command, Arguments& arguments) {
  Group group(command, "Options");
  std::vector<std::pair<std::string, RankBy>> kinds;
  for (const RankBy by : {RankBy::edge, RankBy::segment, RankBy::vertex, RankBy::valve})
    kinds.emplace_back(to_string(by), by);
  group.choice("--by", arguments.rank_by, kinds,
               "Whole edges (the default), single segments or vertices by their harm, or valves by "
               "what their failure adds");
  add_time_limit(command, arguments.search,
                 "Lets a ranking run for so long that would else be refused as too slow");
  add_progress(command, arguments);
  group.count("--top", "N", arguments.top, {1, max_graph_size},
              "Only the worst N; unless given, 10 in the table and all in JSON and CSV");
  add_shape_points(command, arguments);
  Group(command, "Output")
      .flag("--csv", arguments.csv, "Print CSV")
      ->excludes(add_json(command, arguments));
  add_output(command, arguments);
  add_picture(command, arguments);
  add_confirming(command, arguments);
  Group(command, "Confirming in EPANET")
      .flag("--confirm-all", arguments.confirm_all,
            "Run every row, and rank by the harm and the low together");
  add_network(command, arguments);
}

void add_aids(CLI::App& app, Arguments& arguments) {
  const auto add = [&](const char* name, Exit (*run)(const Arguments&), const char* help) {
    return app.add_subcommand(name, help)->callback([&arguments, run] { arguments.command = run; });
  };
  add("examples", examples, "Write the manual's example files")
      ->add_option("FOLDER", arguments.file, "Where to; 'examples' unless given")
      ->type_name("");
  add("completion", completion, "Print the script that completes commands and options")
      ->add_option("SHELL", arguments.file, "bash or zsh")
      ->required()
      ->type_name("");
  app.add_subcommand("help", "Show this, or the options of a command");
}

void add_commands(CLI::App& app, Arguments& arguments) {
  const auto add = [&](const char* name, Exit (*run)(const Arguments&), const char* help) {
    CLI::App* const command = app.add_subcommand(name, help);
    Group(command, "Options")
        .count("--threads", "N", arguments.threads, {1, 1024},
               "The most to use, also for reading and indexing; one per core unless given");
    return command->callback([&arguments, run] { arguments.command = run; });
  };

  add_exploring(add("explore", explore, "Open the network on a map in the browser, and ask there"),
                arguments);
  add_ranking(
      add("rank", rank, "List the edges, vertices or valves whose failure would do most harm"),
      arguments);

  CLI::App* command =
      add("solve", solve, "Find the shortest safe path, or the route that does least harm");
  add_pair(command, arguments);
  add_goals(command, arguments);
  add_json_or_length(command, arguments)
      ->excludes(Group(command, "Output")
                     .flag("--explain", arguments.explain,
                           "Show the plain shortest path and what it would cut off, and the "
                           "paper's stages"));
  add_picture(command, arguments);
  add_search(command, arguments);
  add_export(command, arguments);
  add_network(command, arguments);

  command =
      add("tradeoff", tradeoff, "List every route that no other beats in both length and harm");
  add_pair(command, arguments);
  add_budget(command, arguments);
  add_shape_points(command, arguments);
  add_json(command, arguments);
  add_picture(command, arguments);
  add_method(command, arguments, std::array{Method::automatic, Method::label, Method::border});
  add_limits(command, arguments);
  add_export(command, arguments);
  add_network(command, arguments);

  command =
      add("exists", exists, "Decide whether there is any safe path, or any route within a budget");
  add_pair(command, arguments);
  add_budget(command, arguments);
  add_json(command, arguments);
  add_search(command, arguments);
  add_network(command, arguments);

  command = add("batch", batch, "Solve many pairs on one index");
  Group batch_group(command, "Options");
  batch_group.text("--pairs", "FILE", arguments.pairs, "Two names a line")->required();
  add_goals(command, arguments);
  add_json_or_length(command, arguments);
  add_output(command, arguments);
  add_search(command, arguments);
  add_network(command, arguments);

  command = add("check", check, "Find who is cut off by a path, a dig, or any edges or vertices");
  Group check_group(command, "Options");
  auto* path =
      check_group.text("--path", "A,B,C", arguments.path, "Its vertices, with quotes as in CSV");
  auto* path_file =
      check_group.text("--path-file", "FILE", arguments.path_file, "The same from a file");
  path->excludes(path_file);
  auto* course = check_group
                     .text("--course", "FILE", arguments.course,
                           "A GPX, KML or GeoJSON line, to be matched to the network")
                     ->excludes(path, path_file);
  check_group
      .texts("--at", "PLACE", arguments.digs,
             "Dig at @X,Y on the nearest pipe, or in the middle of a named one, and shut only the "
             "segment there")
      ->excludes(path, path_file, course);
  check_group
      .texts("--vertices", "A,B", arguments.vertices_out, "Take out buses, junctions or supplies")
      ->excludes(path, path_file, course);
  check_group
      .option("--edges", "3,7,9", "Records in place of a path, or ATTR=V1,V2",
              [&arguments](const std::string& value) {
                arguments.edges_are_bare = value.find('=') == std::string::npos;
                arguments.edges =
                    parse_edge_choice(arguments.edges_are_bare ? "record=" + value : value);
              })
      ->excludes(path, path_file, course);
  add_pair(command, arguments);
  auto* route = check_group.option(
      "--route", "3,7,9", "The records of a route from S to T, in order",
      [&arguments](const std::string& value) { arguments.route = parse_route(value); });
  route->needs("--from")->excludes("--path", "--path-file", "--course", "--at", "--vertices",
                                   "--edges");
  command->get_option("--from")->needs(route);
  add_shape_points(command, arguments);
  Group(command, "Output")
      .flag("--csv", arguments.csv, "Print the customers to warn, with their own columns")
      ->excludes(add_json(command, arguments));
  add_output(command, arguments);
  add_picture(command, arguments);
  add_export(command, arguments);
  add_network(command, arguments);

  command = add("info", info, "Show how a file was read, and whether its graph is chordal");
  Group(command, "Output")
      .text("--defects", "OUT", arguments.defects,
            "Write near misses, islands, and doubtful valves and customers as GeoJSON");
  add_json(command, arguments);
  add_picture(command, arguments);
  add_network(command, arguments);

  command = add("reduce", reduce,
                "Turn a CNF formula into a graph that has a safe path if it is satisfiable");
  command->add_option("FORMULA", arguments.file, "DIMACS CNF, or - for standard input")
      ->required()
      ->type_name("");
  Group reduce_group(command, "Options");
  reduce_group.flag("--solve", arguments.solve, "Find a safe path and print its assignment")
      ->excludes(reduce_group.text("--path", "A,B,C", arguments.path,
                                   "Print the assignment of this safe path"));
  add_json(command, arguments);
  add_output(command, arguments);
  add_limits(command, arguments);

  command = add("generate", generate, "Write a chordal test graph as a counted list");
  std::string choices;
  for (const Family& family : families()) {
    choices.append(choices.empty() ? "" : "\n")
        .append(family.name)
        .append(": ")
        .append(family.description);
  }
  command->add_option("FAMILY", arguments.family, choices)->required()->type_name("");
  Group generate_group(command, "Options");
  generate_group.count("--vertices", "N", arguments.vertices, {3, max_graph_size}, "How many")
      ->required();
  generate_group.count("--seed", "K", arguments.seed, {0, UINT64_MAX},
                       "The same seed gives the same graph (default 1)");
  add_output(command, arguments);
}

/// What follows from the command, and what no single option can check.
void complete(Arguments& arguments) {
  const auto command = arguments.command;
  if (arguments.missing_demand && arguments.nodes.empty() && arguments.demand.empty())
    throw InputError("--missing-demand has nothing to fill in; give --nodes or --demand too");
  arguments.confirm = arguments.confirm || arguments.confirm_all;
  if (command != explore && !arguments.confirm &&
      (arguments.hydraulics.min_pressure || (arguments.has_hours && arguments.exported.empty())))
    throw InputError(std::string(arguments.hydraulics.min_pressure ? "--min-pressure" : "--hours") +
                     " is about a run of the model; give --confirm too");
  if (arguments.confirm && arguments.length_only)
    throw InputError("--length-only has no place for what --confirm finds; leave one out");
  if (arguments.exported == "-")
    throw InputError("--export needs a file; name one, as in outage.inp");
  arguments.reading.keeps_model =
      arguments.confirm || !arguments.exported.empty() || command == explore;
  arguments.reading.needs_lengths =
      command != exists && command != check && command != info && command != rank;
  arguments.reading.needs_graph_choice = command != info;
  std::vector<std::string> inputs{arguments.file, arguments.pairs, arguments.nodes,
                                  arguments.course, arguments.path_file.value_or("")};
  for (const auto& [option, value] : arguments.rules) {
    if (option == "valves") inputs.push_back(value);
  }
  inputs.insert(inputs.end(), arguments.supplies.begin(), arguments.supplies.end());
  for (std::string& input : inputs) input = split_layer(input).first;
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) {
    throw InputError("two inputs cannot both be standard input; give one as a file");
  }
  std::vector<std::string> outputs = arguments.pictures;
  for (const std::string& output : {arguments.output, arguments.defects, arguments.exported}) {
    if (!output.empty()) outputs.push_back(output);
  }
  for (const std::string& output : outputs) {
    refuse_overwriting(output, inputs);
    require_folder_for(output);
  }
  if (arguments.progress) StatusLine::show_everywhere();
}

}  // namespace

Arguments parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  arguments.words.assign(words + 1, words + count);
  CLI::App app(
      "Finds the shortest path between two vertices that is safe: all its edges can be removed at\n"
      "once, and the rest of the network stays connected. Where there is none, it finds the route\n"
      "that does least harm, and who is cut off.",
      "nonsep");
  app.footer("Exit status: 0 yes, 1 no, 2 bad input or usage, 3 stopped by a limit.");
  app.set_version_flag(
      "--version",
      "nonsep " + std::string(version) +
          (has_sat_stage() ? "\nSAT stage: yes (CaDiCaL)"
                           : "\nSAT stage: no (install libcadical-dev and build again)"));
  app.require_subcommand(0, 1);
  add_commands(app, arguments);
  add_aids(app, arguments);
  std::vector<std::string> typed = arguments.words;
  if (!typed.empty() && typed[0] == "help") {
    typed.erase(typed.begin());
    if (!typed.empty()) refuse_slips(app, typed);
    typed.emplace_back("--help");
  }
  try {
    app.parse(std::vector(typed.rbegin(), typed.rend()));
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print(text.str());
    return {};
  } catch (const CLI::Error& error) {
    refuse_slips(app, typed);
    const auto commands = app.get_subcommands();
    throw InputError(std::string(error.what()) + "; see `nonsep " +
                     (commands.empty() ? "" : commands[0]->get_name() + " ") + "--help`");
  }
  if (arguments.command == nullptr) {
    throw InputError(
        "give a command, as in `nonsep explore FILE` or `nonsep solve FILE --from S --to T`; see "
        "`nonsep help`");
  }
  for (const CLI::Option* option : app.get_subcommands()[0]->get_options()) {
    if (option->get_items_expected_max() == 0) continue;
    for (const std::string& name : option->get_lnames())
      arguments.options_with_values.insert("--" + name);
    for (const std::string& name : option->get_snames())
      arguments.options_with_values.insert("-" + name);
  }
  complete(arguments);
  return arguments;
}

}  // namespace nonsep::cli
