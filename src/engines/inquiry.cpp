#include "engines/inquiry.hpp"

#include <set>

#include "engines/limit_monitor.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {
namespace {

/// Moves the sets that lie within no other to the end of `kept`, the largest last.
void move_largest(std::vector<std::vector<Vertex>>& sets, std::vector<std::vector<Vertex>>& kept) {
  std::ranges::stable_sort(sets, std::greater(), &std::vector<Vertex>::size);
  const std::size_t first = kept.size();
  for (std::vector<Vertex>& set : sets) {
    const auto holds = [&](const auto& other) { return std::ranges::includes(other, set); };
    if (std::none_of(kept.begin() + first, kept.end(), holds)) kept.push_back(std::move(set));
  }
  std::reverse(kept.begin() + first, kept.end());
  sets.clear();
}

}  // namespace

Inquiry::Inquiry(const Question& question, std::unique_ptr<Terrain> terrain, Method method,
                 const Tuning& tuning, Counters& counters)
    : question_(question),
      terrain_(std::move(terrain)),
      tuning_(tuning),
      counters_(counters),
      ledger_(question.goal(), Stakes::budget(question)),
      method_(method == Method::border ? method : Method::label) {
  if (method != Method::border) walks_.emplace(walk());
  if (method != Method::label) next_attempt_ = terrain_->border_delay();
}

Solution Inquiry::run(const Options& options) {
  if (!terrain_->is_connected()) ledger_.settle_up_to(unlimited_harm);
  LimitMonitor monitor(options, true, [this] { return standing(ledger_.front()); });
  while (!ledger_.is_complete() && !monitor.must_stop(ledger_.take_news())) {
    if (give_turn(options.memory_limit)) continue;
    monitor.note_memory_exhausted();
    break;
  }
  return conclusion(monitor.limit());
}

/// The walks mostly need no help, so they go first. The border method may then begin any rung that
/// is in proportion to their work so far, and gets as much work as they do. If it declines, it
/// tries again when their work has doubled.
bool Inquiry::give_turn(std::size_t memory_limit) {
  const std::size_t share = walks_ && next_attempt_ ? memory_limit / 2 : memory_limit;
  const bool may_walk =
      walks_ && !walks_->is_done() && walk_bytes_ <= share && walk_work_ <= tuning_.most_walk_work;
  const bool is_due =
      next_attempt_ && (may_walk ? walk_work_ >= *next_attempt_ : failed_with_ < share);
  if (!attempt_ && is_due) {
    attempt_.emplace(terrain_->climb(
        ledger_,
        {may_walk ? tuning_.boldness * static_cast<double>(walk_work_) : HUGE_VAL, share}));
    border_credit_ = 0;
    next_attempt_ = (2 * walk_work_) + 1;
    if (!may_walk) failed_with_ = share;
  }
  if (attempt_ && (!may_walk || border_credit_ >= 0)) {
    method_ = Method::border;
    border_credit_ -= static_cast<std::int64_t>(attempt_->advance(tuning_.turn));
    if (attempt_->is_done()) attempt_.reset();
    return true;
  }
  if (!may_walk) return false;
  method_ = Method::label;
  std::size_t work = 0;
  while (work < tuning_.turn && walk_bytes_ <= share && !walks_->is_done())
    work += walks_->advance(1);
  walk_work_ += work;
  border_credit_ += static_cast<std::int64_t>(work);
  return true;
}

/// A route that keeps a piece within a suspect is found by the same search, with only the suspect's
/// demand in play. That is less each time, so it ends.
Steps Inquiry::walk() {
  const Units all_demand = terrain_->all_demand();
  Suspects suspects(ledger_, all_demand);
  co_yield terrain_->walk({ledger_, suspects, walk_bytes_});
  std::set<std::vector<Vertex>> seen;
  std::vector<std::vector<Vertex>> waiting;
  for (move_largest(suspects.sets, waiting); !waiting.empty();
       move_largest(suspects.sets, waiting)) {
    const auto [set, is_new] = seen.insert(std::move(waiting.back()));
    waiting.pop_back();
    Units demand = 0;
    for (const Vertex vertex : *set) demand += terrain_->demand()[vertex];
    if (!is_new || !suspects.matters(demand)) continue;
    ++counters_.suspects;
    co_yield terrain_->walk({ledger_, suspects, walk_bytes_, &*set, all_demand - demand});
  }
  ledger_.settle_up_to(unlimited_harm);
}

