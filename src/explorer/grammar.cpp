#include "explorer/grammar.hpp"

#include "nonsep/io.hpp"
#include "nonsep/rule_options.hpp"
#include "places/places.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

constexpr std::array layer_options{"closed", "supply", "skip_supplies", "link_column"};
constexpr std::array hydraulic_options{"confirm", "min_pressure", "hours"};

template <class Options>
bool is_one_of(const Options& options, std::string_view option) {
  return std::ranges::count(options, option) > 0;
}

template <class Options>
Settings only(Settings settings, const Options& options) {
  std::erase_if(settings, [&](const Setting& one) { return !is_one_of(options, one.option); });
  return settings;
}

}  // namespace

Grammar::Grammar(const Explorer::Setup& setup) : setup_(setup), fixed_(setup.rules) {
  if (setup.layers) options_.assign(layer_options.begin(), layer_options.end());
  for (const RuleOption& rule : rule_options()) options_.emplace_back(rule.name);
  options_.insert(options_.end(), hydraulic_options.begin(), hydraulic_options.end());
  take_rules();
  for (const Setting& setting : setup.settings) take_start(setting);
  Explorer::Parameters parameters;
  for (const auto& [option, value] : start_) parameters.emplace(option, value);
  Request(parameters).allow_only(options_);
  start_ = settings_in(Request(parameters));
  offer_switches();
}

/// What a click may undo becomes settings.
void Grammar::take_rules() {
  const Network& network = setup_.network;
  for (const std::string& name : std::exchange(fixed_.broken, {}))
    start_.push_back({"broken", csv_field(name)});
  for (const auto& [option, choices] :
       {std::pair("broken", &fixed_.broken_where), std::pair("restore", &fixed_.restored_valves)}) {
    for (const EdgeChoice& choice : std::exchange(*choices, {}))
      take_start({option, spell_choice(choice.attribute, choice.values)});
  }
  if (std::exchange(fixed_.close_junctions, false)) start_.push_back({"close_junctions", "true"});
  for (const Vertex vertex : std::exchange(fixed_.crossings, {}))
    start_.push_back({"crossing", csv_field(key_of(network, vertex))});
  if (std::exchange(fixed_.restore_all, false)) start_.push_back({"restore", "all"});
  for (const std::size_t record : records_of(network, std::exchange(fixed_.restore, {})))
    start_.push_back({"restore", "record=" + std::to_string(record)});
}

void Grammar::take_start(const Setting& setting) {
  const auto& [option, value] = setting;
  if (option == "valves" && fixed_.valve_table && !is_choice(value)) {
    table_name_ = value;
    fixed_.valve_table.reset();
  }
  if (option == "crossing") {
    for (const Vertex vertex : parse_vertices(value, option, setup_.network).vertices)
      start_.push_back({option, csv_field(key_of(setup_.network, vertex))});
    return;
  }
  const bool is_list = is_among(option, {"broken", "restore"});
  const EdgeChoice choice = is_list ? parse_choice(value) : EdgeChoice();
  if (!is_list || !is_among(choice.attribute, {"", "record"})) {
    start_.push_back(setting);
    return;
  }
  for (const std::string& one : choice.values)
    start_.push_back({option, spell_choice(choice.attribute, {one})});
}

