#include "rules.hpp"

#include <filesystem>

#include "nonsep/io.hpp"
#include "steps.hpp"

namespace nonsep::cli {
namespace {

void add_chosen(const Network& network, const char* option, const std::string& value,
                const char* words, std::vector<EdgeId>& edges) {
  if (!is_edge_choice(value))
    throw InputError(Message{option + (" is " + quote(value)),
                             "give " + std::string(words) + " or ATTR=V1,V2", value});
  const std::vector<EdgeId> more = choose_edges(network, option, {parse_edge_choice(value)});
  edges.insert(edges.end(), more.begin(), more.end());
}

void add_valves(const Arguments& arguments, const Network& network, Rules& rules) {
  for (const std::string& value : arguments.valves) {
    if (is_edge_choice(value)) {
      add_chosen(network, "--valves", value, "a file", rules.valve_edges);
    } else if (rules.valve_table) {
      throw InputError(
          Message{"--valves has a second file, " + quote(value), "put all valves into one", value});
    } else {
      rules.valve_table = read_valve_table(value, arguments.reading.encoding);
    }
  }
  for (const std::string& list : arguments.broken) {
    for (std::string& name : parse_edge_choice("broken=" + list).values)
      rules.broken.push_back(std::move(name));
  }
}

}  // namespace

bool is_edge_choice(const std::string& value) {
  std::error_code unknown;
  return value.find('=') != std::string::npos && !std::filesystem::exists(value, unknown);
}

std::optional<Rules> given_rules(const Arguments& arguments, const Network& network,
                                 std::vector<Message>& notes) {
  if (arguments.valves.empty() && arguments.broken.empty() && !arguments.close_junctions &&
      arguments.crossings.empty() && arguments.one_way.empty() && !arguments.round_trip &&
      arguments.restore.empty())
    return std::nullopt;
  Rules rules{.close_junctions = arguments.close_junctions, .round_trip = arguments.round_trip};
  add_valves(arguments, network, rules);
  for (const std::string& names : arguments.crossings) {
    const VertexList list = parse_vertices(names, "--crossing", network);
    rules.crossings.insert(rules.crossings.end(), list.vertices.begin(), list.vertices.end());
    notes.insert(notes.end(), list.notes.begin(), list.notes.end());
  }
  for (const std::string& value : arguments.one_way) {
    rules.directions = value == "yes" ? Directions::of_file : Directions::given;
    if (value != "yes" && value != "no") {
      add_chosen(network, "--one-way", value, "yes, no", rules.one_way);
    } else if (arguments.one_way.size() > 1) {
      throw InputError(Message{"--one-way " + value + " stands beside another --one-way",
                               "give it alone", value});
    }
  }
  for (const std::string& value : arguments.restore) {
    rules.restore_all = rules.restore_all || value == "all";
    if (value != "all") add_chosen(network, "--restore", value, "all", rules.restore);
  }
  return rules;
}

}  // namespace nonsep::cli
