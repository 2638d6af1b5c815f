#include "engines/harm/harm_query.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "question/stakes.hpp"

namespace nonsep::detail {

HarmQuery::HarmQuery(const Question& question, const HarmIndex& index, HarmMethod& method,
                     Vertex source, Vertex target)
    : question_(question),
      demands_(demands_of(question)),
      index_(index),
      method_(method),
      source_(source),
      target_(target),
      front_(question.goal(), Stakes::budget(question)) {}

Solution HarmQuery::solve(const Options& options, Counters& counters) {
  Solution solution;
  solution.method = Method::label;
  solution.status = Status::none;
  if (!index_.connects(source_, target_)) {
    solution.reason.kind = Reason::Kind::disconnected;
    return solution;
  }
  LimitMonitor monitor(options, [this] { return progress(); });
  const bool is_complete =
      method_.run(source_, target_, 0, monitor, front_) && search_suspects(monitor, counters);
  if (!is_complete || front_.entries().empty()) {
    const bool needs_route = !is_complete || !question_.avoided().empty();
    const auto plain = needs_route ? method_.plain_route(source_, target_) : std::nullopt;
    if (is_complete || !plain) {
      solution.reason.kind =
          needs_route && !plain ? Reason::Kind::avoided : Reason::Kind::too_harmful;
      return solution;
    }
    solution.stopped_by = monitor.limit();
    fall_back(*plain, solution);
  }

  std::vector<Route> routes;
  for (const Front::Entry& entry : front_.entries())
    routes.push_back(price_of(entry.edges, entry.price.harm).second);
  conclude(solution, std::move(routes), question_.goal());
  return solution;
}

/// A route that keeps a piece within a suspect is found by the same method, with only the suspect's
/// demand in play. That is less each time, mostly under half, so it ends.
bool HarmQuery::search_suspects(LimitMonitor& monitor, Counters& counters) {
  const Units all_demand = index_.uncut(source_, target_).demand;
  std::set<std::vector<Vertex>> seen;
  std::vector<const std::vector<Vertex>*> waiting;
  const auto take_suspects = [&](HarmMethod& method) {
    std::vector<std::vector<Vertex>> sets = method.suspects(all_demand, front_);
    keep_largest(sets);
    for (std::vector<Vertex>& set : sets) {
      if (const auto [entry, is_new] = seen.insert(std::move(set)); is_new)
        waiting.push_back(&*entry);
    }
  };
  take_suspects(method_);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way
  for (std::size_t next = 0; next < waiting.size(); ++next) {
    if (monitor.must_stop()) return false;
    Array<Units> demand(demands_.of.size(), 0);
    Units outside = all_demand;
    for (const Vertex vertex : *waiting[next]) {
      demand[vertex] = demands_.of[vertex];
      outside -= demand[vertex];
    }
    if (front_.covers({outside, zero_cost})) continue;
    ++counters.suspects;
    const HarmIndex index(question_, std::move(demand));
    HarmMethod method(index, counters);
    if (!method.run(source_, target_, outside, monitor, front_)) return false;
    take_suspects(method);
  }
  return true;
}

/// After a limit: offers the plain shortest route, and states the bounds.
void HarmQuery::fall_back(const std::vector<EdgeId>& plain, Solution& solution) {
  const Price price = price_of(plain, unlimited_harm).first;
  if (!front_.covers(price)) front_.add(price, plain);
  auto [harm, length] = method_.bounds();
  const Trip whole = index_.uncut(source_, target_);
  const Goal goal = question_.goal();
  const bool is_by_harm = goal == Goal::least_harm || goal == Goal::any_path;
  if (is_by_harm && (front_.entries().empty() || front_.entries()[0].price.harm > harm))
    length = zero_cost;
  // The method may have overcharged the routes that do this much harm, or more.
  if (const Units doubtful = whole.demand - method_.suspect_limit(); whole.supplies == 0) {
    harm = std::min(harm, doubtful);
    if (!front_.covers({doubtful, price.length})) length = zero_cost;
  }
  solution.harm_bound = demands_.amount(harm);
  solution.lower_bound = index_.network().arithmetic.length(std::max(length, price.length));
}

Progress HarmQuery::progress() const {
  const Arithmetic arithmetic = index_.network().arithmetic;
  Progress progress;
  // The other goals have a bound on the length only for a certain harm.
  if (question_.goal() == Goal::shortest_path && !question_.supplies().empty())
    progress.lower_bound = arithmetic.length(method_.bounds().length);
  if (front_.entries().empty()) return progress;
  progress.best = arithmetic.length(front_.entries().back().price.length);
  progress.harm = demands_of(question_).amount(front_.entries().back().price.harm);
  return progress;
}

std::pair<Price, Route> HarmQuery::price_of(const std::vector<EdgeId>& edges, Units most_harm) {
  const EdgeList& input = EdgeList::of(question_.graph());
  Route route{{source_}, edges, {}, {}, {}};
  Walk walk{source_, {}};
  Price price;
  for (const EdgeId edge : edges) {
    route.path.push_back(input.ends[edge].opposite(route.path.back()));
    walk.steps.push_back({route.path.back(), edge, input.costs[edge], 0});
    price.length = input.arithmetic.add(price.length, input.costs[edge]);
  }
  const Damage damage = method_.assess(walk, most_harm);
  for (const LostPiece& piece : damage.pieces) {
    std::copy_if(piece.vertices.begin(), piece.vertices.end(), std::back_inserter(route.cut_off),
                 [&](Vertex vertex) { return demands_.of[vertex] > 0; });
  }
  std::sort(route.cut_off.begin(), route.cut_off.end());
  price.harm = damage.harm;
  route.length = input.arithmetic.length(price.length);
  route.harm = demands_.amount(price.harm);
  return {price, std::move(route)};
}

}  // namespace nonsep::detail
