#include "records/pairing.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>

#include "support/buckets.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

enum class Direction : std::uint8_t { up, down, both };

/// A record, filed under its lower end.
struct Item {
  Vertex higher;
  Direction direction;
  EdgeId record;
};

class Pairer {
 public:
  Pairer(const EdgeList& records, const PairingRules& rules) : records_(records), rules_(rules) {
    result_.survivor.resize(records.ends.size());
    std::iota(result_.survivor.begin(), result_.survivor.end(), 0);
  }

  void settle_vertex(std::span<Item> items) {
    std::sort(items.begin(), items.end(),
              [](const Item& a, const Item& b) { return a.higher < b.higher; });
    while (!items.empty()) {
      std::size_t size = 1;
      while (size < items.size() && items[size].higher == items[0].higher) ++size;
      if (size > 1) {
        settle_bundle(items.first(size));
      } else {
        result_.lone_arcs += items[0].direction == Direction::both ? 0 : 1;
      }
      items = items.subspan(size);
    }
  }

  Pairing finish() { return std::move(result_); }

 private:
  [[nodiscard]] bool is_shorter(const Item& a, const Item& b) const {
    return std::tie(records_.costs[a.record], a.record) <
           std::tie(records_.costs[b.record], b.record);
  }

  /// Moves the second copies of ways to the end, and returns the number of the others.
  std::size_t set_copies_aside(std::span<Item> bundle) {
    const auto key = [&](const Item& item) {
      const Vertex start = rules_.ways_may_turn ? 0 : records_.ends[item.record].u;
      return std::tuple(item.direction, start, records_.costs[item.record],
                        (*rules_.way)[item.record]);
    };
    std::sort(bundle.begin(), bundle.end(), [&](const Item& a, const Item& b) {
      return std::pair(key(a), a.record) < std::pair(key(b), b.record);
    });
    std::size_t kept = 1;
    for (Item& item : bundle.subspan(1)) {
      if (key(item) == key(bundle[kept - 1]) && !(*rules_.way)[item.record].empty()) {
        result_.survivor[item.record] = bundle[kept - 1].record;
      } else {
        std::swap(item, bundle[kept++]);
      }
    }
    result_.same_ways += bundle.size() - kept;
    return kept;
  }

  [[nodiscard]] std::uint32_t group_of(const Item& item) const {
    return rules_.groups.empty() ? 0 : rules_.groups[item.record];
  }

  /// Returns how many pairs there are.
  std::size_t pair_group(std::span<const Item> group) {
    const auto up =
        static_cast<std::size_t>(std::ranges::count(group, Direction::up, &Item::direction));
    const auto down =
        static_cast<std::size_t>(std::ranges::count(group, Direction::down, &Item::direction));
    const std::size_t pairs = std::min(up, down);
    for (std::size_t i = 0; i < pairs; ++i) {
      const Item& a = group[i];
      const Item& b = group[up + i];
      result_.survivor[a.record] = result_.survivor[b.record] =
          is_shorter(a, b) ? a.record : b.record;
      result_.unequal_pairs += records_.costs[a.record] != records_.costs[b.record] ? 1 : 0;
    }
    result_.lone_arcs += up + down - (2 * pairs);
    return pairs;
  }

  void settle_bundle(std::span<Item> all) {
    const std::span<Item> bundle =
        all.first(rules_.way == nullptr ? all.size() : set_copies_aside(all));
    std::sort(bundle.begin(), bundle.end(), [&](const Item& a, const Item& b) {
      const std::pair first(group_of(a), a.direction);
      const std::pair second(group_of(b), b.direction);
      return first != second ? first < second : is_shorter(a, b);
    });
    std::size_t pairs = 0;
    for (std::size_t first = 0, end = 1; first < bundle.size(); first = end++) {
      while (end < bundle.size() && group_of(bundle[end]) == group_of(bundle[first])) ++end;
      pairs += pair_group(bundle.subspan(first, end - first));
    }
    Array<EdgeId>& survivor = result_.survivor;
    result_.pairs += pairs;
    result_.repeats += bundle.size() - pairs - 1;
    if (rules_.merge) {
      const Item& best = *std::min_element(bundle.begin(), bundle.end(),
                                           [&](auto& a, auto& b) { return is_shorter(a, b); });
      for (const Item& item : bundle) survivor[item.record] = best.record;
    }
    for (const Item& copy : all.subspan(bundle.size()))
      survivor[copy.record] = survivor[survivor[copy.record]];
  }

  const EdgeList& records_;
  const PairingRules& rules_;
  Pairing result_;
};

}  // namespace

std::vector<Message> Pairing::notes(const PairingRules& rules) const {
  std::vector<Message> notes;
  if (pairs > 0) {
    notes.push_back({"records u->v and v->u were joined into one edge of the smaller length: " +
                     count_of(pairs, "pair") + ", " + std::to_string(unequal_pairs) +
                     " with unequal lengths"});
  }
  if (same_ways > 0) {
    notes.push_back({"records with the same ends, length and " + quote(rules.way->name()) +
                         " were read as one edge, which removed " + std::to_string(same_ways),
                     setting("repeats", "keep") + " makes them parallel edges"});
  }
  if (repeats > 0) {
    notes.push_back({std::string("repeated records were ") +
                     (rules.merge ? "merged into the shortest: " : "kept as parallel edges: ") +
                     std::to_string(repeats)});
  }
  return notes;
}

Pairing pair_records(const EdgeList& records, const PairingRules& rules) {
  auto buckets = Buckets<Item>::collect(records.vertex_count, [&](const auto& put) {
    for (EdgeId record = 0; record < records.ends.size(); ++record) {
      const auto [u, v] = records.ends[record];
      const Direction one_way = u < v ? Direction::up : Direction::down;
      if (u != v)
        put(std::min(u, v),
            {std::max(u, v), rules.directed[record] ? one_way : Direction::both, record});
    }
  });
  Pairer pairer(records, rules);
  for (Vertex lower = 0; lower < records.vertex_count; ++lower) {
    pairer.settle_vertex(
        std::span(buckets.items).subspan(buckets.first[lower], buckets[lower].size()));
  }
  return pairer.finish();
}

RecordMap keep_survivors(EdgeList& records, Array<EdgeId> survivor) {
  RecordMap map{{}, Array<EdgeId>(survivor.size())};
  map.record_of_edge.reserve(survivor.size());
  for (EdgeId record = 0; record < survivor.size(); ++record) {
    if (survivor[record] != record) continue;
    const EdgeId edge = map.edge_of_record[record] = size32(map.record_of_edge);
    records.ends[edge] = records.ends[record];
    records.costs[edge] = records.costs[record];
    map.record_of_edge.push_back(record);
  }
  if (map.record_of_edge.size() == survivor.size()) return {};
  for (EdgeId record = 0; record < survivor.size(); ++record) {
    map.edge_of_record[record] = map.edge_of_record[survivor[record]];
  }
  records.ends.resize(map.record_of_edge.size());
  records.costs.resize(map.record_of_edge.size());
  return map;
}

}  // namespace nonsep::detail
