#include "nonsep/rank.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "network/network_data.hpp"
#include "nonsep/check.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "rank/bridges.hpp"
#include "rank/devices.hpp"
#include "rank/outage_set.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

/// As an engine lists them. Avoided edges and the budget bind only routes.
constexpr EnumSet known_rules{
    Rule::shape_points, Rule::demand,           Rule::supplies, Rule::avoided_edges, Rule::budget,
    Rule::valves,       Rule::closed_junctions, Rule::one_way,  Rule::ties,          Rule::taps};

class Ranker {
 public:
  Ranker(const Network& network, const Question& question, const Options& options)
      : network_(network),
        splits_(NetworkData::of(network).splits),
        question_(question),
        demands_(demands_of(question)),
        is_closed_(question.graph().edge_count()),
        effort_(options) {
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
    OutageSet outages(question_, effort_);
    const Buckets<EdgeId> groups = add_single_outages(outages);
    const std::vector<Share> lost = outages.losses();
    for (const std::uint32_t group : by_falling_harm(lost))
      add_row(groups[group], lost[group], lost[group]);
    return std::move(ranking_);
  }

  Ranking by_valve() && {
    OutageSet outages(question_, effort_);
    const Buckets<EdgeId> groups = add_single_outages(outages);
    const Devices devices(question_);
    const std::size_t most_failures =
        50'000 + (20 * (is_closed_.size() + question_.valves()->size()));
    std::vector<std::pair<std::uint32_t, std::uint32_t>>
        failures;  // of a device in a group's outage
    for (std::uint32_t group = 0; group < groups.key_count(); ++group) {
      const EdgeId edge = groups[group][0];
      const std::vector<Part> parts = outages.parts_of({splits_.parts_of(edge)});
      for (const std::uint32_t device : devices.around(parts)) {
        // Work on an edge that is the valve itself is no test of that valve.
        const Valve& valve = (*question_.valves())[devices.first_valves()[device]];
        if (valve.edge == edge && valve.is_edge) continue;
        outages.add(end_of(edge), devices.widened(parts, device));
        failures.emplace_back(device, group);
      }
      effort_.require_within(failures.size(), most_failures);
      effort_.look();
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

  Ranking by_segment() && {
    const Segments& segments = Segments::of(question_);
    const std::vector<bool> is_pipe = find_pipes();
    const auto members = Buckets<EdgeId>::collect(segments.bound(), [&](const auto& put) {
      for (EdgeId edge = 0; edge < is_pipe.size(); ++edge) {
        for (const Part segment : is_pipe[edge] ? segments.of_edge(edge) : std::span<const Part>())
          put(segment, edge);
      }
    });
    OutageSet outages(question_, effort_);
    const std::vector<std::pair<Part, Spot>> digs = longest_stretches(is_pipe);
    for (const auto& [segment, dig] : digs)
      outages.add(end_of(dig.edge), outages.parts_of({.digs = {dig}}));
    const std::vector<Share> lost = outages.losses();
    ranking_.by = RankBy::segment;
    for (const std::uint32_t outage : by_falling_harm(lost)) {
      std::vector<EdgeId> edges;
      for (const EdgeId part : members[digs[outage].first]) edges.push_back(splits_.whole_of(part));
      sort_uniquely(edges);
      add_row(edges, lost[outage], lost[outage]);
      ranking_.digs.push_back(digs[outage].second);
    }
    return std::move(ranking_);
  }

  Ranking by_vertex() && {
    OutageSet outages(question_, effort_);
    const Vertex count = std::min(size32(demands_.of), splits_.first);
    // The vertices of one segment share their outage.
    const Segments& segments = Segments::of(question_);
    std::vector<std::uint32_t> outage_of(segments.bound(), none);
    std::uint32_t added = 0;
    for (Vertex vertex = 0; vertex < count; ++vertex) {
      std::uint32_t& own = outage_of[segments.of_vertex(vertex)];
      if (own != none) continue;
      own = added++;
      outages.add(vertex, outages.parts_of({.vertices = {vertex}}));
    }
    const std::vector<Share> of_outage = outages.losses();
    std::vector<Share> lost(count);
    for (Vertex vertex = 0; vertex < count; ++vertex)
      lost[vertex] = of_outage[outage_of[segments.of_vertex(vertex)]];
    ranking_.by = RankBy::vertex;
    ranking_.vertices = by_falling_harm(lost);
    for (const Vertex vertex : ranking_.vertices) add_row({}, lost[vertex], lost[vertex]);
    return std::move(ranking_);
  }

 private:
  [[nodiscard]] Vertex end_of(EdgeId edge) const { return edges_of(question_).ends[edge].u; }

  /// Per edge: whether it is in service, and no valve itself.
  [[nodiscard]] std::vector<bool> find_pipes() const {
    const NetworkData& data = NetworkData::of(network_);
    std::vector<bool> is_pipe = is_closed_;
    is_pipe.flip();
    const Attribute* const type = data.record_attributes.find("type");
    for (EdgeId edge = 0; type != nullptr && edge < is_pipe.size(); ++edge)
      is_pipe[edge] = is_pipe[edge] && (*type)[data.record_of(edge)] != "valve";
    for (const Valve& valve : *question_.valves()) {
      if (valve.is_edge) is_pipe[valve.edge] = false;
    }
    return is_pipe;
  }

  /// Each segment that has a pipe, with the middle of the stretch that has most of its pipe.
  [[nodiscard]] std::vector<std::pair<Part, Spot>> longest_stretches(
      const std::vector<bool>& is_pipe) const {
    const Segments& segments = Segments::of(question_);
    std::vector<std::pair<Part, Spot>> found;
    std::vector<std::pair<double, std::uint32_t>> best(segments.bound(), {0, none});
    for (EdgeId edge = 0; edge < is_pipe.size(); ++edge) {
      const std::span<const double> joints = segments.joints(edge);
      for (std::size_t stretch = 0; is_pipe[edge] && stretch <= joints.size(); ++stretch) {
        const double from = stretch == 0 ? 0 : joints[stretch - 1];
        const double to = stretch == joints.size() ? 1 : joints[stretch];
        const double share =
            splits_.on_whole({edge, to}).place - splits_.on_whole({edge, from}).place;
        const Part segment = segments.of_edge(edge)[stretch];
        auto& [most, place] = best[segment];
        if (share <= most) continue;
        most = share;
        if (place == none) place = size32(found);
        found.resize(std::max<std::size_t>(found.size(), place + 1));
        found[place] = {segment, {edge, (from + to) / 2}};
      }
    }
    return found;
  }

  /// Returns the edges of each.
  Buckets<EdgeId> add_single_outages(OutageSet& outages) const {
    const EdgeId count = std::min(size32(is_closed_), splits_.first_part);
    std::vector<std::uint32_t> group_of(count, none);
    std::map<std::vector<Part>, std::uint32_t> known;
    std::uint32_t groups = 0;
    for (EdgeId edge = 0; edge < count; ++edge) {
      if (std::ranges::all_of(splits_.parts_of(edge),
                              [&](EdgeId part) { return is_closed_[part]; }))
        continue;
      const std::vector<Part> parts = outages.parts_of({splits_.parts_of(edge)});
      group_of[edge] = question_.valves() ? known.try_emplace(parts, groups).first->second : groups;
      if (group_of[edge] < groups) continue;
      outages.add(end_of(edge), parts);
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
  Effort effort_;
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
  if (!stricter.turns.empty())
    notes.push_back(
        {"the ranking leaves out turn restrictions", "`check` tells if they change an outage"});
  if (!stricter.generation.empty() && question.supplies().size() > 1)
    notes.push_back(
        {"an island with a generator counts as served, whatever its load",
         "`check` tells if that is too much, or name the supplies that are enough with " +
             setting("supply")});
}

}  // namespace
}  // namespace detail

std::string_view to_string(RankBy by) {
  return std::array{"edge", "valve", "segment", "vertex"}.at(static_cast<std::size_t>(by));
}

Work work_of(const Network& network, const Ranking& ranking, const Ranking::Row& row) {
  if (ranking.by == RankBy::segment) return {.digs = {ranking.digs.at(ranking.place_of(row))}};
  if (ranking.by == RankBy::vertex)
    return {.vertices = {ranking.vertices.at(ranking.place_of(row))}};
  return {detail::NetworkData::of(network).splits.parts_of(ranking.edges_of(row))};
}

Ranking rank(const Network& network, const Question& question, RankBy by,
             std::vector<Message>& notes) {
  return rank(network, question, by, notes, {});
}

Ranking rank(const Network& network, const Question& question, RankBy by,
             std::vector<Message>& notes, const Options& options) {
  const detail::NetworkData& data = detail::NetworkData::of(network);
  if (question.graph().edge_count() != data.graph.edge_count())
    throw InputError("the question is about another network");
  if ((by == RankBy::valve || by == RankBy::segment) && !question.valves())
    throw InputError(Message{by == RankBy::valve ? "there are no valves to rank"
                                                 : "without valves there are no segments to rank",
                             "give " + detail::setting("valves")});
  detail::require_coherent(question);
  if (!detail::known_rules.includes(detail::Stakes::rules_of(question)))
    throw InternalError("the ranking does not know a rule of this question");
  detail::note_stricter_rules(data, question, notes);
  detail::Ranker ranker(network, question, options);
  if (by == RankBy::valve) return std::move(ranker).by_valve();
  const bool has_rules = detail::has_outage_rules(question) || !data.splits.empty();
  Ranking ranking = by == RankBy::segment  ? std::move(ranker).by_segment()
                    : by == RankBy::vertex ? std::move(ranker).by_vertex()
                    : has_rules            ? std::move(ranker).by_edge()
                                           : std::move(ranker).by_bridges();
  if (ranking.rows.empty()) return ranking;
  const Ranking::Row& worst = ranking.rows[0];
  if (check_work(question, work_of(network, ranking, worst)).harm != worst.harm)
    throw InternalError("the checker finds another harm for the worst outage");
  return ranking;
}

}  // namespace nonsep
