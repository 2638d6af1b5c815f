/// \file
/// How records become a network. docs/formats.md states the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace nonsep {

/// Whether the records u->v and v->u are one edge of the smaller length, or two edges.
enum class Opposite : std::uint8_t { automatic, pair, keep };
/// Whether repeated records are parallel edges, or one. By default they are parallel, unless they
/// have the same identifier and length as well.
enum class Repeats : std::uint8_t { automatic, keep, merge };
enum class Decimal : std::uint8_t { automatic, point, comma };

/// The program's options for reading. An empty or absent value means: find out from the file.
struct ReadOptions {
  /// One of format_names().
  std::string format = {};
  /// Any name that iconv knows.
  std::string encoding = {};
  /// The attribute that holds the lengths, a column's number, or "geodesic" to measure them.
  std::string weight = {};
  bool unweighted = false;
  Opposite opposite = Opposite::automatic;
  Repeats repeats = Repeats::automatic;
  Decimal decimal = Decimal::automatic;
  /// In a file of several graphs, from 1.
  std::optional<std::size_t> graph = std::nullopt;

  /// The layer of a GeoPackage, or the sheet of a workbook.
  std::string layer = {};
  /// For lines: ends this close to another line are joined to it, whatever their names. In metres,
  /// if the coordinates' unit is known.
  std::optional<double> snap = std::nullopt;
  /// For OpenStreetMap: "drive" (the default), "walk", "bike", "all", "KEY" or "KEY=V1,V2".
  std::string ways = {};

  std::optional<char> delimiter = std::nullopt;
  std::optional<bool> header = std::nullopt;
  /// By name or number. Give both or neither.
  std::string source_column = {};
  std::string target_column = {};
  /// Names such as NA and NULL are vertices, rather than signs of a missing end.
  bool keep_placeholders = false;
  /// Lines that start with # or % are records if they have the shape of one.
  bool read_comments = false;

  /// The attributes to keep; all unless given. The others cost next to nothing.
  std::optional<std::vector<std::string>> attributes = std::nullopt;
  /// Whether to keep the edges' bends.
  bool shapes = true;
  /// If not, a doubt about which attribute is the length is a note, and every edge counts 1.
  bool needs_lengths = true;
  /// If not, the first of several graphs is read, with a note.
  bool needs_graph_choice = true;
  /// Lengths and demand stay in a model's own units, such as feet and GPM.
  bool own_units = false;
  /// Whether to keep the text of an EPANET model, which a Simulator and export_model() need.
  bool keeps_model = true;
};

}  // namespace nonsep
