#include "nonsep/rank.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "network/network_data.hpp"
#include "nonsep/check.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "rank/bridges.hpp"
#include "rank/devices.hpp"
#include "rank/outage_set.hpp"
#include "scenario/valves.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

class Ranker {
 public:
  Ranker(const Network& network, const Question& question)
      : network_(network),
        splits_(NetworkData::of(network).splits),
        question_(question),
        demands_(demands_of(question)),
        is_closed_(question.graph().edge_count()) {
    for (const EdgeId edge : question.closed()) is_closed_[edge] = true;
  }

  Ranking by_bridges() && {
    std::vector<std::pair<EdgeId, Share>> bridges = harmful_bridges(question_);
    std::ranges::sort(bridges, {},
                      [](const auto& one) { return std::pair(-one.second.demand, one.first); });
    ranking_.rows.reserve(is_closed_.size());
    ranking_.edges.reserve(is_closed_.size());
    std::vector<bool> is_done = is_closed_;
    for (const auto& [edge, lost] : bridges) {
      add_row({&edge, 1}, lost, lost);
      is_done[edge] = true;
    }
    for (EdgeId edge = 0; edge < is_done.size(); ++edge) {
      if (!is_done[edge]) add_row({&edge, 1}, {}, {});
    }
    return std::move(ranking_);
  }

  Ranking by_edge() && {
    OutageSet outages(question_);
    const Buckets<EdgeId> groups = add_single_outages(outages);
    const std::vector<Share> lost = outages.losses();
    for (const std::uint32_t group : by_falling_harm(lost))
      add_row(groups[group], lost[group], lost[group]);
    return std::move(ranking_);
  }

  Ranking by_valve() && {
    OutageSet outages(question_);
    const Buckets<EdgeId> groups = add_single_outages(outages);
    const Devices devices(question_);
    std::vector<std::pair<std::uint32_t, std::uint32_t>>
        failures;  // of a device in a group's outage
    for (std::uint32_t group = 0; group < groups.key_count(); ++group) {
      const EdgeId edge = groups[group][0];
      const std::vector<Part> parts = outages.parts_of(splits_.parts_of(edge));
      for (const std::uint32_t device : devices.around(parts)) {
        // Work on an edge that is the valve itself is no test of that valve.
        const Valve& valve = (*question_.valves())[devices.first_valves()[device]];
        if (valve.edge == edge && valve.name == link_name(network_, edge)) continue;
        outages.add(edge, devices.widened(parts, device));
        failures.emplace_back(device, group);
      }
    }
    const std::vector<Share> lost = outages.losses();
    std::vector<Share> added(devices.first_valves().size());
    std::vector<std::uint32_t> worst(added.size(), none);
    for (std::uint32_t failure = 0; failure < failures.size(); ++failure) {
      const auto [device, group] = failures[failure];
      const Share& wider = lost[groups.key_count() + failure];
      if (worst[device] != none && wider.demand - lost[group].demand <= added[device].demand)
        continue;
      // Where another piece is kept, fewer vertices may have the larger demand.
      added[device] = {wider.demand - lost[group].demand,
                       wider.count - std::min(wider.count, lost[group].count)};
      worst[device] = failure;
    }
    ranking_.by = RankBy::valve;
    for (const std::uint32_t device : by_falling_harm(added)) {
      if (const std::uint32_t failure = worst[device]; failure == none) {
        add_row({}, {}, {});
      } else {
        add_row(groups[failures[failure].second].first(1), added[device],
                lost[groups.key_count() + failure]);
      }
      ranking_.rows.back().valve = devices.first_valves()[device];
    }
    return std::move(ranking_);
  }

 private:
  /// Returns the edges of each.
  Buckets<EdgeId> add_single_outages(OutageSet& outages) const {
    const EdgeId count = std::min(size32(is_closed_), splits_.first_part);
    std::vector<std::uint32_t> group_of(count, none);
    std::map<std::vector<Part>, std::uint32_t> known;
    std::uint32_t groups = 0;
    for (EdgeId edge = 0; edge < count; ++edge) {
      if (is_closed_[edge]) continue;
      const std::vector<Part> parts = outages.parts_of(splits_.parts_of(edge));
      group_of[edge] = question_.valves() ? known.try_emplace(parts, groups).first->second : groups;
      if (group_of[edge] < groups) continue;
      outages.add(edge, parts);
      ++groups;
    }
    return Buckets<EdgeId>::collect(groups, [&](const auto& put) {
      for (EdgeId edge = 0; edge < count; ++edge) {
        if (group_of[edge] != none) put(group_of[edge], edge);
      }
    });
  }

  static std::vector<std::uint32_t> by_falling_harm(const std::vector<Share>& lost) {
    std::vector<std::uint32_t> order(lost.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t place) { return -lost[place].demand; });
    return order;
  }

  void add_row(std::span<const EdgeId> edges, const Share& lost, const Share& in_all) {
    const auto amount = [&](Units units) {
      return units == 0 ? Amount(0) : demands_.amount(units);
    };
    ranking_.rows.push_back({amount(lost.demand), amount(in_all.demand), lost.count, 0,
                             size32(ranking_.edges), size32(edges)});
    for (const EdgeId edge : edges) ranking_.edges.push_back(edge);
  }

  const Network& network_;
  const Splits& splits_;
  const Question& question_;
  const Demands& demands_;
  std::vector<bool> is_closed_;
  Ranking ranking_;
};

/// A harm of 0 must not pass for safe where the file knows better.
void note_stricter_rules(const NetworkData& network, const Question& question,
                         std::vector<Message>& notes) {
  const StricterRules& stricter = network.stricter;
  const auto note = [&](const char* problem, const Phrase& option) {
    notes.push_back({problem, "to count them, give " + option});
  };
  if (!stricter.valve_edges.empty() && !question.valves())
    note("the ranking leaves out the model's TCV valves, which shut more than one pipe",
         setting("valves", "valve=TCV"));
  if (stricter.is_street_map && !stricter.directions.empty() && question.one_way().empty())
    note("the ranking leaves out one-way streets", setting("one_way", "yes"));
  if (!stricter.generation.empty() && question.supplies().size() > 1)
    notes.push_back(
        {"an island with a generator counts as served, whatever its load",
         "`check` tells if that is too much, or name the supplies that are enough with " +
             setting("supply")});
}

}  // namespace
}  // namespace detail

Ranking rank(const Network& network, const Question& question, RankBy by,
             std::vector<Message>& notes) {
  const detail::NetworkData& data = detail::NetworkData::of(network);
  if (question.graph().edge_count() != data.graph.edge_count())
    throw InputError("the question is about another network");
  if (by == RankBy::valve && !question.valves())
    throw InputError(Message{"there are no valves to rank", "give " + detail::setting("valves")});
  detail::require_coherent(question);
  detail::note_stricter_rules(data, question, notes);
  detail::Ranker ranker(network, question);
  if (by == RankBy::valve) return std::move(ranker).by_valve();
  Ranking ranking = detail::has_outage_rules(question) || !data.splits.empty()
                        ? std::move(ranker).by_edge()
                        : std::move(ranker).by_bridges();
  if (ranking.rows.empty()) return ranking;
  const Ranking::Row& worst = ranking.rows[0];
  if (check_edges(question, data.splits.parts_of(ranking.edges_of(worst))).harm != worst.harm)
    throw InternalError("the checker finds another harm for the worst outage");
  return ranking;
}

}  // namespace nonsep
