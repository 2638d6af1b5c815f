// Checks an outage under the stricter rules that its file supports.
#include <algorithm>

#include "checker/service.hpp"
#include "consequences/parts.hpp"
#include "nonsep/check.hpp"
#include "question/segments.hpp"
#include "question/stakes.hpp"
#include "question/supply.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

/// Per vertex: whether the generators of its piece cannot carry that piece's load.
std::vector<bool> find_overloaded(const NetworkData& network, const Question& question,
                                  const Shutdown& shutdown) {
  const EdgeList& graph = edges_of(question);
  const Digraph arcs = service_arcs(question);
  DisjointSets pieces(graph.vertex_count);
  for (const Arc& arc : arcs.out.items) {
    if (shutdown.passes(graph, arc.edge))
      pieces.unite(graph.ends[arc.edge].u, graph.ends[arc.edge].v);
  }
  std::vector<double> spare(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v)
    spare[pieces.find(v)] -= question.demand(v).real();
  for (const Vertex supply : question.supplies()) {
    const double most = network.stricter.generation[supply];
    spare[pieces.find(supply)] += most > 0 ? most : HUGE_VAL;
  }
  constexpr double rounding = 1e-9;
  std::vector<bool> is_overloaded(graph.vertex_count);
  for (Vertex v = 0; v < graph.vertex_count; ++v)
    is_overloaded[v] = spare[pieces.find(v)] < -rounding;
  return is_overloaded;
}

/// Checks one outage under other readings of its files.
class CautionFinder {
 public:
  CautionFinder(const Network& network, const Question& question, const Work& work,
                const Fallout& fallout)
      : network_(network),
        data_(NetworkData::of(network)),
        question_(question),
        work_(work),
        fallout_(fallout),
        demands_(demands_of(question)) {}

  std::vector<Caution> find() && {
    const StricterRules& stricter = data_.stricter;
    if (!stricter.valve_edges.empty() && !question_.valves())
      ask(question_.with_valves(
              on_parts(data_.splits, valves_of_edges(data_, stricter.valve_edges))),
          "if the model's TCV links are the valves that a crew shuts", {"valves", "valve=TCV"});
    if (!stricter.switches.empty() && !question_.valves())
      ask(question_.with_valves(on_parts(data_.splits, stricter.switches)),
          "if all is taken out up to the grid's own switches", {"valves", "switches"});
    if (stricter.is_street_map && !question_.closes_junctions())
      ask(question_.with_closed_junctions(), "if the junctions on it are closed too",
          {"close_junctions", "true"});
    if (!stricter.directions.empty() && question_.one_way().empty() &&
        data_.origin.format != "epanet")
      ask(question_.with_one_way(stricter.directions)
              .with_round_trips(stricter.is_street_map || question_.round_trips() ||
                                question_.supplies().empty()),
          stricter.is_street_map ? "if one-way streets count" : "if the file's directions count",
          {"one_way", "yes"});
    if (!stricter.turns.empty())
      add("turns", lost_by_turns(network_, question_, fallout_), "if nobody makes a forbidden turn",
          {});
    if (!stricter.generation.empty() && data_.origin.demand_unit == "MW") check_generation();
    for (const Doubt& doubt : stricter.doubts) {
      if (!doubt.edges.empty()) check_edges(doubt);
      if (!doubt.closed_valves.empty()) check_closed_valves(doubt);
      if (!doubt.lost_valves.empty() || !doubt.added_valves.empty()) check_valves(doubt);
      if (!doubt.lost_supplies.empty()) check_supplies(doubt);
      if (!doubt.moved.empty()) check_customers(doubt);
    }
    return std::move(found_);
  }

 private:
  using Lost = std::vector<bool>;

  [[nodiscard]] Amount harm_of(const Lost& lost) const {
    Units harm = 0;
    for (Vertex v = 0; v < lost.size(); ++v) harm += lost[v] ? demands_.of[v] : 0;
    return harm == 0 ? 0 : demands_.amount(harm);
  }

