#include "nonsep/rule_options.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "network/edge_choice.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/io.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

template <class Item>
void append(std::vector<Item>& list, std::vector<Item> more) {
  std::ranges::move(more, std::back_inserter(list));
}

struct RuleParser {
  using Value = const std::string&;

  void take_valves(Value value) {
    if (value == "switches") {
      rules.switches = true;
    } else if (is_choice(value)) {
      append(rules.valve_edges, chosen(value, "a file"));
    } else if (rules.valve_table) {
      throw InputError(Message{option + " has a second file, " + quote(value),
                               "put all valves into one", value});
    } else {
      rules.valve_table = read_valve_table(value, reading.encoding);
    }
  }

  void take_broken(Value value) {
    EdgeChoice choice = parse_choice(value);
    choice.attribute.empty() ? append(rules.broken, std::move(choice.values))
                             : rules.broken_where.push_back(std::move(choice));
  }
  void take_closed_valves(Value value) { rules.closed_valves.push_back(parse_choice(value)); }
  void take_skip_valves(Value value) { rules.skipped_valves.push_back(parse_choice(value)); }
  void take_close_junctions(Value /*value*/) { rules.close_junctions = true; }
  void take_round_trip(Value /*value*/) { rules.round_trip = true; }

  void take_crossing(Value value) try {
    VertexList list = parse_vertices(value, {}, network);
    append(rules.crossings, std::move(list.vertices));
    append(notes, std::move(list.notes));
  } catch (const InputError& error) {
    refuse(error, {});
  }

  void take_one_way(Value value) {
    rules.directions = value == "yes" ? Directions::of_file : Directions::given;
    if (value != "yes" && value != "no") {
      append(rules.one_way, chosen(value, "yes, no"));
    } else if (std::ranges::count(settings, "one_way", &Setting::option) > 1) {
      throw InputError(Message{setting("one_way", value) + " stands beside another " + option,
                               "give it alone", value});
    }
  }

  void take_restore(Value value) {
    rules.restore_all = rules.restore_all || value == "all";
    if (value == "all") return;
    if (rules.closed_valves.empty() &&
        std::ranges::count(settings, "closed_valves", &Setting::option) == 0) {
      append(rules.restore, chosen(value, "all"));
      return;
    }
    // Each value may mean valves or edges, and with_rules() refuses them only if none is closed.
    const EdgeChoice& choice = rules.restored_valves.emplace_back(parse_choice(value));
    const NetworkData& data = NetworkData::of(network);
    for (const std::string& one : choice.values) {
      try {
        append(rules.restore, choice.attribute.empty()
                                  ? edges_called(data, one)
                                  : find_edges(network, {choice.attribute, {one}}));
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is about valves then
      }
    }
  }

  /// `words` are what else the option takes.
  [[nodiscard]] std::vector<EdgeId> chosen(Value value, const std::string& words) const {
    if (!contains(value, "="))
      throw InputError(
          Message{option + " is " + quote(value), "give " + words + " or ATTR=V1,V2", value});
    try {
      return find_edges(network, parse_edge_choice(value));
    } catch (const InputError& error) {
      refuse(error, network.origin().file);
    }
  }

  [[noreturn]] void refuse(const InputError& error, std::string file) const {
    const Message& fault = error.message();
    throw InputError(
        Message{option + ": " + fault.problem, fault.remedy, fault.value, std::move(file)});
  }

  const Network& network;
  const std::vector<Setting>& settings;
  const ReadOptions& reading;
  std::vector<Message>& notes;
  Rules& rules;
  Phrase option = {};
};

struct RuleWord {
  RuleOption option;
  void (RuleParser::*take)(RuleParser::Value);
};

constexpr auto rule_words = std::to_array<RuleWord>({
    {{"valves", "FILE",
      "Taking out an edge shuts all up to the next valves: a table of link and node, a layer of "
      "points, or edges as ATTR=V1,V2"},
     &RuleParser::take_valves},
    {{"closed_valves", "WHICH", "Valves that are closed, and pass nothing: names, or COLUMN=V1,V2"},
     &RuleParser::take_closed_valves},
    {{"skip_valves", "WHICH",
      "Rows that isolate nothing, such as air, washout and hydrant valves: the same"},
     &RuleParser::take_skip_valves},
    {{"broken", "WHICH", "Valves that cannot be shut: the same, or LINK@NODE"},
     &RuleParser::take_broken},
    {{"close_junctions", "", "Taking out an edge shuts its two ends"},
     &RuleParser::take_close_junctions},
    {{"crossing", "A,B", "Junctions that stay open all the same"}, &RuleParser::take_crossing},
    {{"one_way", "WHICH",
      "yes for the file's own directions (EPANET's default), no, or edges as ATTR=V1,V2"},
     &RuleParser::take_one_way},
    {{"round_trip", "", "A vertex is served only if it can also get back"},
     &RuleParser::take_round_trip},
    {{"restore", "WHICH",
      "Closed edges or valves that may be put into service: all, ATTR=V1,V2, or the names of "
      "valves"},
     &RuleParser::take_restore},
});

}  // namespace
}  // namespace detail

std::span<const RuleOption> rule_options() {
  static constexpr auto all = [] {
    std::array<RuleOption, detail::rule_words.size()> options{};
    std::ranges::transform(detail::rule_words, options.begin(), &detail::RuleWord::option);
    return options;
  }();
  return all;
}

Rules parse_rules(const Network& network, const std::vector<Setting>& settings,
                  std::vector<Message>& notes, const ReadOptions& reading, Rules rules) {
  rules.decimal = reading.decimal;
  detail::RuleParser parser{network, settings, reading, notes, rules};
  for (const auto& [option, value] : settings) {
    const auto* const word = std::ranges::find(
        detail::rule_words, option, [](const detail::RuleWord& one) { return one.option.name; });
    if (word == detail::rule_words.end())
      throw InputError(
          Message{"there is no rule " + quote(option), "choose from rule_options()", option});
    parser.option = detail::setting(option);
    (parser.*word->take)(value);
  }
  return rules;
}

bool is_choice(const std::string& value) {
  std::error_code unknown;
  return detail::contains(value, "=") && !std::filesystem::exists(value, unknown);
}

std::string spell_list(const std::vector<std::string>& values, const std::string& attribute) {
  return detail::spell_choice(attribute, values);
}

std::vector<std::string> attributes_for(const std::vector<Setting>& settings) {
  std::vector<std::string> names;
  for (const auto& [option, value] : settings) {
    if (is_choice(value))
      names.emplace_back(detail::trim(std::string_view(value).substr(0, value.find('='))));
  }
  return names;
}

}  // namespace nonsep