void Grammar::offer_switches() {
  const NetworkData& network = NetworkData::of(setup_.network);
  const auto given = [&](auto... options) { return only(start_, std::array{options...}); };
  // Closed valves are a part of the network, and so the valves cannot be switched off then.
  const bool may_switch_valves =
      given("closed_valves").empty() && !fixed_.valve_table && fixed_.valve_edges.empty();
  Settings valves = given("valves", "skip_valves", "broken");
  if (given("valves").empty())
    valves = network.stricter.valve_edges.empty() ? Settings() : Settings{{"valves", "valve=TCV"}};
  if (may_switch_valves && !valves.empty())
    switches_.push_back(
        {"Valves", "valves", valves, {}, {"valves", "closed_valves", "skip_valves", "broken"}});

  if (!given("close_junctions").empty() || network.stricter.is_street_map ||
      !is_among(network.origin.format, {"epanet", "matpower"}))
    switches_.push_back(
        {"Close junctions", "close_junctions", {{"close_junctions", "true"}}, {}, {"crossing"}});

  const bool is_one_way = !network.question.one_way().empty();
  Switch directions{"One-way", "one_way", given("one_way")};
  std::erase(directions.on, Setting{"one_way", "no"});
  const bool is_given = !directions.on.empty();
  if (is_one_way) directions.off = {{"one_way", "no"}};
  if (directions.on.empty() && !is_one_way) directions.on = {{"one_way", "yes"}};
  if (fixed_.directions == Directions::unchanged &&
      (!network.stricter.directions.empty() || is_given))
    switches_.push_back(std::move(directions));

  if (!network.question.closed().empty() || !given("closed_valves").empty() ||
      !fixed_.closed_valves.empty())
    switches_.push_back({"Use all ties", "restore", {{"restore", "all"}}});
  if (network.model)
    switches_.push_back(
        {"Confirm in EPANET", "confirm", {{"confirm", "true"}}, {}, {"confirm_all"}});
}

Settings Grammar::settings_in(const Request& request) const {
  Settings settings;
  for (const std::string& option : options_) {
    for (std::string& value : request.all(option)) settings.push_back({option, std::move(value)});
  }
  return settings;
}

Network Grammar::network_for(const Settings& settings, std::vector<Message>& notes) const {
  const Settings layers = only(settings, layer_options);
  const bool is_laid = layers == only(start_, layer_options);
  if (is_laid) notes = setup_.notes;
  const Network network = is_laid ? setup_.network : setup_.layers(layers, notes);
  Rules rules = fixed_;
  Settings words;
  for (const Setting& one : settings) {
    const auto& [option, value] = one;
    const auto rule = std::ranges::find(rule_options(), option, &RuleOption::name);
    if (option == "link_column") rules.link_columns.push_back(value);
    if (rule == rule_options().end()) continue;
    if (rule->value.empty() && value != "true")
      throw InputError(Message{setting(option) + " is " + quote(value), "give 'true'", value});
    if (option == "valves" && value == table_name_ && !value.empty()) {
      rules.valve_table = setup_.rules.valve_table;
    } else if (option == "valves" && value != "switches" && !is_choice(value)) {
      throw InputError(Message{"the explorer has not read " + quote(value),
                               "start it with " + setting(option, value), value});
    } else {
      words.push_back(one);
    }
  }
  return with_rules(
      network, parse_rules(network, words, notes, {.decimal = fixed_.decimal}, std::move(rules)));
}

std::optional<Hydraulics> Grammar::hydraulics_for(const Settings& settings) const {
  Hydraulics hydraulics{.libraries = setup_.epanet_libraries};
  bool is_wanted = false;
  for (const auto& [option, value] : settings) {
    if (option == "confirm" && value != "true")
      throw InputError(Message{setting(option) + " is " + quote(value), "give 'true'", value});
    is_wanted = is_wanted || option == "confirm";
    if (option == "min_pressure") hydraulics.min_pressure = parse_pressure(value);
    if (option == "hours") hydraulics.hours = parse_hours(value);
  }
  return is_wanted ? std::optional(hydraulics) : std::nullopt;
}

std::string Grammar::arguments_for(const Settings& settings, bool with_hydraulics) const {
  std::string arguments = setup_.arguments + setup_.valve_options + setup_.one_way_options;
  for (const auto& [option, value] : settings) {
    if (with_hydraulics || !is_one_of(hydraulic_options, option))
      arguments += " " + setting(option, value).text(setup_.terms);
  }
  return arguments;
}

}  // namespace nonsep::detail