  /// Only if somebody else is lost, or the harm differs.
  void add(const std::string& rule, const Lost& lost, std::string condition, Setting setting) {
    const Amount harm = harm_of(lost);
    if (harm == fallout_.loss.harm) {
      // Without supplies, another piece of the same worth may be kept.
      const auto is_spared = [&](Vertex v) { return !lost[v]; };
      if (question_.supplies().empty() || std::ranges::none_of(fallout_.loss.cut_off, is_spared))
        return;
      condition += ", and others are cut off";
    }
    found_.push_back({rule, harm, std::move(condition), std::move(setting)});
  }
  void add(const Lost& lost, const Doubt& doubt) {
    add(doubt.setting.option.empty() ? "defects" : doubt.setting.option, lost, doubt.condition,
        doubt.setting);
  }

  void ask(const Question& strict, std::string condition, const Setting& setting) {
    add(setting.option, lost_under(strict), std::move(condition), setting);
  }

  [[nodiscard]] Lost lost_under(const Question& strict) const {
    Lost lost = Fallout(strict, work_).loss.lost;
    lost.resize(demands_.of.size());
    return lost;
  }

  /// With the same things shut, where service runs as the other question has it.
  [[nodiscard]] Lost lost_in(const Question& other,
                             const std::vector<char>* before = nullptr) const {
    const Service service(other);
    const std::vector<char> is_served = service.after(fallout_.shutdown).is_served;
    Lost lost(is_served.size());
    for (Vertex v = 0; v < lost.size(); ++v)
      lost[v] = (before != nullptr ? *before : service.before())[v] != 0 && is_served[v] == 0;
    return lost;
  }

  /// Who was served and is not, if only these supplies stay.
  [[nodiscard]] Lost lost_with(const std::vector<Vertex>& supplies) const {
    const std::vector<char> before = Service(question_).before();
    return supplies.empty() ? Lost(before.begin(), before.end())
                            : lost_in(question_.with_supplies(supplies), &before);
  }

  void check_generation() {
    const std::vector<bool> before =
        find_overloaded(data_, question_, Shutdown(edges_of(question_)));
    const std::vector<bool> after = find_overloaded(data_, question_, fallout_.shutdown);
    std::vector<Vertex> sound = question_.supplies();
    if (std::erase_if(sound, [&](Vertex supply) { return after[supply] && !before[supply]; }) == 0)
      return;
    std::vector<std::string> names(sound.size());
    std::ranges::transform(sound, names.begin(),
                           [&](Vertex supply) { return network_.id(supply); });
    add("generation", lost_with(sound),
        "if an island goes dark whose generators cannot carry its load",
        {"supply", spell_choice({}, names)});
  }

  void check_supplies(const Doubt& doubt) {
    std::vector<Vertex> sound = question_.supplies();
    if (std::erase_if(sound,
                      [&](Vertex supply) {
                        return std::ranges::count(doubt.lost_supplies, supply) > 0;
                      }) > 0 &&
        !sound.empty())
      add(lost_in(question_.with_supplies(sound)), doubt);
  }

  /// Of many doubtful edges, the caution names those that the answer leans on.
  void check_edges(const Doubt& doubt) {
    const auto without = [&](const auto& is_meant) {
      std::vector<EdgeId> edges;
      for (std::size_t place = 0; place < doubt.edges.size(); ++place) {
        if (is_meant(place) && !std::ranges::binary_search(question_.closed(), doubt.edges[place]))
          edges.push_back(doubt.edges[place]);
      }
      return data_.splits.parts_of(edges);
    };
    const std::vector<EdgeId> all = without([](std::size_t /*place*/) { return true; });
    if (all.empty()) return;
    const Lost lost = lost_in(question_.with_closed(all));
    bool adds_somebody = false;
    for (Vertex v = 0; v < lost.size(); ++v)
      adds_somebody =
          adds_somebody || (lost[v] && demands_.of[v] > 0 && !fallout_.loss.has_lost(v));
    if (!adds_somebody) return;
    std::vector<std::string> values;
    for (std::size_t place = 0; place < doubt.edges.size(); ++place) {
      const Ends ends = data_.whole_ends(doubt.edges[place]);
      if (lost[ends.u] != lost[ends.v]) values.push_back(doubt.values[place]);
    }
    sort_uniquely(values);
    const std::vector<EdgeId> named = without(
        [&](std::size_t place) { return std::ranges::binary_search(values, doubt.values[place]); });
    const Lost fewer = lost_in(question_.with_closed(named));
    const bool suffice = harm_of(fewer) >= harm_of(lost);
    add("closed", suffice ? fewer : lost, doubt.condition,
        {"closed", spell_choice(doubt.setting.value, suffice ? values : doubt.values)});
  }

