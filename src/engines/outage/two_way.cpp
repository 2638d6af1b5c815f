#include "engines/outage/two_way.hpp"

#include <algorithm>
#include <numeric>

#include "engines/table.hpp"
#include "question/supply.hpp"

namespace nonsep::detail {
namespace {

/// A tie is then an edge that no route may take.
Question without_directions(const Question& question) {
  Demands demands = demands_of(question);
  demands.of = served_demand(question);
  demands.total = std::accumulate(demands.of.begin(), demands.of.end(), Units{0});
  std::vector<EdgeId> closed;
  std::ranges::set_difference(question.closed(), question.ties(), std::back_inserter(closed));
  const Question open(Stakes::of(question)->unclosed.value_or(question.graph()));
  return Stakes::with_demands(open.with_closed(closed).with_supplies(question.supplies()),
                              std::move(demands))
      .with_avoided(question.avoided())
      .with_avoided(question.ties());
}

}  // namespace

bool TwoWay::applies_to(const Question& question) {
  return !has_outage_rules(question) ||
         (!question.closes_junctions() && !Stakes::of(question)->shuts_segments &&
          (!question.supplies().empty() ||
           (question.ties().empty() && question.one_way().empty())));
}

TwoWay::TwoWay(const Question& question)
    : question_(question),
      relaxed_(without_directions(question)),
      engine_(harm_engine.make()),
      arcs_(service_arcs(question)) {
  engine_->prepare(relaxed_);
  served_count_ =
      std::ranges::count_if(demands_of(relaxed_).of, [](Units demand) { return demand > 0; });
  if (!question.one_way().empty() && !question.round_trips()) find_ways_to_tails();
  if (shuts_taps(question)) weigh_components();
}

void TwoWay::weigh_components() {
  const Array<Units>& demand = demands_of(relaxed_).of;
  component_ = components_of(question_);
  component_demand_.resize(demand.size());
  for (Vertex v = 0; v < demand.size(); ++v) {
    component_demand_[component_[v]] += demand[v];
    if (shuts_end(question_, v)) largest_tap_ = std::max(largest_tap_, demand[v]);
  }
}

/// A tap inside a route is a piece of its own. If the kept piece outweighs any tap, and all the
/// rest together, it is therefore whole and the best under either rule.
bool TwoWay::keeps_no_tap(const std::vector<Vertex>& path, Amount harm) const {
  if (path.size() < 2) return true;
  const Units lost = demands_of(relaxed_).units_within(harm);
  return !shuts_end(question_, path.front()) && !shuts_end(question_, path.back()) &&
         component_demand_[component_[path[0]]] - lost > std::max(lost, largest_tap_);
}

void TwoWay::find_ways_to_tails() {
  const EdgeList& graph = edges_of(question_);
  std::vector<char> is_reached(graph.vertex_count);
  std::vector<EdgeId> via(graph.vertex_count, none);
  spread(arcs_.out, question_.supplies(), is_reached, [&](const Arc& arc) {
    via[arc.to] = arc.edge;
    return true;
  });
  feeds_a_tail_.resize(graph.ends.size());
  for (const auto [edge, is_reversed] : question_.one_way()) {
    Vertex tail = is_reversed ? graph.ends[edge].v : graph.ends[edge].u;
    const bool is_in_service = std::ranges::count(arcs_.out[tail], edge, &Arc::edge) > 0;
    if (!is_in_service) continue;
    if (is_reached[tail] == 0) {
      feeds_a_tail_.clear();
      return;
    }
    for (; via[tail] != none && !feeds_a_tail_[via[tail]];
         tail = graph.ends[via[tail]].opposite(tail))
      feeds_a_tail_[via[tail]] = true;
  }
}

Question TwoWay::relax(const Question& question) const {
  const Question relaxed = relaxed_.with_goal(question.goal());
  return question.max_harm() ? relaxed.with_max_harm(*question.max_harm()) : relaxed;
}

bool TwoWay::holds(const Solution& solution) const {
  if (shuts_taps(question_))
    return keeps_no_tap(solution.path, solution.harm.value_or(0)) &&
           std::ranges::all_of(solution.routes, [&](const Route& route) {
             return keeps_no_tap(route.path, route.harm);
           });
  const auto is_right = [&](const Route& route) {
    return holds(route.edges, route.cut_off.size());
  };
  return question_.one_way().empty() ||
         (solution.routes.empty() ? holds(solution.edges, solution.cut_off.size())
                                  : std::ranges::all_of(solution.routes, is_right));
}

bool TwoWay::holds(const std::vector<EdgeId>& edges, std::size_t cut_off) const {
  if (!feeds_a_tail_.empty() &&
      std::ranges::none_of(edges, [&](EdgeId edge) { return feeds_a_tail_[edge]; }))
    return true;
  std::vector<char> is_out(question_.graph().edge_count());
  for (const EdgeId edge : edges) is_out[edge] = 1;
  const Array<Units>& demand = demands_of(relaxed_).of;
  const auto serves_the_rest = [&](const Adjacency& arcs) {
    std::vector<char> is_reached(demand.size());
    const std::vector<Vertex> reached =
        spread(arcs, question_.supplies(), is_reached,
               [&](const Arc& arc) { return is_out[arc.edge] == 0; });
    return std::ranges::count_if(reached, [&](Vertex vertex) { return demand[vertex] > 0; }) +
               cut_off ==
           served_count_;
  };
  return serves_the_rest(arcs_.out) && (!question_.round_trips() || serves_the_rest(arcs_.in));
}

}  // namespace nonsep::detail
