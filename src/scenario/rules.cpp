#include "nonsep/rules.hpp"

#include <algorithm>

#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "scenario/valve_states.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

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
  data.drop_advice([](const Setting& advice) {
    return advice.option == "one_way" && (advice.value == "no" || advice.value == "yes");
  });
}

/// A closed pipe is restored without its closed valves. To restore one that is in service means
/// them.
std::vector<EdgeId> closed_parts(const NetworkData& data, const std::vector<EdgeId>& edges) {
  const std::vector<bool> is_closed = data.closed_wholes();
  std::vector<EdgeId> parts;
  for (const EdgeId edge : edges) {
    if (edge >= data.whole_count()) continue;  // a later part, which comes with its first
    std::ranges::copy_if(data.splits.parts_of(edge), std::back_inserter(parts), [&](EdgeId part) {
      return std::ranges::binary_search(data.question.closed(), part) &&
             is_closed[edge] == (data.closed_valve(part) == nullptr);
    });
  }
  return parts;
}

void take_ties(const Rules& rules, std::vector<EdgeId> ties, NetworkData& data) {
  if (!rules.restore_all && rules.restore.empty() && rules.restored_valves.empty()) return;
  std::ranges::copy(rules.restore_all ? data.question.closed() : closed_parts(data, rules.restore),
                    std::back_inserter(ties));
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
  detail::NetworkData data = detail::NetworkData::copy_of(network);
  if (!rules.crossings.empty() && !rules.close_junctions && !data.question.closes_junctions())
    throw InputError(Message{"a crossing stays open where junctions are closed, but none are",
                             "give " + detail::setting("close_junctions", "true") + " too"});
  if (rules.close_junctions || !rules.crossings.empty())
    data.question = data.question.with_closed_junctions(rules.crossings);
  detail::take_directions(rules, data);  // before closed valves cut its edges
  detail::take_ties(rules, detail::take_valves(rules, data), data);
  detail::require_coherent(data.question);
  return std::move(data).into_network();
}

}  // namespace nonsep
