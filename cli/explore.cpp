#include <fcntl.h>
#include <spawn.h>

#include <unistd.h>
#include <array>

#include "commands.hpp"
#include "picture_file.hpp"
#include "server.hpp"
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

Explorer::Setup setup_for(const Arguments& arguments, const Network& network) {
  const auto only = [&](const char* wanted) {
    return typed_words(arguments, [&](const std::string& option) { return option == wanted; });
  };
  std::set<std::string> switched{"--no-open",    "--port",         "--tiles",   "--tile-credit",
                                 "--time-limit", "--memory-limit", "--progress"};
  for (const std::string& option : Explorer::switched_options())
    switched.insert(flag_terms().setting({option, {}}));
  const std::string lasting = typed_without(arguments, switched);
  const std::size_t host = arguments.tiles.find("//") + 2;
  return {.network = network,
          .shape_points = arguments.shape_points,
          .search = arguments.search,
          .terms = flag_terms(),
          .arguments = lasting.substr(1),
          .valve_options = only("--valves") + only("--closed-valves") + only("--skip-valves"),
          .one_way_options = only("--one-way"),
          .tiles = arguments.tiles,
          .tile_credit = arguments.tile_credit.empty() && host <= arguments.tiles.size()
                             ? arguments.tiles.substr(host, arguments.tiles.find('/', host) - host)
                             : arguments.tile_credit};
}

}  // namespace

Exit explore(const Arguments& arguments) {
  require_server();
  std::optional<Explorer> explorer;
  with_network(arguments, [&](const Network& network, const std::optional<Rules>& rules,
                              std::vector<Message> notes) {
    tell_notes({network, network.question(), flag_terms()});
    Explorer::Setup setup = setup_for(arguments, network);
    setup.rules = rules.value_or(Rules());
    setup.notes = std::move(notes);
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
