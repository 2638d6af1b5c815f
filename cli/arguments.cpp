#include "arguments.hpp"

#include <algorithm>
#include <sstream>

#include "commands.hpp"
#include "nonsep/generate.hpp"
#include "nonsep/io.hpp"
#include "nonsep/version.hpp"
#include "option_group.hpp"
#include "output_file.hpp"
#include "picture_file.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

void add_table_options(CLI::App* command, ReadOptions& reading) {
  Group group(command, "Reading tables");
  auto* source = group.text("--source-column", "NAME", reading.source_column,
                            "The column of one end point, by name or number");
  auto* target =
      group.text("--target-column", "NAME", reading.target_column, "The column of the other");
  source->needs(target);
  target->needs(source);
  group.choice<std::optional<bool>>("--header", reading.header, {{"yes", true}, {"no", false}},
                                    "Whether there is a header row");
  group.option(
      "--delimiter", "CHARACTER", "What separates the fields; 'tab' for a tab",
      [&reading](const std::string& value) {
        if (value != "tab" &&
            (value.size() != 1 || value == "\"" || value == "\n" || (value[0] & 0x80) != 0)) {
          throw InputError("--delimiter is " + quote(value) + "; give one character, or 'tab'");
        }
        reading.delimiter = value == "tab" ? '\t' : value[0];
      });
  group.flag("--keep-placeholders", reading.keep_placeholders,
             "Names such as NA and NULL are vertices");
  group.flag("--read-comments", reading.read_comments,
             "Lines that start with # or % may be records");
}

void add_network(CLI::App* command, Arguments& arguments) {
  command->add_option("FILE", arguments.file, "The network, or - for standard input")
      ->required()
      ->type_name("");
  ReadOptions& reading = arguments.reading;
  Group group(command, "Reading");
  std::string formats;
  for (const std::string& name : format_names()) formats += (formats.empty() ? "" : ", ") + name;
  group.text("--format", "NAME", reading.format, "Found from the content unless given: " + formats);
  group.text("--weight", "NAME", reading.weight, "The attribute or column that holds the length")
      ->excludes(group.flag("--unweighted", reading.unweighted, "Count 1 for every edge"));
  group.choice<Opposite>("--opposite", reading.opposite,
                         {{"pair", Opposite::pair}, {"keep", Opposite::keep}},
                         "Whether records u->v and v->u are one edge or two");
  group.choice<Repeats>("--repeats", reading.repeats,
                        {{"keep", Repeats::keep}, {"merge", Repeats::merge}},
                        "Whether repeated records are parallel edges or one");
  group.choice<Decimal>("--decimal", reading.decimal,
                        {{"point", Decimal::point}, {"comma", Decimal::comma}},
                        "The decimal mark of the lengths");
  group.text("--encoding", "NAME", reading.encoding, "The text's encoding, such as windows-1250");
  group.count("--graph", "N", reading.graph, {1, max_graph_size},
              "Which graph of a file of several, from 1");
  add_table_options(command, reading);
}

void add_pair(CLI::App* command, Arguments& arguments) {
  Group group(command, "Options");
  auto* from = group.text("--from", "S", arguments.from, "The source, by id or label");
  auto* to = group.text("--to", "T", arguments.to,
                        "The target; a counted list may give both in its last line");
  from->needs(to);
  to->needs(from);
}

void add_limits(CLI::App* command, Options& search) {
  Group group(command, "Searching");
  group.option("--time-limit", "SECONDS",
               "For each query; then report the best path and a lower bound",
               [&search](const std::string& value) {
                 search.time_limit = parse_number<double>(value);
                 if (search.time_limit >= 0.0) return;
                 throw InputError("--time-limit is " + quote(value) + "; give 0 or more seconds");
               });
  group.count("--memory-limit", "MIB", search.memory_limit, {0, 1 << 17},
              "For the labels of each query (default 1024)", 1 << 20);
}

void add_shape_points(CLI::App* command, Arguments& arguments) {
  Group(command, "Options")
      .flag("--shape-points", arguments.shape_points,
            "Vertices with exactly two edges, other than S and T, need not stay connected");
}

