#include "engines/harm/harm_method.hpp"

#include <algorithm>
#include <utility>

#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t effort_between_checks = 20'000;

}  // namespace

HarmMethod::HarmMethod(const HarmIndex& index, Counters& counters)
    : index_(index),
      counters_(counters),
      core_(index.core()),
      // An opened pocket's link keeps its number, beside those of the pocket's edges.
      extent_{index.network().vertex_count(), (index.network().arcs.size() / 2) + 4},
      search_(counters) {}

std::optional<std::vector<EdgeId>> HarmMethod::plain_route(Vertex source, Vertex target) {
  plain_.start(index_.network(), source, extent_.vertices);
  plain_.grow(target);
  if (!plain_.is_final(target)) return std::nullopt;
  std::vector<EdgeId> edges;
  for (const TolledArc& step : plain_.trace(target).steps) edges.push_back(step.edge);
  std::reverse(edges.begin(), edges.end());
  return edges;
}

Damage HarmMethod::assess(const Walk& route, Units most) {
  const Trip whole = index_.uncut(route.start, route.at(route.steps.size()));
  return finder_.inspect(index_.network(), whole, route, extent_.vertices,
                         [&](Units lost) { return lost >= most; });
}

/// Behind a gate all is lost anyway, so the way there is a plain shortest path.
bool HarmMethod::approach(Vertex source, Vertex target) {
  for (const auto& [end, gate, edges] : {std::tuple(source, trip_.source, &lead_in_),
                                         std::tuple(target, trip_.target, &lead_out_)}) {
    std::optional<std::vector<EdgeId>> lead = plain_route(end, gate);
    if (!lead) return false;
    *edges = std::move(*lead);
    start_.length = index_.network().arithmetic.add(start_.length, plain_.bound(gate).length);
  }
  std::reverse(lead_out_.begin(), lead_out_.end());
  return true;
}

Steps HarmMethod::run(Vertex source, Vertex target, Errand errand) {
  trip_ = index_.trip(source, target);
  start_ = {errand.extra_harm + trip_.certain_harm, zero_cost};
  if (!approach(source, target)) co_return;
  core_.open(trip_.source, trip_.target, trip_.gates);
  sides_[0].start = core_.from_network(trip_.source);
  sides_[1].start = core_.from_network(trip_.target);
  is_turned_ = false;
  near().potentials.start(core_.graph(), far().start, extent_);
  for (Side& side : sides_) side.pool.reset(core_.graph(), extent_);
  if (trip_.supplies == 0) errand.suspects.matters(suspect_limit());
  errand.raise_harm_bound(start_.harm);

  std::size_t survey_work = 2 * std::size_t{core_.graph().vertex_count()};
  std::size_t work_at_turn = search_.work();
  for (std::vector<Arrival> undercharged;; ++counters_.later_harm_rounds) {
    co_yield run_round(errand, undercharged);
    if (undercharged.empty()) break;
    learn(undercharged);
    if (trip_.supplies == 0) errand.suspects.matters(suspect_limit());
    const std::size_t work = search_.work();
    if (work - work_at_turn < survey_work + near().potentials.by_harm.settled()) continue;
    co_yield turn_round(errand);
    work_at_turn = search_.work();
    survey_work = work_at_turn - work;
  }
  add_suspects(errand);
}

/// Since the last call.
std::size_t HarmMethod::take_work(const Errand& errand) {
  errand.bytes = search_.bytes() + sides_[0].pool.bytes() + sides_[1].pool.bytes();
  return 1 + search_.work() - std::exchange(reported_work_, search_.work());
}

