#include "network/network_data.hpp"

#include <algorithm>

#include "nonsep/errors.hpp"

namespace nonsep::detail {

void NetworkData::drop_advice(const std::function<bool(const Setting&)>& is_given) {
  std::erase_if(notes, [&](const Message& note) {
    return std::ranges::any_of(note.remedy.parts(), [&](const Phrase::Part& part) {
      const Setting* const advice = std::get_if<Setting>(&part);
      return advice != nullptr && is_given(*advice);
    });
  });
}

EdgeId NetworkData::checked_edge_of(std::size_t record) const {
  if (record < origin.records) return edge_of(static_cast<EdgeId>(record));
  throw InputError(Message{"there is no record " + std::to_string(record),
                           "the " + std::to_string(origin.records) + " records are numbered from 0",
                           std::to_string(record)});
}

Ends NetworkData::whole_ends(EdgeId edge) const {
  const Array<Ends>& ends = EdgeList::of(graph).ends;
  const std::span<const std::uint32_t> taps = splits.taps_on(edge);
  return {ends[edge].u, ends[taps.empty() ? edge : splits.first_part + taps.back()].v};
}

Edge NetworkData::whole_edge(EdgeId edge) const {
  const EdgeList& parts = EdgeList::of(graph);
  Cost length = parts.costs[edge];
  for (const std::uint32_t tap : splits.taps_on(edge))
    length = parts.arithmetic.add(length, parts.costs[splits.first_part + tap]);
  const auto [u, v] = whole_ends(edge);
  return {u, v, parts.arithmetic.length(length)};
}

const Valve* NetworkData::closed_valve(EdgeId edge) const {
  const auto found = std::ranges::lower_bound(closed_valves, edge, {}, &Valve::edge);
  return found != closed_valves.end() && found->edge == edge ? &*found : nullptr;
}

std::vector<bool> NetworkData::closed_wholes() const {
  std::vector<bool> is_closed(whole_count());
  for (const EdgeId edge : question.closed()) {
    if (closed_valve(edge) == nullptr) is_closed[splits.whole_of(edge)] = true;
  }
  return is_closed;
}

}  // namespace nonsep::detail
