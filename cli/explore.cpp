#include <fcntl.h>
#include <spawn.h>

#include <unistd.h>
#include <array>

#include "commands.hpp"
#include "nonsep/io.hpp"
#include "nonsep/rule_options.hpp"
#include "picture_file.hpp"
#include "server.hpp"
#include "simulation.hpp"
#include "steps.hpp"
#include "terminal.hpp"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): POSIX has no header for it

namespace nonsep::cli {
namespace {

void open_in_browser(std::string address) {
#ifdef __APPLE__
  std::string opener = "open";
#else
  std::string opener = "xdg-open";
#endif
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream)
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  // In a group of its own, the browser outlives Ctrl-C.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const std::array<char*, 3> words{opener.data(), address.data(), nullptr};
  if (posix_spawnp(nullptr, opener.c_str(), &actions, &attributes, words.data(), environ) != 0)
    tell("note", "`" + opener + "` was not found, so open that address in your browser");
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
}

std::vector<Setting> settings_of(const Arguments& arguments) {
  std::vector<Setting> settings = arguments.rules;
  for (const auto& [option, choices] : {std::pair("closed", &arguments.closed),
                                        std::pair("skip_supplies", &arguments.skipped_supplies)}) {
    for (const EdgeChoice& choice : *choices)
      settings.push_back({option, spell_list(choice.values, choice.attribute)});
  }
  if (arguments.supply) settings.push_back({"supply", *arguments.supply});
  for (const std::string& column : arguments.link_columns)
    settings.push_back({"link_column", column});
  const auto& [min_pressure, hours, libraries] = arguments.hydraulics;
  if (arguments.confirm) settings.push_back({"confirm", "true"});
  if (min_pressure) settings.push_back({"min_pressure", to_string(Length(*min_pressure))});
  if (arguments.has_hours)
    settings.push_back(
        {"hours", to_string(Length(hours.from)) + "-" + to_string(Length(hours.to))});
  return settings;
}

/// The reverse, for those that Explorer::Layers is given.
Arguments with_settings(Arguments arguments, const std::vector<Setting>& settings) {
  arguments.closed = arguments.skipped_supplies = {};
  arguments.link_columns.clear();
  arguments.supply.reset();
  for (const auto& [option, value] : settings) {
    if (option == "closed") arguments.closed.push_back(parse_edge_choice(value));
    if (option == "skip_supplies") arguments.skipped_supplies.push_back(parse_choice(value));
    if (option == "link_column") arguments.link_columns.push_back(value);
    if (option == "supply")
      arguments.supply = (arguments.supply ? *arguments.supply + "," : "") + value;
  }
  return arguments;
}

Explorer::Setup setup_for(const Arguments& arguments, const Network& bare, Layers layers) {
  const std::vector<Setting> settings = settings_of(arguments);
  std::set<std::string> left_out;
  for (const Setting& setting : settings)
    left_out.insert(flag_terms().setting({setting.option, {}}));
  Rules rules{.valve_table = std::exchange(layers.valves, {}),
              .reach = arguments.reach,
              .decimal = arguments.reading.decimal};
  std::vector<Message> notes;
  const Network network = with_layers(arguments, bare, layers, notes);
  return {.network = network,
          .rules = std::move(rules),
          .shape_points = arguments.shape_points,
          .search = arguments.search,
          .terms = flag_terms(),
          .notes = std::move(notes),
          .arguments = scenario_words(arguments, left_out),
          .tiles = arguments.tiles,
          .tile_credit = arguments.tile_credit,
          .settings = settings,
          .layers =
              [=](const std::vector<Setting>& others, std::vector<Message>& told) {
                return with_layers(with_settings(arguments, others), bare, layers, told);
              },
          .epanet_libraries = hydraulics_for(arguments).libraries};
}

}  // namespace

Exit explore(const Arguments& arguments) {
  require_server();
  std::optional<Explorer> explorer;
  with_files(arguments, [&](Network& network, Layers layers) {
    Explorer::Setup setup = setup_for(arguments, network, std::move(layers));
    network = setup.network;
    tell_notes({network, network.question(), flag_terms()});
    explorer.emplace(std::move(setup), run_graphviz);
  });
  serve(explorer.value(), arguments.port, [&](const std::string& address) {
    print(address + "\n");
    tell("note", "the map is at that address until you press Ctrl-C");
    if (!arguments.no_open) open_in_browser(address);
  });
  return Exit::yes;
}

}  // namespace nonsep::cli