/// A piece near the far end is one that the potential does not foresee, so each round tries the
/// whole graph before it pays. Rounds from that end meet it at once. A survey from this end gives
/// them a potential that foresees all that is known here.
Steps HarmMethod::turn_round(const Errand& errand) {
  const Front& front = errand.ledger.front();
  ++counters_.turns;
  const Front no_routes(Goal::least_harm, front.budget());
  search_.start({&core_.graph(),
                 extent_,
                 near().start,
                 none,
                 {start_.harm, zero_cost},
                 nullptr,
                 &near().pool,
                 front.goal() == Goal::least_harm ? &front : &no_routes});
  while (search_.resume(effort_between_checks) == DebtSearch::Outcome::paused)
    co_yield take_work(errand);
  is_turned_ = !is_turned_;
  near().potentials.start(core_.graph(), far().start, extent_);
  search_.read_survey(near().potentials.informed);
}

Steps HarmMethod::run_round(const Errand& errand, std::vector<Arrival>& undercharged) {
  const Front& front = errand.ledger.front();
  undercharged.clear();
  search_.start({&core_.graph(), extent_, near().start, far().start, start_, &near().potentials,
                 &near().pool, &front});
  while (true) {
    co_yield take_work(errand);
    const DebtSearch::Outcome outcome = search_.resume(effort_between_checks);
    if (outcome == DebtSearch::Outcome::exhausted) break;
    const Price reached = search_.bound();
    if (undercharged.empty()) raise_bounds(reached, errand);
    if (outcome == DebtSearch::Outcome::paused) continue;
    Arrival arrival = inspect(search_.walk(), reached.harm, errand.ledger);
    co_yield 10 * arrival.places.size();
    if (start_.harm + arrival.damage.harm > reached.harm)
      undercharged.push_back(std::move(arrival));
    if (front.goal() != Goal::tradeoff) break;
  }
}

void HarmMethod::raise_bounds(const Price& reached, const Errand& errand) {
  if (search_.is_by_harm()) return errand.raise_lacking(reached);
  errand.raise_lacking({0, reached.length});
  const Units tolls = near().potentials.harm_bound(near().start).harm;
  if (tolls < unlimited_harm) errand.raise_harm_bound(start_.harm + tolls);
}

/// Erases the walk's loops, finds the harm of the route that remains, and offers it to the front.
HarmMethod::Arrival HarmMethod::inspect(Walk walk, Units charged, Ledger& ledger) {
  const Front& front = ledger.front();
  const std::uint32_t steps = size32(walk.steps);
  visits_.reset(extent_.vertices);
  for (std::uint32_t place = 0; place <= steps; ++place) visits_[walk.at(place)].last = place;
  Arrival arrival;
  Walk path{walk.start, {}};
  Price price = start_;
  Units tolls = 0;
  const auto last_visit = [&](std::uint32_t place) { return visits_[walk.at(place)].last; };
  for (std::uint32_t place = last_visit(0); place < steps; place = last_visit(place + 1)) {
    arrival.places.push_back(place);
    path.steps.push_back(walk.steps[place]);
    price.length = core_.graph().arithmetic.add(price.length, walk.steps[place].length);
    tolls += walk.steps[place].toll;
    counters_.tolls += walk.steps[place].toll > 0 ? 1 : 0;
  }
  arrival.walk = std::move(walk);
  arrival.damage = finder_.inspect(core_.graph(), trip_, path, extent_.vertices, [&](Units lost) {
    const Units harm = start_.harm + tolls + lost;
    return harm > charged && front.covers({harm, price.length});
  });
  price.harm += arrival.damage.harm;
  if (!front.covers(price)) {
    std::vector<EdgeId> edges = lead_in_;
    core_.expand(is_turned_ ? path.reversed() : path, edges);
    edges.insert(edges.end(), lead_out_.begin(), lead_out_.end());
    ledger.offer(price, std::move(edges));
  }
  return arrival;
}

void HarmMethod::reverse(Arrival& arrival) {
  const auto mirror = [](std::vector<std::uint32_t>& places, std::size_t count) {
    std::reverse(places.begin(), places.end());
    for (std::uint32_t& place : places) place = static_cast<std::uint32_t>(count - 1 - place);
  };
  arrival.walk = arrival.walk.reversed();
  mirror(arrival.places, arrival.walk.steps.size());
  for (LostPiece& piece : arrival.damage.pieces) mirror(piece.cut, arrival.places.size());
}