void add_search(CLI::App* command, Arguments& arguments) {
  Options& search = arguments.search;
  add_shape_points(command, arguments);
  std::vector<std::pair<std::string, Method>> methods;
  methods.reserve(all_methods.size());
  for (const Method method : all_methods) methods.emplace_back(to_string(method), method);
  Group group(command, "Searching");
  group.choice("--method", search.method, methods, "auto picks strip or label for each block");
  group.choice<Heap>("--heap", search.heap,
                     {{"array", Heap::array}, {"fibonacci", Heap::fibonacci}},
                     "For paper and incremental (default array)");
  add_limits(command, search);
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
      .option("--draw", "OUT", "Draw the answer as .svg, .png or .dot",
              [&](const std::string& path) {
                picture_format(path);  // fails now rather than after the search
                arguments.picture = path;
              });
}

void add_output(CLI::App* command, Arguments& arguments) {
  Group(command, "Output")
      .text("-o,--output", "OUT", arguments.output, "Write to this file, whole or not at all");
}

void add_commands(CLI::App& app, Arguments& arguments) {
  const auto add = [&](const char* name, Exit (*run)(const Arguments&), const char* help) {
    return app.add_subcommand(name, help)->callback([&arguments, run] { arguments.command = run; });
  };

  CLI::App* command = add("solve", solve, "Find the shortest safe path");
  add_pair(command, arguments);
  add_json_or_length(command, arguments)
      ->excludes(Group(command, "Output")
                     .flag("--explain", arguments.explain,
                           "Show the plain shortest path and what it would cut off, and the "
                           "paper's stages"));
  add_picture(command, arguments);
  add_search(command, arguments);
  add_network(command, arguments);

  command = add("exists", exists, "Decide whether there is any safe path");
  add_pair(command, arguments);
  add_json(command, arguments);
  add_search(command, arguments);
  add_network(command, arguments);

  command = add("batch", batch, "Solve many pairs on one index");
  Group batch_group(command, "Options");
  batch_group.text("--pairs", "FILE", arguments.pairs, "Two names a line")->required();
  batch_group.count("--threads", "N", arguments.threads, {1, 1024}, "One per core unless given");
  add_json_or_length(command, arguments);
  add_output(command, arguments);
  add_search(command, arguments);
  add_network(command, arguments);

  command = add("check", check, "Test whether a path of your own is safe");
  Group check_group(command, "Options");
  check_group.text("--path", "A,B,C", arguments.path, "Its vertices, with quotes as in CSV")
      ->excludes(
          check_group.text("--path-file", "FILE", arguments.path_file, "The same from a file"));
  add_shape_points(command, arguments);
  add_json(command, arguments);
  add_picture(command, arguments);
  add_network(command, arguments);

  command = add("info", info, "Show how a file was read, and whether its graph is chordal");
  add_json(command, arguments);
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
  add_limits(command, arguments.search);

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
  arguments.reading.needs_lengths = command != exists && command != check && command != info;
  arguments.reading.needs_graph_choice = command != info;
  const std::vector<std::string> inputs{arguments.file, arguments.pairs,
                                        arguments.path_file.value_or("")};
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) {
    throw InputError("two inputs cannot both be standard input; give one as a file");
  }
  refuse_overwriting(arguments.output, inputs);
  refuse_overwriting(arguments.picture, inputs);
}

}  // namespace

Arguments parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  CLI::App app(
      "Finds the shortest path between two vertices that is safe: all its edges can be removed at\n"
      "once, and the rest of the network stays connected.",
      "nonsep");
  app.footer("Exit status: 0 yes, 1 no, 2 bad input or usage, 3 stopped by a limit.");
  app.set_version_flag(
      "--version",
      "nonsep " + std::string(version) +
          (has_sat_stage() ? "\nSAT stage: yes (CaDiCaL)"
                           : "\nSAT stage: no (install libcadical-dev and build again)"));
  app.require_subcommand(0, 1);
  add_commands(app, arguments);
  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print(text.str());
    return {};
  } catch (const CLI::Error& error) {
    const auto commands = app.get_subcommands();
    throw InputError(std::string(error.what()) + "; see `nonsep " +
                     (commands.empty() ? "" : commands[0]->get_name() + " ") + "--help`");
  }
  if (arguments.command == nullptr) {
    throw InputError(
        "give a command, as in `nonsep solve FILE --from S --to T`; see `nonsep --help`");
  }
  complete(arguments);
  return arguments;
}

}  // namespace nonsep::cli
