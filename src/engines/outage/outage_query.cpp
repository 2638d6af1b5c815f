#include "engines/outage/outage_query.hpp"

#include <numeric>
#include <set>

namespace nonsep::detail {

OutageQuery::OutageQuery(const Question& question, const OutageIndex& index, Vertex source,
                         Vertex target, const Tuning& tuning)
    : question_(question),
      index_(index),
      source_(index.abridgement.vertex_for(source)),
      target_(index.abridgement.vertex_for(target)),
      patience_(tuning.outage_patience),
      demand_(index.demand),
      is_connected_(index.component[source_] == index.component[target_]),
      front_(question.goal(), Stakes::budget(question)) {
  for (Vertex v = 0; index.supplies.empty() && v < demand_.size(); ++v) {
    if (index.component[v] != index.component[source_]) demand_[v] = 0;
  }
}

Trail OutageQuery::trail_of(const std::vector<EdgeId>& edges) const {
  Trail walk{source_, {}};
  Vertex last = source_;
  for (const EdgeId edge : edges) {
    last = index_.cells.graph.ends[edge].opposite(last);
    walk.steps.push_back({last, edge});
  }
  return walk;
}

std::pair<Price, Route> OutageQuery::describe(const std::vector<EdgeId>& edges) const {
  const EdgeList& graph = index_.cells.graph;
  const Trail walk = trail_of(edges);
  const Aftermath aftermath(index_, demand_, walk);
  Price price{aftermath.harm(), zero_cost};
  Route route{{source_}, edges, {}, 0, {}};
  for (const Arc& step : walk.steps) {
    route.path.push_back(step.to);
    price.length = graph.arithmetic.add(price.length, graph.costs[step.edge]);
  }
  for (Vertex v = 0; v < demand_.size(); ++v) {
    if (demand_[v] > 0 && aftermath.is_lost(v)) route.cut_off.push_back(v);
  }
  route.length = graph.arithmetic.length(price.length);
  route.harm = demands_of(question_).amount(price.harm);
  return {price, std::move(route)};
}

void OutageQuery::suggest(const std::vector<EdgeId>& route) {
  const std::vector<EdgeId> edges = index_.abridgement.shorten(route);
  if (const Price price = describe(edges).first; !front_.covers(price)) front_.add(price, edges);
}

std::optional<std::vector<EdgeId>> OutageQuery::plain_route() const {
  const EdgeList& graph = index_.cells.graph;
  std::vector<Arc> onward;
  const auto extend = [&](Cost so_far, Vertex /*from*/, const Arc& arc) {
    return graph.arithmetic.add_capped(so_far, graph.costs[arc.edge]);
  };
  if (distances_to(index_.cells.roads, target_, infinite_cost, extend, &onward)[source_] ==
      infinite_cost)
    return std::nullopt;
  std::vector<EdgeId> edges;
  for (Vertex v = source_; v != target_; v = onward[v].to) edges.push_back(onward[v].edge);
  return edges;
}

Solution OutageQuery::solve(const Options& options, Units least_harm, Counters& counters) {
  Solution solution;
  solution.method = Method::label;
  solution.status = Status::none;
  const std::optional<std::vector<EdgeId>> plain = is_connected_ ? plain_route() : std::nullopt;
  if (!plain) {
    solution.reason.kind = is_connected_ ? Reason::Kind::avoided : Reason::Kind::disconnected;
    return solution;
  }
  const Price price = describe(*plain).first;
  if (!front_.covers(price)) front_.add(price, *plain);
  plain_length_ = price.length;
  LimitMonitor monitor(options, [this] { return progress(); });
  if (!front_.covers({least_harm, plain_length_}) && !search(monitor, least_harm, counters)) {
    solution.stopped_by = monitor.limit();
    solution.harm_bound = demands_of(question_).amount(bounds_.harm);
    solution.lower_bound =
        index_.cells.graph.arithmetic.length(std::max(bounds_.length, plain_length_));
  } else if (front_.entries().empty()) {
    solution.reason.kind = Reason::Kind::too_harmful;
    return solution;
  }
  std::vector<Route> routes;
  for (const Front::Entry& entry : front_.entries())
    routes.push_back(index_.abridgement.restored(describe(entry.edges).second));
  conclude(solution, std::move(routes), question_.goal());
  return solution;
}

/// A route that keeps a piece within a suspect is found by the same method, with only the suspect's
/// demand in play. That is less each time, so it ends.
bool OutageQuery::search(LimitMonitor& monitor, Units least_harm, Counters& counters) {
  const Units all_demand = std::reduce(demand_.begin(), demand_.end());
  Units most_kept = 0;
  const auto matters = [&](Units kept) {
    most_kept = std::max(most_kept, kept);
    return index_.supplies.empty() && kept > 0 &&
           !front_.covers({all_demand - kept, plain_length_});
  };
  Suspects suspects{matters, {}};
  const auto demand_in = [&](const std::vector<Vertex>& set) {
    Units sum = 0;
    for (const Vertex vertex : set) sum += demand_[vertex];
    return sum;
  };
  OutageMethod method(index_, {source_, target_, &demand_, 0, least_harm, patience_}, front_,
                      suspects, counters);
  bool is_complete = method.run(monitor);
  bounds_ = method.bounds();
  const Goal goal = question_.goal();
  const bool is_by_harm = goal == Goal::least_harm || goal == Goal::any_path;
  if (is_by_harm && (front_.entries().empty() || front_.entries()[0].price.harm > bounds_.harm))
    bounds_.length = zero_cost;
  // The method may have overcharged the routes that keep a piece which it took for lost.
  if (index_.supplies.empty()) {
    bounds_.harm = std::clamp(all_demand - most_kept, Units{0}, bounds_.harm);
    if (!suspects.sets.empty()) bounds_.length = zero_cost;
  }

  std::set<std::vector<Vertex>> seen;
  std::vector<std::vector<Vertex>> waiting;
  while (is_complete && !(waiting.empty() && suspects.sets.empty())) {
    keep_largest(suspects.sets);
    waiting.insert(waiting.end(), suspects.sets.rbegin(), suspects.sets.rend());
    suspects.sets.clear();
    const std::vector<Vertex> set = std::move(waiting.back());
    waiting.pop_back();
    if (!suspects.matters(demand_in(set)) || !seen.insert(set).second) continue;
    ++counters.suspects;
    Array<Units> demand(demand_.size(), 0);
    for (const Vertex vertex : set) demand[vertex] = demand_[vertex];
    is_complete =
        OutageMethod(index_, {source_, target_, &demand, all_demand - demand_in(set), 0, patience_},
                     front_, suspects, counters)
            .run(monitor);
  }
  return is_complete;
}

Progress OutageQuery::progress() const {
  const Arithmetic arithmetic = index_.cells.graph.arithmetic;
  Progress progress;
  progress.lower_bound = arithmetic.length(plain_length_);
  if (front_.entries().empty()) return progress;
  progress.best = arithmetic.length(front_.entries().back().price.length);
  progress.harm = demands_of(question_).amount(front_.entries().back().price.harm);
  return progress;
}

}  // namespace nonsep::detail