void HarmMethod::learn(std::vector<Arrival>& arrivals) {
  if (!learn(near().pool, arrivals, counters_))
    throw InternalError("the search for the least harm made no progress");
  for (Arrival& arrival : arrivals) reverse(arrival);
  learn(far().pool, arrivals, counters_);
}

bool HarmMethod::learn(PiecePool& pool, const std::vector<Arrival>& arrivals, Counters& counters) {
  bool has_learnt = false;
  for (const auto& [walk, places, damage] : arrivals) {
    for (const LostPiece& piece : damage.pieces)
      has_learnt = pool.learn(walk, places, piece) || has_learnt;
  }
  if (has_learnt) return true;
  // A walk that knew all its pieces can have escaped them only by a loop.
  for (const auto& [walk, places, damage] : arrivals) {
    std::uint32_t expected = 0;
    for (const std::uint32_t place : places) {
      if (place > expected) has_learnt = pool.learn_loop(walk, expected, place) || has_learnt;
      expected = place + 1;
    }
  }
  counters.forbidden_loops += has_learnt ? 1 : 0;
  return has_learnt;
}

Units HarmMethod::suspect_limit() const {
  Units most = (trip_.demand + trip_.certain_harm) / 2;
  for (const PiecePool::Piece& piece : sides_[0].pool.pieces()) most = std::max(most, piece.demand);
  return most;
}

void HarmMethod::add_suspects(const Errand& errand) {
  Suspects& suspects = errand.suspects;
  if (trip_.supplies > 0 || !suspects.matters(suspect_limit())) return;
  Potential<false>& lengths = near().potentials.by_length;
  lengths.grow(near().start);
  if (!lengths.is_final(near().start)) return;
  errand.ledger.raise_length_bound(
      core_.graph().arithmetic.add(start_.length, lengths.bound(near().start).length));
  if (!suspects.matters(suspect_limit())) return;
  for (std::vector<Vertex>& outskirt : index_.outskirts(trip_.source)) {
    Units demand = 0;
    for (const Vertex vertex : outskirt) demand += index_.network().demand[vertex];
    if (suspects.matters(demand)) suspects.sets.push_back(std::move(outskirt));
  }
  for (const PiecePool::Piece& piece : sides_[0].pool.pieces()) {
    if (suspects.matters(piece.demand)) suspects.sets.push_back(in_network(piece));
  }
}

/// The piece's vertices with demand, with those of its pockets, in ascending order.
std::vector<Vertex> HarmMethod::in_network(const PiecePool::Piece& piece) const {
  const DemandGraph& network = index_.network();
  std::vector<EdgeId> walls(trip_.gates.begin(), trip_.gates.end());
  for (StageId stage = piece.first; stage < piece.last; ++stage) {
    const std::span<const EdgeId> trail = core_.trail(sides_[0].pool.stage(stage).next_edge);
    walls.insert(walls.end(), {trail.front(), trail.back()});
  }
  std::sort(walls.begin(), walls.end());
  std::vector<bool> is_reached(network.vertex_count());
  std::vector<Vertex> vertices{core_.to_network(piece.vertices[0])};
  is_reached[vertices[0]] = true;
  for (std::size_t head = 0; head < vertices.size(); ++head) {
    for (const TolledArc& arc : network[vertices[head]]) {
      if (is_reached[arc.to] || std::binary_search(walls.begin(), walls.end(), arc.edge)) continue;
      is_reached[arc.to] = true;
      vertices.push_back(arc.to);
    }
  }
  std::erase_if(vertices, [&](Vertex vertex) { return network.demand[vertex] == 0; });
  std::sort(vertices.begin(), vertices.end());
  return vertices;
}

}  // namespace nonsep::detail