Solution Inquiry::conclusion(Limit stopped_by) {
  const bool is_complete = ledger_.is_complete();
  if (is_complete && !ledger_.front().entries().empty()) {
    Solution answer = standing(ledger_.front());
    // These goals end before their bounds mean much, and the answer is not to depend on when.
    if (question_.goal() == Goal::any_path) answer.lower_bound = {};
    if (question_.goal() == Goal::any_path || question_.goal() == Goal::shortest_path)
      answer.harm_bound = {};
    return answer;
  }
  Solution none_found;
  none_found.method = method_;
  none_found.status = Status::none;
  none_found.reason.kind = Reason::Kind::disconnected;
  if (!terrain_->is_connected()) return none_found;
  const bool needs_route = !is_complete || !question_.avoided().empty();
  const auto plain = needs_route ? terrain_->plain_route() : std::nullopt;
  none_found.reason.kind =
      needs_route && !plain ? Reason::Kind::avoided : Reason::Kind::too_harmful;
  if (is_complete || !plain) return none_found;

  // The ledger stays as it is, so that a search which goes on ends as if it had never stopped.
  Front front = ledger_.front();
  const Price price = terrain_->describe(*plain, unlimited_harm).first;
  if (!front.covers(price)) front.add(price, *plain);
  Solution solution = standing(front);
  solution.lower_bound = std::max(solution.lower_bound,
                                  EdgeList::of(question_.graph()).arithmetic.length(price.length));
  if (solution.length && front.goal() != Goal::tradeoff)
    solution.lower_bound = std::min(solution.lower_bound, *solution.length);
  if (!solution.length || front.goal() != Goal::any_path) solution.stopped_by = stopped_by;
  return solution;
}

Solution Inquiry::standing(const Front& front) {
  const Goal goal = front.goal();
  const Demands& demands = demands_of(question_);
  // A search adds doubles in another order, so a route may turn out to tie with its neighbour.
  std::vector<Route> routes;
  for (const Front::Entry& entry : front.entries()) {
    const Route& route = describe(entry);
    if (!routes.empty() && routes.back().harm <= route.harm) continue;
    while (!routes.empty() && routes.back().length >= route.length) routes.pop_back();
    routes.push_back(route);
  }
  const bool is_complete = ledger_.is_complete() && goal != Goal::any_path;
  const Price lacking = ledger_.lacking();
  const bool has_that_harm = !routes.empty() && front.entries().back().price.harm <= lacking.harm;
  const bool is_bound = !front.is_by_harm() || (goal == Goal::least_harm && has_that_harm);
  Solution solution;
  solution.method = method_;
  solution.lower_bound = EdgeList::of(question_.graph())
                             .arithmetic.length(is_bound ? lacking.length : ledger_.length_bound());
  solution.harm_bound = demands.amount(ledger_.harm_bound());
  if (goal == Goal::tradeoff)
    solution.missing_harm = demands.amount(std::min(lacking.harm, demands.total));
  if (routes.empty()) return solution;

  const Route& best = routes.back();
  solution.status = is_complete ? Status::optimal : Status::feasible;
  solution.path = best.path;
  solution.edges = best.edges;
  solution.length = best.length;
  solution.harm = best.harm;
  solution.cut_off = best.cut_off;
  if (is_complete || (goal != Goal::tradeoff && best.length < solution.lower_bound))
    solution.lower_bound = best.length;
  if ((is_complete && goal != Goal::shortest_path) || best.harm < solution.harm_bound)
    solution.harm_bound = best.harm;
  if (goal == Goal::tradeoff) solution.routes = std::move(routes);
  return solution;
}

const Route& Inquiry::describe(const Front::Entry& entry) {
  auto known = described_.find(entry.edges);
  if (known == described_.end())
    known =
        described_.emplace(entry.edges, terrain_->describe(entry.edges, entry.price.harm).second)
            .first;
  return known->second;
}

}  // namespace nonsep::detail
