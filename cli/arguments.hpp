#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "nonsep/rank.hpp"
#include "nonsep/read_options.hpp"
#include "nonsep/scenario.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::cli {

enum class Exit : std::uint8_t { yes = 0, no = 1, bad_input = 2, stopped = 3, internal_error = 70 };

/// The command line. Each command reads the members that it has options for.
struct Arguments {
  Exit (*command)(const Arguments&) = nullptr;

  /// As they were typed, without the program's name.
  std::vector<std::string> words;
  /// Those of the command, with their dashes.
  std::set<std::string> options_with_values;

  std::string file;
  ReadOptions reading;
  std::optional<std::string> from;
  std::optional<std::string> to;
  bool shape_points = false;
  std::optional<std::string> supply;
  std::vector<std::string> supplies;
  std::vector<EdgeChoice> skipped_supplies;
  std::vector<std::string> link_columns;
  std::optional<double> reach;
  std::string nodes;
  std::string demand;
  std::optional<Amount> missing_demand;
  std::vector<EdgeChoice> avoid;
  std::vector<EdgeChoice> closed;
  std::vector<Setting> rules;
  bool least_harm = false;
  std::optional<Amount> max_harm;
  bool max_harm_is_percent = false;
  Options search;
  bool confirm = false;
  bool confirm_all = false;
  Hydraulics hydraulics;
  bool has_hours = false;
  std::string exported;

  bool json = false;
  bool length_only = false;
  bool explain = false;
  bool csv = false;
  bool progress = false;
  std::vector<std::string> pictures;
  std::string output = "-";

  std::string pairs;
  std::size_t threads = 0;
  std::optional<std::string> path;
  std::optional<std::string> path_file;
  std::optional<EdgeChoice> edges;
  std::optional<std::vector<std::size_t>> route;
  /// Whether they are mere numbers, which the user may have meant as names.
  bool edges_are_bare = false;
  std::vector<std::string> digs;
  std::vector<std::string> vertices_out;
  std::string course;
  std::string defects;
  bool solve = false;

  RankBy rank_by = RankBy::edge;
  std::size_t top = 0;

  std::uint16_t port = 0;
  bool no_open = false;
  std::string tiles;
  std::string tile_credit;

  std::string family;
  std::size_t vertices = 0;
  std::uint64_t seed = 1;
};

/// Throws InputError for bad usage. Leaves `command` null if it has printed the help or version.
Arguments parse_arguments(int count, const char* const* words);

}  // namespace nonsep::cli
