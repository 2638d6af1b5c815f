#include "nonsep/question.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <utility>

#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace {

using detail::EdgeList;
using detail::sort_uniquely;
using detail::Stakes;

void add_edges(const Graph& graph, const std::vector<EdgeId>& edges, std::vector<EdgeId>& list) {
  for (const EdgeId edge : edges) static_cast<void>(graph.edge(edge));  // throws if there is none
  list.insert(list.end(), edges.begin(), edges.end());
  sort_uniquely(list);
}

void require_budget(Amount budget, const char* unit) {
  if (std::isfinite(budget.real()) && budget >= 0) return;
  const std::string value = to_string(budget) + unit;
  throw InputError(
      Message{"the budget of harm is " + value, "give a finite number that is 0 or more", value});
}

}  // namespace

const detail::Demands& detail::demands_of(const Question& question) {
  const Stakes& stakes = *Stakes::of(question);
  if (stakes.given) return *stakes.given;
  return (*stakes.defaults)[question.shape_points() ? 1 : 0].made_by([&] {
    return Demands::by_default(EdgeList::of(question.graph()), question.shape_points(),
                               stakes.taps.first);
  });
}

detail::EnumSet<detail::Rule> Stakes::rules_of(const Question& question) {
  // Naming every member makes a new one fail to compile until it has its rule here.
  const auto& [graph, stakes, budget, budget_is_percent, goal, shape_points] = question;
  const auto& [given, supplies, avoided, closed_in_the_graph, unclosed, valves, shuts_segments,
               crossings, one_way, one_way_is_default, round_trips, ties, taps, defaults,
               segments] = *stakes;
  EnumSet<Rule> rules;
  rules.add(Rule::shape_points, shape_points);
  rules.add(Rule::demand, given != nullptr);
  rules.add(Rule::supplies, !supplies.empty());
  rules.add(Rule::avoided_edges, !avoided.empty());
  rules.add(Rule::budget, budget.has_value());
  rules.add(Rule::valves, valves.has_value());
  rules.add(Rule::closed_junctions, crossings.has_value());
  rules.add(Rule::one_way, !question.one_way().empty());  // round trips matter only with them
  rules.add(Rule::ties, !ties.empty());
  rules.add(Rule::taps, shuts_taps(question));
  return rules;
}

const EdgeList& detail::edges_of(const Question& question) {
  const std::optional<Graph>& unclosed = Stakes::of(question)->unclosed;
  return EdgeList::of(unclosed ? *unclosed : question.graph());
}

bool detail::shuts_taps(const Question& question) {
  const Stakes& stakes = *Stakes::of(question);
  return !stakes.taps.empty() && stakes.supplies.empty() && !stakes.crossings &&
         !stakes.shuts_segments;
}

bool detail::shuts_end(const Question& question, Vertex end) {
  if (question.closes_junctions()) return !std::ranges::binary_search(question.crossings(), end);
  return shuts_taps(question) && Stakes::of(question)->taps.is_tap(end);
}

/// The parts of one edge add up without rounding, so they are added first.
Length detail::length_of(const Question& question, std::span<const EdgeId> edges) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const Taps& taps = Stakes::of(question)->taps;
  const auto add = [&](Cost& sum, Cost more) { sum = graph.arithmetic.add(sum, more); };
  Cost length = zero_cost;
  std::unordered_map<EdgeId, Cost> of_whole;
  for (const EdgeId edge : edges)
    add(taps.empty() ? length : of_whole.try_emplace(taps.whole_of(edge), zero_cost).first->second,
        graph.costs[edge]);
  for (const EdgeId edge : of_whole.empty() ? std::span<const EdgeId>() : edges)
    add(length, std::exchange(of_whole[taps.whole_of(edge)], zero_cost));
  return graph.arithmetic.length(length);
}

bool detail::has_outage_rules(const Question& question) {
  return Stakes::of(question)->shuts_segments || question.closes_junctions() ||
         !question.ties().empty() || !question.one_way().empty() || shuts_taps(question);
}

