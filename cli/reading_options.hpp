// The options that say how to read a network, and what is at stake in it.
#pragma once

#include <algorithm>

#include "arguments.hpp"
#include "nonsep/io.hpp"
#include "nonsep/rule_options.hpp"
#include "option_group.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

inline void add_table_options(CLI::App* command, ReadOptions& reading) {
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

inline void add_map_options(CLI::App* command, ReadOptions& reading) {
  Group group(command, "Reading maps and workbooks");
  group.text("--layer", "NAME", reading.layer,
             "The layer of a GeoPackage, or the sheet of a workbook");
  group.option("--snap", "METRES", "Join the end of a line to another line that is this close",
               [&reading](const std::string& value) {
                 reading.snap = parse_amount("--snap", value).real();
               });
  group.text("--ways", "WHICH", reading.ways,
             "Of OpenStreetMap: drive (the default), walk, bike, all, each perhaps with +ferry; "
             "KEY or KEY=V1,V2");
}

inline void add_stakes(CLI::App* command, Arguments& arguments) {
  Group group(command, "Demand and supplies");
  group.repeated(
      "--supply", "A,B", "The supplies, by name", [&arguments](const std::string& value) {
        arguments.supply = arguments.supply.value_or("") + (arguments.supply ? "," : "") + value;
      });
  group.texts("--supplies", "FILE", arguments.supplies,
              "Tanks and sources, as a layer of points or a table with coordinates");
  group.repeated("--skip-supplies", "WHICH",
                 "Those of them that are out of service: names, or COLUMN=V1,V2",
                 [&arguments](const std::string& value) {
                   arguments.skipped_supplies.push_back(parse_choice(value));
                 });
  group.text("--nodes", "FILE", arguments.nodes,
             "A table with the columns name, demand and supply; or customers, as a layer of points "
             "or a table with coordinates");
  group.texts("--link-column", "NAME", arguments.link_columns,
              "Holds the name of each valve's, customer's or supply's pipe (default link)");
  group.option("--reach", "METRES", "How far from a pipe a valve or a supply may lie (default 10)",
               [&arguments](const std::string& value) {
                 arguments.reach = parse_amount("--reach", value).real();
               });
  group.text("--demand", "ATTR", arguments.demand,
             "The vertex attribute or column that holds demand");
  group.option("--missing-demand", "N", "For the vertices that have none there",
               [&arguments](const std::string& value) {
                 arguments.missing_demand = parse_amount("--missing-demand", value);
               });
  group.repeated("--avoid", "ATTR=V1,V2", "Edges that connect, but that no route may use",
                 [&arguments](const std::string& value) {
                   arguments.avoid.push_back(parse_edge_choice(value));
                 });
  group.repeated("--closed", "ATTR=V1,V2", "Edges that are out of service; ATTR may be 'record'",
                 [&arguments](const std::string& value) {
                   arguments.closed.push_back(parse_edge_choice(value));
                 });
}

inline void add_rules(CLI::App* command, Arguments& arguments) {
  Group group(command, "How the outage is made");
  for (const RuleOption& option : rule_options()) {
    const std::string name(option.name);
    const std::string flag = flag_terms().setting({name, {}});
    const auto store = [&arguments, name](const std::string& value) {
      arguments.rules.push_back({name, value});
    };
    if (option.value.empty()) {
      group.flag(flag, std::string(option.help), [store] { store("true"); });
    } else {
      group.repeated(flag, std::string(option.value), std::string(option.help), store);
    }
  }
}

inline void add_network(CLI::App* command, Arguments& arguments) {
  command
      ->add_option("FILE", arguments.file,
                   "The network, as FILE or FILE:LAYER, or - for standard input")
      ->required()
      ->type_name("");
  add_stakes(command, arguments);
  add_rules(command, arguments);
  ReadOptions& reading = arguments.reading;
  Group group(command, "Reading");
  std::string formats;
  for (const std::string& name : format_names()) formats += (formats.empty() ? "" : ", ") + name;
  group.text("--format", "NAME", reading.format, "Found from the content unless given: " + formats);
  group
      .text("--weight", "NAME", reading.weight,
            "The attribute or column that holds the length, or 'geodesic' to measure it")
      ->excludes(group.flag("--unweighted", reading.unweighted, "Count 1 for every edge"));
  group.flag("--own-units", reading.own_units,
             "Figures in the model's own units, such as GPM and feet");
  group.choice<Opposite>("--opposite", reading.opposite,
                         {{"pair", Opposite::pair}, {"keep", Opposite::keep}},
                         "Whether records u->v and v->u are one edge or two");
  group.choice<Repeats>("--repeats", reading.repeats,
                        {{"keep", Repeats::keep}, {"merge", Repeats::merge}},
                        "Whether repeated records are parallel edges or one");
  group.choice<Decimal>("--decimal", reading.decimal,
                        {{"point", Decimal::point}, {"comma", Decimal::comma}},
                        "The decimal mark of lengths, demand and coordinates");
  group.text("--encoding", "NAME", reading.encoding, "The text's encoding, such as windows-1250");
  group.count("--graph", "N", reading.graph, {1, max_graph_size},
              "Which graph of a file of several, from 1");
  add_table_options(command, reading);
  add_map_options(command, reading);
}

}  // namespace nonsep::cli
