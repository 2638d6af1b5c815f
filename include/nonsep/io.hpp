/// \file
/// Reading files. The path "-" is standard input. Compressed files are unpacked on the way.
/// "FILE:LAYER" is a layer of a GeoPackage or a zip archive, or a sheet, unless a file has that
/// name.
///
/// Every function throws InputError, with the file, line, value and remedy, for anything that it
/// cannot read for sure.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/course.hpp"
#include "nonsep/network.hpp"
#include "nonsep/read_options.hpp"
#include "nonsep/reduction.hpp"
#include "nonsep/rules.hpp"
#include "nonsep/scenario.hpp"

namespace nonsep {

/// Reads a network, in the format that its content shows, in near-linear time. If this build lacks
/// the library for that format, the error says which.
Network read(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for a file's bytes. `name` stands for the file in messages.
Network read_bytes(std::string_view bytes, const std::string& name,
                   const ReadOptions& options = {});

/// The values that ReadOptions::format takes.
std::vector<std::string> format_names();

/// The pairs of a batch. A line that names no two vertices is a fault, and ends nothing.
struct Pairs {
  struct Fault {
    std::size_t place;  ///< in `pairs`, where a placeholder stands for it
    std::string source;
    std::string target;
    Message message;
  };

  std::vector<std::pair<Vertex, Vertex>> pairs;
  std::vector<Fault> faults;   ///< by ascending place
  std::vector<Message> notes;  ///< about places such as `@X,Y`
};

/// Two names a line, separated as in an edge list or a CSV file, perhaps below a header.
Pairs read_pairs(const std::filesystem::path& path, const Network& network,
                 const std::string& encoding = {});

struct VertexList {
  std::vector<Vertex> vertices;
  std::vector<Message> notes;  ///< about places such as `@X,Y`
};

/// Vertices by name, separated by commas or line breaks, with quotes as in CSV.
VertexList read_vertices(const std::filesystem::path& path, const Network& network,
                         const std::string& encoding = {});
/// The same for a text. `name` stands for it in messages.
VertexList parse_vertices(std::string_view text, const std::string& name, const Network& network);

/// A table with a header, whose column "name" or "id", or else whose first, names the vertices. Or
/// a layer of points, in any format that read() takes lines from.
VertexTable read_vertex_table(const std::filesystem::path& path, const std::string& encoding = {});

/// A table with a header, or a layer of points in any format that read() takes lines from.
ValveTable read_valve_table(const std::filesystem::path& path, const std::string& encoding = {});

/// A layer of points, or a table with coordinates.
VertexTable read_supply_table(const std::filesystem::path& path, const std::string& encoding = {});

/// The file of "FILE:LAYER", and its layer, which is empty for any other path.
std::pair<std::string, std::string> split_layer(const std::string& path);

/// The tracks or else the routes of GPX, or the lines of KML or GeoJSON, one after the other.
Course read_course(const std::filesystem::path& path);

/// The names and contents of the manual's example files. Every function here takes "examples/NAME"
/// for one, unless there is such a file.
std::vector<std::pair<std::string_view, std::string_view>> examples();

/// From "ATTRIBUTE=V1,V2", with quotes as in CSV.
EdgeChoice parse_edge_choice(std::string_view text);

/// The same, or from "A,B" a choice without an attribute.
EdgeChoice parse_choice(std::string_view text);

/// DIMACS CNF: "p cnf VARIABLES CLAUSES", then clauses that each end in 0, on any number of lines.
/// Comments start with "c", and SATLIB's "%" ends the formula.
Formula read_formula(const std::filesystem::path& path);

}  // namespace nonsep