  /// Customers are vertices, so nobody hangs on the part that a valve would close.
  void check_closed_valves(const Doubt& doubt) {
    std::vector<EdgeId> parts;
    parts.reserve(doubt.closed_valves.size());
    for (const Spot& spot : doubt.closed_valves) parts.push_back(data_.splits.on_part(spot).edge);
    add(lost_in(question_.with_closed(parts)), doubt);
  }

  void check_valves(const Doubt& doubt) {
    if (!question_.valves()) return;
    const auto key_of = [](const Valve& valve) {
      return std::tuple(valve.edge, std::llround(valve.place * 1e6), std::string_view(valve.name));
    };
    const std::vector<Valve> lost = on_parts(data_.splits, doubt.lost_valves);
    std::vector<decltype(key_of(Valve()))> keys(lost.size());
    std::ranges::transform(lost, keys.begin(), key_of);
    std::ranges::sort(keys);
    std::vector<Valve> valves = on_parts(data_.splits, doubt.added_valves);
    for (const Valve& valve : *question_.valves()) {
      if (!std::ranges::binary_search(keys, key_of(valve)))
        valves.push_back({valve.edge, valve.place});
    }
    add(lost_under(question_.with_valves(std::move(valves))), doubt);
  }

  /// Whether a customer there would be lost: each end of the part must be, or be barred from it.
  [[nodiscard]] bool is_dry(const Spot& spot) const {
    const Ends ends = edges_of(question_).ends[spot.edge];
    const Shutdown& shutdown = fallout_.shutdown;
    if (!shutdown.edge[spot.edge])
      return fallout_.loss.has_lost(ends.u) && fallout_.loss.has_lost(ends.v);
    if (!question_.valves()) return true;
    const std::span<const std::uint32_t> all = Segments::of(question_).of_edge(spot.edge);
    const std::size_t own = Segments::of(question_).at(spot).data() - all.data();
    const auto is_barred = [&](std::span<const std::uint32_t> way, Vertex end) {
      return fallout_.loss.has_lost(end) || std::ranges::any_of(way, [&](std::uint32_t segment) {
               return shutdown.segment[segment];
             });
    };
    return is_barred(all.first(own + 1), ends.u) && is_barred(all.subspan(own), ends.v);
  }

  void check_customers(const Doubt& doubt) {
    Lost lost = fallout_.loss.lost;
    lost.resize(demands_.of.size());
    for (const auto& [customer, spot] : doubt.moved)
      lost[customer] = is_dry(data_.splits.on_part(spot));
    add(lost, doubt);
  }

  const Network& network_;
  const NetworkData& data_;
  const Question& question_;
  const Work& work_;
  const Fallout& fallout_;
  const Demands& demands_;
  std::vector<Caution> found_;
};

}  // namespace

bool may_need_cautions(const NetworkData& network) {
  const auto& [directions, valve_edges, is_street_map, generation, turns, doubts, switches] =
      network.stricter;
  return (!directions.empty() && network.origin.format != "epanet") || !valve_edges.empty() ||
         is_street_map || !generation.empty() || !turns.empty() || !doubts.empty() ||
         !switches.empty();
}

std::vector<Caution> find_cautions(const Network& network, const Question& question,
                                   const Work& work, const Fallout& fallout) {
  if (work.edges.empty() && work.vertices.empty() && work.digs.empty()) return {};
  return CautionFinder(network, question, work, fallout).find();
}

}  // namespace nonsep::detail
