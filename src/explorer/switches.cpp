#include "explorer/switches.hpp"

#include "network/network_data.hpp"
#include "report/escape.hpp"
#include "report/page/page_data.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

bool has_given_valves(const Rules& rules) {
  return rules.valve_table || !rules.valve_edges.empty();
}

std::string switch_on(const Terms& terms, const char* option, const char* value = "true") {
  return " " + setting(option, value).text(terms);
}

void choose_valves(const Explorer::Setup& setup, const Request& request, ChosenRules& chosen) {
  Rules& rules = chosen.rules;
  if (has_given_valves(setup.rules)) {
    chosen.takes_valve_table = true;
    rules.valve_edges = setup.rules.valve_edges;
    chosen.arguments += setup.valve_options;
  } else {
    rules.valve_edges = NetworkData::of(setup.network).stricter.valve_edges;
    if (rules.valve_edges.empty())
      throw InputError(
          Message{"the network has no valves", "start with " + setting("valves", "FILE")});
    chosen.arguments += switch_on(setup.terms, "valves", "valve=TCV");
  }
  rules.broken = request.all("broken");
  chosen.arguments += list_option(setup.terms, "broken", rules.broken);
}

void choose_directions(const Explorer::Setup& setup, bool is_on, ChosenRules& chosen) {
  if (is_on && !setup.rules.one_way.empty()) {
    chosen.rules.directions = Directions::given;
    chosen.rules.one_way = setup.rules.one_way;
    chosen.arguments += setup.one_way_options;
  } else if (is_on == setup.network.question().one_way().empty()) {
    chosen.rules.directions = is_on ? Directions::of_file : Directions::given;
    chosen.arguments += switch_on(setup.terms, "one_way", is_on ? "yes" : "no");
  }
}

}  // namespace

std::string list_option(const Terms& terms, const char* option,
                        const std::vector<std::string>& values, const char* prefix) {
  std::string list;
  for (const std::string& value : values)
    list.append(list.empty() ? prefix : ",").append(csv_field(value));
  return values.empty() ? "" : " " + setting(option, list).text(terms);
}

ChosenRules choose_rules(const Explorer::Setup& setup, const Request& request) {
  ChosenRules chosen{{.round_trip = setup.rules.round_trip}, setup.arguments};
  Rules& rules = chosen.rules;
  if (request.has("valves")) choose_valves(setup, request, chosen);
  if (request.has("junctions")) {
    rules.close_junctions = true;
    for (const std::string& name : request.all("crossing"))
      rules.crossings.push_back(setup.network.find(name));
    chosen.arguments += switch_on(setup.terms, "close_junctions") +
                        list_option(setup.terms, "crossing", request.all("crossing"));
  }
  choose_directions(setup, request.has("one_way"), chosen);
  rules.restore_all = request.has("ties");
  if (rules.restore_all) {
    chosen.arguments += switch_on(setup.terms, "restore", "all");
  } else {
    rules.restore = find_edges(setup.network, {"record", request.all("tie")});
    chosen.arguments += list_option(setup.terms, "restore", request.all("tie"), "record=");
  }
  return chosen;
}

Explorer::Parameters first_parameters(const Explorer::Setup& setup, const Question& question) {
  const Rules& rules = setup.rules;
  Explorer::Parameters parameters;
  for (const auto& [name, is_on] :
       {std::pair("valves", has_given_valves(rules)), std::pair("junctions", rules.close_junctions),
        std::pair("one_way", !question.one_way().empty()), std::pair("ties", rules.restore_all)}) {
    if (is_on) parameters.emplace(name, "1");
  }
  for (const std::string& name : rules.broken) parameters.emplace("broken", name);
  for (const Vertex vertex : rules.crossings)
    parameters.emplace("crossing", key_of(setup.network, vertex));
  for (const std::size_t record : records_of(setup.network, question.ties())) {
    if (!rules.restore_all) parameters.emplace("tie", std::to_string(record));
  }
  return parameters;
}

std::vector<std::string> offered_switches(const Explorer::Setup& setup) {
  const NetworkData& network = NetworkData::of(setup.network);
  std::vector<std::string> names;
  if (has_given_valves(setup.rules) || !network.stricter.valve_edges.empty())
    names.emplace_back("valves");
  if (setup.rules.close_junctions || network.stricter.is_street_map ||
      !is_among(network.origin.format, {"epanet", "matpower"}))
    names.emplace_back("junctions");
  if (!setup.rules.one_way.empty() || !network.stricter.directions.empty())
    names.emplace_back("one_way");
  if (!network.question.closed().empty()) names.emplace_back("ties");
  return names;
}

}  // namespace nonsep::detail
