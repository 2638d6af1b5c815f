#include "explorer/switches.hpp"

#include "network/network_data.hpp"
#include "nonsep/rule_options.hpp"
#include "report/page/page_data.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

bool has_given_valves(const Rules& rules) {
  return rules.valve_table || !rules.valve_edges.empty();
}

/// Closed valves are a part of the network, and so the valves cannot be switched off then.
bool uses_valves(const Explorer::Setup& setup, const Request& request) {
  return request.has("valves") || !setup.rules.closed_valves.empty();
}

/// Those of the rules that the page does not change.
Rules lasting_valve_rules(const Rules& rules) {
  return {.valve_table = rules.valve_table,
          .valve_edges = rules.valve_edges,
          .skipped_valves = rules.skipped_valves,
          .closed_valves = rules.closed_valves,
          .link_columns = rules.link_columns,
          .reach = rules.reach,
          .decimal = rules.decimal};
}

/// What the page has switched on, as far as the setup's own rules do not say it.
std::vector<Setting> settings_in(const Explorer::Setup& setup, const Request& request) {
  std::vector<Setting> settings;
  const auto add_list = [&](const char* option, const char* parameter, const char* attribute = "") {
    if (request.has(parameter))
      settings.push_back({option, spell_list(request.all(parameter), attribute)});
  };
  if (request.has("valves") && !has_given_valves(setup.rules)) {
    if (NetworkData::of(setup.network).stricter.valve_edges.empty())
      throw InputError(
          Message{"the network has no valves", "start with " + setting("valves", "FILE")});
    settings.push_back({"valves", "valve=TCV"});
  }
  if (uses_valves(setup, request)) {
    add_list("broken", "broken");
    for (const std::string& choice : request.all("broken_where"))
      settings.push_back({"broken", choice});
    if (!request.has("ties")) add_list("restore", "open");
  }
  if (request.has("junctions")) {
    settings.push_back({"close_junctions", "true"});
    add_list("crossing", "crossing");
  }
  const bool is_one_way = request.has("one_way");
  if ((!is_one_way || setup.rules.one_way.empty()) &&
      is_one_way == setup.network.question().one_way().empty())
    settings.push_back({"one_way", is_one_way ? "yes" : "no"});
  request.has("ties") ? settings.push_back({"restore", "all"})
                      : add_list("restore", "tie", "record");
  return settings;
}

}  // namespace

Explorer::Setup with_closed_valves(Explorer::Setup setup) {
  if (setup.rules.closed_valves.empty()) return setup;
  const NetworkData& given = NetworkData::of(setup.network);
  NetworkData cut =
      NetworkData::copy_of(with_rules(setup.network, lasting_valve_rules(setup.rules)));
  // Each view lays the valves anew, and adds these again.
  cut.notes = given.notes;
  cut.defects = given.defects;
  cut.stricter.doubts = given.stricter.doubts;
  std::erase_if(setup.rules.one_way, [&](EdgeId edge) { return edge >= given.whole_count(); });
  setup.rules.one_way = cut.splits.parts_of(setup.rules.one_way);
  setup.network = std::move(cut).into_network();
  return setup;
}

std::string list_option(const Terms& terms, const char* option,
                        const std::vector<std::string>& values, const char* attribute) {
  return " " + setting(option, spell_list(values, attribute)).text(terms);
}

std::string arguments_for(const Explorer::Setup& setup, const Request& request) {
  std::string arguments =
      setup.arguments + (uses_valves(setup, request) ? setup.valve_options : "") +
      (request.has("one_way") && !setup.rules.one_way.empty() ? setup.one_way_options : "");
  for (const auto& [option, value] : settings_in(setup, request))
    arguments += " " + setting(option, value).text(setup.terms);
  return arguments;
}

Rules rules_for(const Explorer::Setup& setup, const Request& request) {
  Rules rules = uses_valves(setup, request) ? lasting_valve_rules(setup.rules) : Rules();
  rules.round_trip = setup.rules.round_trip;
  if (request.has("one_way") && !setup.rules.one_way.empty()) {
    rules.directions = Directions::given;
    rules.one_way = setup.rules.one_way;
  }
  std::vector<Message> unread;
  return parse_rules(setup.network, settings_in(setup, request), unread,
                     {.decimal = setup.rules.decimal}, std::move(rules));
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
  for (const EdgeChoice& choice : rules.broken_where)
    parameters.emplace("broken_where", spell_list(choice.values, choice.attribute));
  std::vector<EdgeId> ties;
  for (const EdgeId tie : rules.restore_all ? std::span<const EdgeId>() : question.ties()) {
    const std::optional<std::string> valve = closed_valve_name(setup.network, tie);
    valve ? static_cast<void>(parameters.emplace("open", *valve)) : ties.push_back(tie);
  }
  for (const std::size_t record : records_of(setup.network, ties))
    parameters.emplace("tie", std::to_string(record));
  return parameters;
}

std::vector<std::string> offered_switches(const Explorer::Setup& setup) {
  const NetworkData& network = NetworkData::of(setup.network);
  std::vector<std::string> names;
  if (setup.rules.closed_valves.empty() &&
      (has_given_valves(setup.rules) || !network.stricter.valve_edges.empty()))
    names.emplace_back("valves");
  if (setup.rules.close_junctions || network.stricter.is_street_map ||
      !is_among(network.origin.format, {"epanet", "matpower"}))
    names.emplace_back("junctions");
  if (!setup.rules.one_way.empty() || !network.stricter.directions.empty())
    names.emplace_back("one_way");
  if (!network.question.closed().empty()) names.emplace_back("ties");
  if (network.coordinates != Coordinates::none &&
      (!network.defects.empty() || setup.rules.valve_table))
    names.emplace_back("defects");
  return names;
}

}  // namespace nonsep::detail
