#include "engines/border/plan.hpp"

#include <algorithm>
#include <bit>

namespace nonsep::detail {
namespace {

/// The items of two borders, in ascending order, and those that are on both twice.
std::vector<std::uint32_t> items_of(std::span<const Tree::Mention> one,
                                    std::span<const Tree::Mention> other) {
  std::vector<std::uint32_t> items;
  items.reserve(one.size() + other.size());
  for (const auto border : {one, other}) {
    for (const auto [item, count] : border) items.push_back(item);
  }
  std::ranges::sort(items);
  return items;
}

/// Gives a free slot to each item that is gone at this part, and so is new to a pass from the whole
/// downwards. Returns false if there is none.
bool add_slots(const Outline& outline, std::span<const Tree::Mention> border,
               const std::vector<std::uint32_t>& items, Plan::Part& part, Plan& plan) {
  const auto slot_of = [&](std::uint32_t item) -> std::uint8_t& {
    return item < outline.site_count ? plan.site_slot[item]
                                     : plan.node_slot[item - outline.site_count];
  };
  std::array<Slots, 2> used{};
  for (const auto [item, count] : border)
    used[item < outline.site_count ? 0 : 1] |= Slots{1} << slot_of(item);
  part.first_shared = size32(plan.listed_nodes);
  for (std::size_t place = 0; place < items.size(); ++place) {
    const std::uint32_t item = items[place];
    const bool is_site = item < outline.site_count;
    std::uint8_t& slot = slot_of(item);
    if (slot == UINT8_MAX) {
      slot = static_cast<std::uint8_t>(std::countr_one(used[is_site ? 0 : 1]));
      if (slot >= most_slots) return false;
      plan.width = std::max<std::uint32_t>(plan.width, slot + 1);
      used[is_site ? 0 : 1] |= Slots{1} << slot;
      (is_site ? part.gone_sites : part.gone_nodes) |= Slots{1} << slot;
      if (std::ranges::count(outline.ends, item) > 0) part.gone_ends |= Slots{1} << slot;
    }
    if (place == 0 || items[place - 1] != item) continue;
    (is_site ? part.shared_sites : part.shared_nodes) |= Slots{1} << slot;
    if (!is_site) plan.listed_nodes.push_back(item - outline.site_count);
  }
  return true;
}

}  // namespace

std::optional<Plan> Plan::of(const Outline& outline, const Tree& tree) {
  Plan plan;
  plan.parts.resize(tree.parts().size());
  plan.site_slot.assign(outline.site_count, UINT8_MAX);
  plan.node_slot.assign(outline.nodes.size(), UINT8_MAX);
  // The parts below a fork stand together before it, so that few tables are held at a time.
  std::vector<std::pair<std::uint32_t, std::uint32_t*>> stack{{tree.whole(), nullptr}};
  for (std::uint32_t id = size32(plan.parts); id-- > 0;) {
    const auto [old_id, reference] = stack.back();
    stack.pop_back();
    if (reference != nullptr) *reference = id;
    const Tree::Part& old = tree.parts()[old_id];
    Part& part = plan.parts[id];
    std::vector<std::uint32_t> items;
    if (old.left == none) {
      part.link = old_id;
      const auto [first, second] = outline.links[old_id].ends;
      items = items_of(tree.items_at(first), tree.items_at(second));
    } else {
      // The right half is searched for each row of the left.
      const bool is_swapped = tree.parts()[old.left].size < tree.parts()[old.right].size;
      stack.emplace_back(is_swapped ? old.right : old.left, &part.left);
      stack.emplace_back(is_swapped ? old.left : old.right, &part.right);
      items = items_of(tree.parts()[old.left].border, tree.parts()[old.right].border);
    }
    if (!add_slots(outline, old.border, items, part, plan)) return std::nullopt;
  }
  for (Part& part : plan.parts) {
    part.ends_inside = std::popcount(part.gone_ends);
    if (part.link == none)
      part.ends_inside += plan.parts[part.left].ends_inside + plan.parts[part.right].ends_inside;
  }
  return plan;
}

}  // namespace nonsep::detail
