#pragma once

#include <algorithm>

#include "engines/border/reach.hpp"

namespace nonsep::detail {

/// What becomes of one link and of the nodes at its ends.
struct LinkState {
  /// The slots of those that are lost.
  Slots lost;
  /// Whether it joins its sites on the side of the outage, and so passes no service.
  bool is_out;
  bool may_be_taken;
  Units harm;
};

/// A link of a plan.
class PlannedLink {
 public:
  PlannedLink(const Outline& outline, const Plan& plan, const Plan::Part& part)
      : link(outline.links[part.link]), outline_(outline), plan_(plan) {}

  /// Calls `visit(state)` for each way to lose some of its nodes. A link that a route may take
  /// between two served nodes gets two calls, since it is either taken or in service.
  template <class Visit>
  void each_state(const Visit& visit) const {
    Slots choice = 0;
    for (const Outline::End& end : link.ends) {
      for (const std::uint32_t node : {end.node, end.gate})
        choice |= node != none && outline_.nodes[node].may_be_lost ? bit_of(node) : 0;
    }
    Slots lost = 0;
    do {
      each_state(lost, visit);
      lost = (lost - choice) & choice;  // the next subset
    } while (lost != 0);
  }

  /// 0 for `none`.
  [[nodiscard]] Slots bit_of(std::uint32_t node) const {
    return node == none ? 0 : Slots{1} << plan_.node_slot[node];
  }
  [[nodiscard]] Slots sites() const {
    return (Slots{1} << plan_.site_slot[link.ends[0].site]) |
           (Slots{1} << plan_.site_slot[link.ends[1].site]);
  }
  [[nodiscard]] bool is_served(const Outline::End& end, const LinkState& state) const {
    return (state.lost & bit_of(end.node)) == 0 && !outline_.nodes[end.node].is_idle;
  }

  /// Between its served nodes and the supplies.
  template <class Mask>
  [[nodiscard]] Reach<Mask> service(const LinkState& state) const {
    constexpr std::size_t root = Reach<Mask>::root;
    Reach<Mask> reach;
    if (outline_.has_supplies) reach.add(root, root);
    for (const std::size_t side : {0, 1}) {
      const Outline::End& end = link.ends[side];
      if (!is_served(end, state)) continue;
      const std::size_t slot = plan_.node_slot[end.node];
      reach.add(slot, slot);
      if (!state.is_out && end.feeds && is_served(link.ends[1 - side], state))
        reach.add(slot, plan_.node_slot[link.ends[1 - side].node]);
      if (!outline_.nodes[end.node].is_supply) continue;
      reach.add(slot, root);
      reach.add(root, slot);
    }
    reach.close_over(reach.members());
    return reach;
  }

  /// Between those of its sites that are lost, that it joins to the outage, or that end the route.
  template <class Mask>
  [[nodiscard]] Reach<Mask> outage(const LinkState& state) const {
    Reach<Mask> reach;
    for (const Outline::End& end : link.ends) {
      const std::size_t slot = plan_.site_slot[end.site];
      if (state.is_out) reach.from[slot] = static_cast<Mask>(sites());
      if ((state.lost & bit_of(end.node)) != 0 || std::ranges::count(outline_.ends, end.site) > 0)
        reach.add(slot, slot);
    }
    return reach;
  }

  const Outline::Link& link;

 private:
  template <class Visit>
  void each_state(Slots lost, const Visit& visit) const {
    const auto is_lost = [&](std::uint32_t node) { return (lost & bit_of(node)) != 0; };
    bool may_be_taken = link.may_be_taken;
    for (const Outline::End& end : link.ends) {
      if (is_lost(end.gate) && !is_lost(end.node)) return;
      if ((end.loses_node && !is_lost(end.node)) || (end.loses_gate && !is_lost(end.gate)))
        may_be_taken = false;
    }
    const std::uint32_t one = link.ends[0].node;
    const std::uint32_t other = link.ends[1].node;
    const Units harm = (is_lost(one) ? outline_.nodes[one].demand : 0) +
                       (is_lost(other) && other != one ? outline_.nodes[other].demand : 0);
    if (may_be_taken && !is_lost(one) && !is_lost(other))
      visit(LinkState{lost, false, false, harm});
    visit(LinkState{lost, may_be_taken || (is_lost(one) && is_lost(other)), may_be_taken, harm});
  }

  const Outline& outline_;
  const Plan& plan_;
};

}  // namespace nonsep::detail