void detail::require_coherent(const Question& question) {
  if (question.one_way().empty() || !question.supplies().empty() || question.round_trips()) return;
  throw InputError(Message{"one-way edges need a place that service comes from",
                           "give " + setting("supply") + ", or " + setting("round_trip", "true")});
}

Question Stakes::without_budget(Question question) {
  question.budget_.reset();
  question.budget_is_percent_ = false;
  return question;
}

Question Stakes::with_demands(Question question, Demands demands) {
  return changed(std::move(question), [&](Stakes& stakes) {
    stakes.given = std::make_shared<const Demands>(std::move(demands));
  });
}

Question Stakes::on_graph(const Question& question, Graph graph) {
  Question moved = changed(question, [](Stakes& stakes) { stakes.unclosed.reset(); });
  moved.graph_ = std::move(graph);
  return moved.with_closed(question.closed());
}

detail::Units Stakes::budget(const Question& question) {
  if (const std::optional<Amount> most = question.max_harm())
    return demands_of(question).units_within(*most);
  return question.goal_ == Goal::least_harm || question.goal_ == Goal::tradeoff ? unlimited_harm
                                                                                : 0;
}

Question::Question(Graph graph)
    : graph_(std::move(graph)), stakes_(std::make_shared<const Stakes>()) {}

Question Question::with_goal(Goal goal) const {
  Question changed = *this;
  changed.goal_ = goal;
  return changed;
}

Question Question::with_shape_points(bool enabled) const {
  Question changed = *this;
  changed.shape_points_ = enabled;
  return changed;
}

Question Question::with_demand(const std::vector<Amount>& demand) const {
  if (demand.size() != graph_.vertex_count()) {
    throw InputError(Message{"there are " + std::to_string(demand.size()) + " demands for " +
                                 std::to_string(graph_.vertex_count()) + " vertices",
                             "give one for each"});
  }
  return Stakes::with_demands(*this, detail::Demands::from(demand));
}

Question Question::with_supplies(std::vector<Vertex> supplies) const {
  for (const Vertex supply : supplies) EdgeList::of(graph_).require_vertex(supply, "supply");
  sort_uniquely(supplies);
  return Stakes::changed(*this, [&](Stakes& stakes) { stakes.supplies = std::move(supplies); });
}

Question Question::with_avoided(const std::vector<EdgeId>& edges) const {
  return Stakes::changed(*this, [&](Stakes& stakes) { add_edges(graph_, edges, stakes.avoided); });
}

Question Question::with_closed(const std::vector<EdgeId>& edges) const {
  if (edges.empty()) return *this;
  Question changed = Stakes::changed(*this, [&](Stakes& stakes) {
    add_edges(graph_, edges, stakes.closed);
    if (!stakes.unclosed) stakes.unclosed = graph_;
    stakes.defaults = Stakes().defaults;  // the shape points are others now
  });
  EdgeList open = EdgeList::of(graph_);
  for (const EdgeId edge : edges) open.ends[edge].v = open.ends[edge].u;
  changed.graph_ = std::move(open).into_graph();
  return changed;
}

Question Question::with_valves(std::vector<Valve> valves) const {
  std::vector<bool> is_valved(2 * graph_.edge_count());
  for (const Valve& valve : valves) {
    static_cast<void>(graph_.edge(valve.edge));
    if (valve.place == 0 || valve.place == 1)
      is_valved[(2 * std::size_t{valve.edge}) + (valve.place == 0 ? 0 : 1)] = true;
    if (valve.place >= 0 && valve.place <= 1) continue;
    const std::string value = to_string(Length(valve.place));
    throw InputError(Message{"the place of a valve is " + value, "give 0 to 1", value});
  }
  return Stakes::changed(*this, [&](Stakes& stakes) {
    stakes.valves = std::move(valves);
    stakes.shuts_segments = std::ranges::count(is_valved, false) > 0;
  });
}

Question Question::with_closed_junctions(std::vector<Vertex> crossings) const {
  for (const Vertex vertex : crossings) EdgeList::of(graph_).require_vertex(vertex, "crossing");
  sort_uniquely(crossings);
  return Stakes::changed(*this, [&](Stakes& stakes) { stakes.crossings = std::move(crossings); });
}

