#include "engines/border/border_method.hpp"

#include "engines/border/narrowing.hpp"
#include "engines/border/route_tables.hpp"
#include "support/invariant.hpp"

namespace nonsep::detail {
namespace {

constexpr std::size_t first_draws = 3;

/// The greatest number from `low` to `high` for which `holds` does. It must for `low`.
template <class Number, class Holds>
Number last_that(Number low, Number high, const Holds& holds) {
  while (low < high) {
    const Number middle = high - ((high - low) / 2);
    holds(middle) ? low = middle : high = middle - 1;
  }
  return low;
}

}  // namespace

Steps BorderMethod::run(const Allowance& allowance) {
  if (prices_.empty()) {
    prices_ = least_prices_by_edge(pair_, tuning_.narrows_by_tolls);
    co_yield 40 * prices_.size();
  }
  while (!ledger_.is_complete()) {
    std::unique_ptr<Draft> draft;
    co_yield choose_draft(draft);
    if (!draft) continue;
    const double work = draft->work();
    if (std::isinf(work) || work > allowance.work ||
        (work > too_much_.first / 2 && allowance.bytes <= too_much_.second))
      break;
    const Units lacking = ledger_.lacking().harm;
    bytes_ = 0;
    Steps rung = climb(*draft);
    while (!rung.is_done() && bytes_ <= allowance.bytes) co_yield rung.advance(1000);
    work_since_top_ = draft->is_top ? 0 : work_since_top_ + work;
    if (rung.is_done() && ledger_.lacking().harm > lacking) continue;
    too_much_ = {work, allowance.bytes};
    break;
  }
  counters_.declined_rungs += ledger_.is_complete() ? 0 : 1;
}

/// First up to the least harmful route that is known, since its length then narrows the rest.
Units BorderMethod::next_limit() const {
  const Units least = ledger_.lacking().harm;
  const auto& known = ledger_.front().entries();
  const Units most = !known.empty() && known.back().price.harm >= least ? known.back().price.harm
                                                                        : pair_.total_demand();
  return last_that(least, most, [&](Units harm) { return ledger_.wants({harm, zero_cost}); });
}

Cost BorderMethod::longest_wanted() const {
  return Cost{last_that(std::uint64_t{0}, static_cast<std::uint64_t>(infinite_cost) - 1,
                        [&](std::uint64_t length) { return ledger_.wants({0, Cost{length}}); })};
}

bool BorderMethod::is_usable(EdgeId edge, Units limit) const {
  return prices_[edge].harm <= limit && ledger_.wants(prices_[edge]);
}

/// A lower limit leaves a narrower network, but needs more rungs. It must save most of the work,
/// and all such rungs together may add only a little to it. Leaves `best` empty if it has settled a
/// rung without any table.
Steps BorderMethod::choose_draft(std::unique_ptr<Draft>& best) {
  constexpr int most_drafts = 4;
  const Units least = ledger_.lacking().harm;
  const Units most = next_limit();
  Units limit = most;
  std::size_t last_count = SIZE_MAX;
  for (int tries = 0; tries < most_drafts; ++tries, limit = least + ((limit - least) / 3)) {
    std::vector<char> usable(prices_.size());
    for (EdgeId edge = 0; edge < usable.size(); ++edge)
      usable[edge] = is_usable(edge, limit) ? 1 : 0;
    const auto has_way = [&](Vertex end) {
      return std::ranges::any_of(pair_.index.cells.roads[end],
                                 [&](const Arc& arc) { return usable[arc.edge] != 0; });
    };
    if (!has_way(pair_.source) || !has_way(pair_.target)) {
      ledger_.settle_up_to(limit);
      best.reset();
      co_return;
    }
    const std::size_t count = std::ranges::count(usable, 1);
    if (count > last_count - (last_count / 10)) continue;
    last_count = count;
    auto draft = std::make_unique<Draft>(pair_, limit, usable);
    co_yield 15 * usable.size();
    co_yield draft->orders.reduce(draft->outline);
    for (std::size_t draws = 0; draws < first_draws; ++draws) co_yield draft->orders.draw(random_);
    if (!best || draft->work() < best->work() / 8) best = std::move(draft);
    if (best->work() < std::max(tuning_.cheap_rung, 4 * work_since_top_)) break;
  }
  best->is_top = best->limit == most;
}

Steps BorderMethod::climb(Draft& draft) {
  const Outline& outline = draft.outline;
  const Units limit = draft.limit;
  constexpr std::size_t most_draws = 300;
  OrderFinder& orders = draft.orders;
  for (std::size_t draws = first_draws;
       draws < most_draws &&
       orders.work() > 1000.0 * static_cast<double>(draws * orders.kernel_size());
       ++draws)
    co_yield orders.draw(random_);
  Tree tree(outline);
  co_yield tree.grow(orders.best());
  co_yield tree.improve(random_);
  const std::optional<Plan> plan = Plan::of(outline, tree);
  if (!plan) co_return;
  co_yield 20 * plan->parts.size();
  ++counters_.rungs;
  HarmTables harms;
  if (!tuning_.packs_rows) harms.narrow_width = 0;
  co_yield harms.fill(outline, *plan, limit, bytes_);
  ledger_.settle_up_to(std::min(harms.least - 1, limit));
  learn_prices(outline, *plan, harms, limit);

  // Each budget is pruned by the routes of the last, and the first route narrows the most. After a
  // budget that brings no route, a small step would only repeat its work.
  const bool has_route = ledger_.front().covers({ledger_.lacking().harm - 1, infinite_cost});
  Units step = has_route ? (limit - ledger_.lacking().harm) / 8 : 0;
  const auto count_usable = [&] {
    return std::ranges::count_if(outline.links,
                                 [&](const auto& link) { return is_usable(link.edge, limit); });
  };
  const auto at_first = count_usable();
  while (!ledger_.is_complete() && ledger_.lacking().harm <= limit) {
    const std::size_t before = routes_found_;
    co_yield find_routes(outline, *plan, harms, std::min(limit, ledger_.lacking().harm + step));
    step = std::min(limit, ((routes_found_ > before ? 2 : 8) * step) + 1);
    if (2 * count_usable() < at_first) break;  // a new rung will be far narrower
  }
}

/// The tables know for each link how much is lost at least if it can be taken.
void BorderMethod::learn_prices(const Outline& outline, const Plan& plan, const HarmTables& harms,
                                Units limit) {
  for (std::size_t id = 0; id < plan.parts.size(); ++id) {
    if (plan.parts[id].link == none) continue;
    Units least = limit + 1;
    for (const HarmTables::Making& making : harms.tables[id].makings) {
      const LinkState& state = harms.states[making.left];
      if (state.may_be_taken)
        least = std::min(least, state.harm + harms.tables[id].rows[making.row].outside);
    }
    Price& price = prices_[outline.links[plan.parts[id].link].edge];
    price.harm = std::max(price.harm, least);
  }
}

Steps BorderMethod::find_routes(const Outline& outline, const Plan& plan, const HarmTables& harms,
                                Units budget) {
  const std::size_t bytes_before = bytes_;
  std::vector<char> usable;
  usable.reserve(outline.links.size());
  for (const Outline::Link& link : outline.links)
    usable.push_back(is_usable(link.edge, budget) ? 1 : 0);
  LengthTables lengths(outline, plan, longest_wanted());
  co_yield lengths.fill(std::move(usable), bytes_);
  RouteTables routes(outline, plan, harms, lengths, ledger_, budget);
  co_yield routes.fill(bytes_);
  for (const Front::Entry& found : routes.routes()) {
    if (!ledger_.wants(found.price)) continue;
    offer(found);
    co_yield 5 * prices_.size();
  }
  ledger_.settle_up_to(budget);
  bytes_ = bytes_before;
}

void BorderMethod::offer(const Front::Entry& found) {
  std::vector<char> is_taken(prices_.size());
  for (const EdgeId edge : found.edges) is_taken[edge] = 1;
  std::vector<EdgeId> route = pair_.shortest_route(is_taken).value();
  const Price price = pair_.price_of(route);
  invariant("the tables undercharge no route", [&] { return price.harm <= found.price.harm; });
  if (!ledger_.offer(price, std::move(route))) return;
  ++routes_found_;
  ++counters_.border_routes;
}

}  // namespace nonsep::detail
