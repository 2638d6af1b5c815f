// The steps that the commands share before they print.
#pragma once

#include <functional>
#include <string>

#include "arguments.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/report.hpp"
#include "nonsep/rules.hpp"

namespace nonsep::cli {

/// The files that are laid over the network.
struct Layers {
  std::optional<VertexTable> nodes;
  std::vector<VertexTable> supplies;
  std::optional<ValveTable> valves;
  /// Without the one that names those.
  std::vector<Setting> rules;
};

/// It replaces the network with the one whose vertices its errors are about.
using FileUser = std::function<void(Network&, Layers)>;
/// Reads those. An InputError, also of `use`, has the vertices by their names.
void with_files(const Arguments& arguments, const FileUser& use);
/// With its scenario, but without the rules.
Network with_layers(const Arguments& arguments, const Network& network, Layers layers,
                    std::vector<Message>& notes);

/// Reads the network, and puts the question that the arguments ask of it.
Report load(const Arguments& arguments, Goal goal);
/// Of --from and --to, or else the file's own.
std::pair<Vertex, Vertex> find_pair(const Arguments& arguments, const Network& network,
                                    std::vector<Message>& notes);
/// Tells the report's notes on standard error.
void tell_notes(const Report& report);

/// Tells them too.
void add_notes(Report& report, std::vector<Message> notes);

/// For an option such as "--avoid", which its errors name.
std::vector<EdgeId> choose_edges(const Network& network, const char* option,
                                 const std::vector<EdgeChoice>& choices);

/// The same error, for a place, and with the vertices by their names in the network.
InputError located(const InputError& error, const std::string& place, const Terms& terms);

/// What was typed after the command, for a shell and with a blank before each word.
std::string typed_without(const Arguments& arguments, const std::set<std::string>& options);

/// The file, and those of the options that `check` needs to ask about any other outage alike.
std::string scenario_words(const Arguments& arguments, std::set<std::string> left_out = {});

/// The same command, but for the route that does least harm. Empty if the result is no "none" that
/// this would mend.
std::string least_harm_command(const Arguments& arguments, const Result& result);

}  // namespace nonsep::cli