Question Question::with_one_way(std::vector<OneWay> edges) const {
  for (const OneWay& one : edges) static_cast<void>(graph_.edge(one.edge));
  sort_uniquely(edges);
  if (const auto both = std::ranges::adjacent_find(edges, {}, &OneWay::edge); both != edges.end()) {
    const std::string value = std::to_string(both->edge);
    throw InputError(
        Message{"the edge " + value + " is one-way in both directions", "give one", value});
  }
  return Stakes::changed(*this, [&](Stakes& stakes) {
    stakes.one_way = std::move(edges);
    stakes.one_way_is_default = false;
  });
}

Question Question::with_round_trips(bool enabled) const {
  return Stakes::changed(*this, [&](Stakes& stakes) { stakes.round_trips = enabled; });
}

Question Question::with_ties(std::vector<EdgeId> edges) const {
  for (const EdgeId id : edges) {
    const Edge edge = graph_.edge(id);
    if (std::ranges::binary_search(closed(), id)) continue;
    throw InputError(Message{"the edge " + Phrase::vertex(edge.u) + " -- " +
                                 Phrase::vertex(edge.v) + " is in service, so it is no tie",
                             "restore only closed edges", std::to_string(id)});
  }
  sort_uniquely(edges);
  return Stakes::changed(*this, [&](Stakes& stakes) { stakes.ties = std::move(edges); });
}

Question Question::with_max_harm(Amount harm) const {
  require_budget(harm, "");
  Question changed = *this;
  changed.budget_ = harm;
  changed.budget_is_percent_ = false;
  return changed;
}

Question Question::with_max_harm_percent(double percent) const {
  require_budget(percent, "%");
  Question changed = with_max_harm(percent);
  changed.budget_is_percent_ = true;
  return changed;
}

bool Question::counts_harm() const {
  return goal_ == Goal::least_harm || goal_ == Goal::tradeoff ||
         !detail::EnumSet{detail::Rule::shape_points}.includes(Stakes::rules_of(*this));
}

bool Question::needs_crew() const {
  return valves() || closes_junctions() || !ties().empty();
}

bool Question::has_demand() const {
  return stakes_->given != nullptr;
}

Amount Question::demand(Vertex vertex) const {
  EdgeList::of(graph_).require_vertex(vertex, "vertex");
  const detail::Demands& demands = detail::demands_of(*this);
  return demands.amount(demands.of[vertex]);
}

Amount Question::total_demand() const {
  const detail::Demands& demands = detail::demands_of(*this);
  return demands.amount(demands.total);
}

const std::vector<Vertex>& Question::supplies() const {
  return stakes_->supplies;
}

const std::vector<EdgeId>& Question::avoided() const {
  return stakes_->avoided;
}

const std::vector<EdgeId>& Question::closed() const {
  return stakes_->closed;
}

const std::optional<std::vector<Valve>>& Question::valves() const {
  return stakes_->valves;
}

bool Question::closes_junctions() const {
  return stakes_->crossings.has_value();
}

bool Question::round_trips() const {
  return stakes_->round_trips;
}

const std::vector<Vertex>& Question::crossings() const {
  static const std::vector<Vertex> no_crossings;
  return stakes_->crossings ? *stakes_->crossings : no_crossings;
}

const std::vector<OneWay>& Question::one_way() const {
  static const std::vector<OneWay> lapsed;
  const bool lapses = stakes_->one_way_is_default && supplies().empty() && !round_trips();
  return lapses ? lapsed : stakes_->one_way;
}

const std::vector<EdgeId>& Question::ties() const {
  return stakes_->ties;
}

std::optional<Amount> Question::max_harm() const {
  if (!budget_is_percent_) return budget_;
  const detail::Demands& demands = detail::demands_of(*this);
  // 0.3% of 1000 is 3, although the double next to 0.3 is a little less.
  const long double share = std::min(budget_->real(), 100.0) / 100.0L * (1 + 2e-16L);
  const auto units = static_cast<detail::Units>(static_cast<long double>(demands.total) * share);
  return demands.amount(std::min(units, demands.total));
}

}  // namespace nonsep
