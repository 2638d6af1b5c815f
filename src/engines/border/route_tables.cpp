#include "engines/border/route_tables.hpp"

#include <numeric>
#include <tuple>

namespace nonsep::detail {

RouteTables::RouteTables(const Outline& outline, const Plan& plan, const HarmTables& harms,
                         const LengthTables& lengths, const Ledger& ledger, Units budget)
    : outline_(outline),
      plan_(plan),
      harms_(harms),
      lengths_(lengths),
      ledger_(ledger),
      budget_(budget),
      tables_(plan.parts.size()) {}

Steps RouteTables::fill(std::size_t& bytes) {
  std::size_t earlier_bytes = bytes;
  for (id_ = 0; id_ < plan_.parts.size(); ++id_) {
    const Plan::Part& part = plan_.parts[id_];
    const Buckets<HarmTables::Making> makings = makings_by_row();
    Table& table = tables_[id_];
    work_ += 20 + makings.key_count() + (harms_.tables[id_].makings.size() / 2);
    table.first.reserve(makings.key_count() + 1);
    table.first.push_back(0);
    for (std::uint32_t row = 0; row < makings.key_count(); ++row) {
      outside_ = harms_.tables[id_].rows[row].outside;
      for (const HarmTables::Making& making : makings[row]) {
        part.link != none ? add_link(harms_.states[making.left]) : join(making);
        if (work_ < 2000) continue;
        bytes = earlier_bytes + table.bytes() + found_.bytes();
        co_yield std::exchange(work_, 0);
      }
      if (!found_.entries.empty()) keep_unbeaten();
      table.first.push_back(size32(table.entries));
    }
    earlier_bytes += table.bytes();
    for (const std::uint32_t half : {part.left, part.right}) {
      if (half == none) continue;
      earlier_bytes -= tables_[half].bytes() - bytes_of(tables_[half].origins);
      tables_[half] = {{}, std::move(tables_[half].origins), {}, {}};
    }
  }
  co_yield work_;
}

/// Only those that can make an entry.
Buckets<HarmTables::Making> RouteTables::makings_by_row() const {
  const Plan::Part& part = plan_.parts[id_];
  const HarmTables::Table& harms = harms_.tables[id_];
  const auto has_entries = [&](std::uint32_t half, std::uint32_t row) {
    return half == none || tables_[half].first[row] < tables_[half].first[row + 1];
  };
  return Buckets<HarmTables::Making>::collect(size32(harms.rows), [&](const auto& put) {
    for (const HarmTables::Making& making : harms.makings) {
      const HarmTables::Row& row = harms.rows[making.row];
      if (has_entries(part.left, making.left) && has_entries(part.right, making.right) &&
          row.inside + row.outside <= budget_)
        put(making.row, making);
    }
  });
}

void RouteTables::add_link(const LinkState& state) {
  const PlannedLink planned(outline_, plan_, plan_.parts[id_]);
  const Outline::Link& link = planned.link;
  Entry left_in{.price = {state.harm, zero_cost}};
  Entry taken{.odd = planned.sites(), .price = {state.harm, link.length}, .origin = {1, 0}};
  for (const std::size_t side : {0, 1}) {
    const Outline::End& end = link.ends[side];
    const Outline::End& other = link.ends[1 - side];
    if (end.loses_node) taken.shut |= planned.bit_of(end.node);
    // A node with a gate may be shut by a link that is not its own.
    if (planned.is_served(other, state) && other.feeds && (end.feeds || !outline_.needs_way_back) &&
        end.gate == none)
      left_in.owed |= planned.bit_of(end.node) & state.lost;
  }
  const Service service = planned.service<Slots>(state);
  if (is_wanted(left_in)) add(left_in, service);
  if (state.may_be_taken && is_wanted(taken)) add(taken, service);
}

void RouteTables::join(const HarmTables::Making& making) {
  const Plan::Part& part = plan_.parts[id_];
  const Table& lefts = tables_[part.left];
  const Table& rights = tables_[part.right];
  const Units overlap = harms_.tables[part.left].rows[making.left].overlap;
  for (auto left = lefts.first[making.left]; left < lefts.first[making.left + 1]; ++left) {
    const Entry& one = lefts.entries[left];
    for (auto right = rights.first[making.right]; right < rights.first[making.right + 1]; ++right) {
      const Entry& other = rights.entries[right];
      Entry both{one.odd ^ other.odd,
                 one.shut | other.shut,
                 one.owed | other.owed,
                 {one.price.harm + other.price.harm - overlap,
                  outline_.arithmetic.add(one.price.length, other.price.length)},
                 {left, right}};
      if (!is_wanted(both)) continue;
      add(both, Service::joined(lefts.services[left], rights.services[right],
                                part.shared_nodes | Slots{1} << Service::root));
    }
  }
}

/// Also takes the gone slots off it. A node that is still owed then is lost for no reason, so the
/// same links do less harm in another entry.
bool RouteTables::is_wanted(Entry& entry) {
  const Plan::Part& part = plan_.parts[id_];
  const std::optional<Slots> odd = part.settled(entry.odd);
  entry.owed &= ~entry.shut;
  entry.shut &= ~part.gone_nodes;
  const Units harm = entry.price.harm + outside_;
  ++work_;
  if (!odd || (entry.owed & part.gone_nodes) != 0 || harm > budget_) return false;
  entry.odd = *odd;
  work_ += 3;
  const Cost rest = lengths_.outside(id_, *odd);
  return rest != infinite_cost &&
         ledger_.wants({harm, outline_.arithmetic.add_capped(entry.price.length, rest)});
}

/// The row sees to it that the served side closes only once.
void RouteTables::add(const Entry& entry, Service service) {
  work_ += 20;
  if (service.forget(plan_.parts[id_].gone_nodes, outline_.needs_way_back) == Fate::stranded)
    return;
  found_.entries.push_back(entry);
  found_.services.push_back(service);
}

void RouteTables::keep_unbeaten() {
  Table& table = tables_[id_];
  std::vector<std::uint32_t> order(found_.entries.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t place) {
    return std::tuple(found_.entries[place].odd, found_.entries[place].price, place);
  });
  std::size_t first_rival = table.entries.size();
  for (const std::uint32_t place : order) {
    const Entry& own = found_.entries[place];
    const auto beats = [&](std::size_t rival) {
      const Entry& other = table.entries[rival];
      return other.price.length <= own.price.length && (own.shut & ~other.shut) == 0 &&
             (other.owed & ~own.owed) == 0 &&
             table.services[rival].includes(found_.services[place]);
    };
    if (!table.entries.empty() && table.entries.back().odd != own.odd)
      first_rival = table.entries.size();
    std::size_t end = table.entries.size();
    while (end > first_rival && !beats(end - 1)) --end;
    work_ += 5 + ((table.entries.size() - end) / 4);
    if (end > first_rival) continue;
    table.entries.push_back(own);
    table.services.push_back(found_.services[place]);
    table.origins.push_back(own.origin);
  }
  found_.entries.clear();
  found_.services.clear();
}

std::vector<Front::Entry> RouteTables::routes() const {
  std::vector<Front::Entry> routes;
  for (const Entry& whole : tables_.back().entries) {
    Front::Entry& route = routes.emplace_back(Front::Entry{whole.price, {}});
    for (std::vector stack{std::pair(size32(tables_) - 1, whole.origin)}; !stack.empty();) {
      const auto [id, origin] = stack.back();
      stack.pop_back();
      const Plan::Part& part = plan_.parts[id];
      if (part.link == none) {
        stack.emplace_back(part.left, tables_[part.left].origins[origin.left]);
        stack.emplace_back(part.right, tables_[part.right].origins[origin.right]);
      } else if (origin.left != 0) {
        route.edges.push_back(outline_.links[part.link].edge);
      }
    }
  }
  return routes;
}

}  // namespace nonsep::detail
