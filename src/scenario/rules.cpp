#include "nonsep/rules.hpp"

#include <algorithm>

#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "scenario/valves.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// The first `row_count` valves are the rows of a table. A name goes before a place, and that
/// before a row.
void drop_broken(const Network& network, const std::vector<std::string>& names,
                 std::size_t row_count, std::vector<Valve>& valves) {
  std::vector<std::pair<EdgeId, double>> broken;
  for (const std::string& name : names) {
    const std::size_t known = broken.size();
    for (const bool by_name : {true, false}) {
      if (broken.size() > known) break;
      for (const Valve& valve : valves) {
        if (valve.edge != none && name == (by_name ? valve.name : place_name(network, valve)))
          broken.emplace_back(valve.edge, valve.place);
      }
    }
    if (broken.size() > known) continue;
    const auto row = parse_count(name);
    if (!row || *row >= row_count) {
      const auto sample =
          std::ranges::find_if(valves, [](const Valve& valve) { return valve.edge != none; });
      throw InputError(Message{"there is no valve " + quote(name) + " to be broken",
                               sample == valves.end() ? "give " + setting("valves") + " too"
                                                      : Phrase("give a name such as " +
                                                               quote(valve_name(network, *sample))),
                               name});
    }
    broken.emplace_back(valves[*row].edge, valves[*row].place);
  }
  std::ranges::sort(broken);
  std::erase_if(valves, [&](const Valve& valve) {
    return valve.edge == none ||
           std::ranges::binary_search(broken, std::pair(valve.edge, valve.place));
  });
}

void take_valves(const Network& network, const Rules& rules, NetworkData& data) {
  const bool has_new = rules.valve_table || !rules.valve_edges.empty();
  if (!has_new && rules.broken.empty()) return;
  std::vector<Valve> valves;
  if (rules.valve_table) valves = place_valves(network, *rules.valve_table, data.notes);
  const std::size_t row_count = valves.size();
  if (!has_new) valves = data.question.valves().value_or(valves);
  std::ranges::move(valves_of_edges(network, rules.valve_edges), std::back_inserter(valves));
  drop_broken(network, rules.broken, row_count, valves);
  data.question = data.question.with_valves(std::move(valves));
}

void take_directions(const Rules& rules, NetworkData& data) {
  Question& question = data.question;
  if (rules.round_trip) question = question.with_round_trips();
  if (rules.directions == Directions::unchanged) return;
  std::vector<OneWay> edges;
  edges.reserve(rules.one_way.size());
  for (const EdgeId edge : rules.one_way) edges.push_back({edge});
  if (rules.directions == Directions::of_file) {
    edges = data.stricter.directions;
    if (data.stricter.is_street_map) question = question.with_round_trips();
    if (edges.empty())
      data.notes.push_back({"the file has no one-way edges",
                            "to name some, give " + setting("one_way", "ATTR=VALUE")});
  }
  question = question.with_one_way(std::move(edges));
  // The reader has told of the directions that applied by default.
  std::erase_if(data.notes, [](const Message& note) {
    return std::ranges::any_of(note.remedy.parts(), [](const Phrase::Part& part) {
      const Setting* const advice = std::get_if<Setting>(&part);
      return advice != nullptr && advice->option == "one_way" && advice->value == "no";
    });
  });
}

void take_ties(const Rules& rules, NetworkData& data) {
  if (!rules.restore_all && rules.restore.empty()) return;
  std::vector<EdgeId> ties = rules.restore_all ? data.question.closed() : rules.restore;
  std::erase_if(
      ties, [&](EdgeId edge) { return !std::ranges::binary_search(data.question.closed(), edge); });
  if (ties.empty() && rules.restore_all)
    data.notes.push_back({"no edge is closed, so there is no tie to restore"});
  if (ties.empty() && !rules.restore_all)
    throw InputError(Message{"none of the edges to restore is closed",
                             "name closed edges, or close them with " + setting("closed")});
  data.question = data.question.with_ties(std::move(ties));
}

}  // namespace
}  // namespace detail

Network with_rules(const Network& network, const Rules& rules) {
  detail::NetworkData data = detail::NetworkData::of(network);
  if (!rules.crossings.empty() && !rules.close_junctions && !data.question.closes_junctions())
    throw InputError(Message{"a crossing stays open where junctions are closed, but none are",
                             "give " + detail::setting("close_junctions", "true") + " too"});
  if (rules.close_junctions || !rules.crossings.empty())
    data.question = data.question.with_closed_junctions(rules.crossings);
  detail::take_valves(network, rules, data);
  detail::take_directions(rules, data);
  detail::take_ties(rules, data);
  detail::require_coherent(data.question);
  return std::move(data).into_network();
}

}  // namespace nonsep
