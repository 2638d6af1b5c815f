#include "engines/border/length_tables.hpp"

#include <algorithm>
#include <unordered_map>

#include "engines/border/link_state.hpp"

namespace nonsep::detail {

Cost LengthTables::outside(std::uint32_t part, Slots odd) const {
  const auto row = std::ranges::lower_bound(tables_[part], odd, {}, &Row::odd);
  return row != tables_[part].end() && row->odd == odd ? row->outside : infinite_cost;
}

/// Calls `visit(right, odd, length)` for the rows that settle the gone sites. Returns the work.
template <class Visit>
std::size_t LengthTables::each_partner(const Plan::Part& part, const Row& left,
                                       const Visit& visit) {
  for (Row& right : tables_[part.right]) {
    const std::optional<Slots> odd = part.settled(left.odd ^ right.odd);
    const Cost length = outline_.arithmetic.add(left.inside, right.inside);
    if (odd && length <= limit_) visit(right, *odd, length);
  }
  return 2 + tables_[part.right].size();
}

void LengthTables::add_link(std::uint32_t id, bool is_usable) {
  const Plan::Part& part = plan_.parts[id];
  const PlannedLink link(outline_, plan_, part);
  if (part.settled(0)) tables_[id].push_back({0, zero_cost});
  if (const std::optional<Slots> odd = part.settled(link.sites()); odd && is_usable)
    tables_[id].push_back({*odd, link.link.length});
}

Steps LengthTables::fill(std::vector<char> is_usable, std::size_t& bytes) {
  for (std::uint32_t id = 0; id < tables_.size(); ++id) {
    const Plan::Part& part = plan_.parts[id];
    if (part.link != none) {
      add_link(id, is_usable[part.link] != 0);
      continue;
    }
    std::unordered_map<Slots, Cost> least;
    const auto keep_least = [&](const Row& /*right*/, Slots odd, Cost length) {
      const auto [entry, is_new] = least.try_emplace(odd, length);
      entry->second = std::min(entry->second, length);
      bytes += is_new ? 2 * sizeof(Row) : 0;
    };
    for (const Row& left : tables_[part.left]) co_yield each_partner(part, left, keep_least);
    for (const auto& [odd, length] : least) tables_[id].push_back({odd, length});
    std::ranges::sort(tables_[id], {}, &Row::odd);
    co_yield 10 * least.size();
  }
  co_yield find_outsides();
}

Steps LengthTables::find_outsides() {
  const Arithmetic arithmetic = outline_.arithmetic;
  for (Row& row : tables_.back()) row.outside = zero_cost;
  for (std::uint32_t id = size32(tables_); id-- > 0;) {
    const Plan::Part& part = plan_.parts[id];
    std::erase_if(tables_[id], [&](const Row& row) {
      return row.outside == infinite_cost || arithmetic.add(row.inside, row.outside) > limit_;
    });
    if (part.link != none) continue;
    for (Row& left : tables_[part.left]) {
      const auto pass_down = [&](Row& right, Slots odd, Cost /*length*/) {
        const Cost rest = outside(id, odd);
        if (rest == infinite_cost) return;
        left.outside = std::min(left.outside, arithmetic.add(rest, right.inside));
        right.outside = std::min(right.outside, arithmetic.add(rest, left.inside));
      };
      co_yield each_partner(part, left, pass_down);
    }
  }
}

}  // namespace nonsep::detail
