// The sweep looks for the cheapest set of chains that meets entry and exit an odd number of times,
// every other junction an even number, and leaves the block connected. Such a set contains a safe
// path that is no longer, so the states need not know how the path's pieces pair up: they hold the
// parity of each junction on the frontier, and which of those the kept chains connect.
#include "engines/sweep/sweep.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

namespace nonsep::detail {
namespace {

constexpr unsigned slot_count = 12;

/// Five bits for each slot of the frontier: a parity, and the lowest slot that it is connected to.
class Frontier {
 public:
  Frontier() {
    for (unsigned slot = 0; slot < slot_count; ++slot) set_group(slot, slot);
  }

  [[nodiscard]] std::uint64_t key() const { return bits_; }
  [[nodiscard]] bool is_odd(unsigned slot) const { return ((bits_ >> (48 + slot)) & 1) != 0; }
  void flip(unsigned slot) { bits_ ^= std::uint64_t{1} << (48 + slot); }

  void connect(unsigned a, unsigned b) {
    const auto [low, high] = std::minmax({group(a), group(b)});
    for (unsigned slot = high; low != high && slot < slot_count; ++slot) {
      if (group(slot) == high) set_group(slot, low);
    }
  }

  /// Empties the slot. Returns false if no other slot was connected to it.
  bool release(unsigned released) {
    const unsigned old = group(released);
    set_group(released, released);
    if (old != released) return true;
    unsigned heir = none;
    for (unsigned slot = released + 1; slot < slot_count; ++slot) {
      if (group(slot) != old) continue;
      heir = std::min(heir, slot);
      set_group(slot, heir);
    }
    return heir != none;
  }

 private:
  [[nodiscard]] unsigned group(unsigned slot) const { return (bits_ >> (4 * slot)) & 15; }
  void set_group(unsigned slot, unsigned value) {
    bits_ ^= std::uint64_t{group(slot) ^ value} << (4 * slot);
  }

  std::uint64_t bits_ = 0;
};

/// The decision on one chain.
struct Step {
  EdgeId chain;
  std::array<Vertex, 2> junction;
  std::array<unsigned, 2> slot;
  std::array<bool, 2> is_last;  ///< whether the junction has no chain after this one
};

std::vector<Vertex> breadth_first_order(const ChainGraph& graph, Vertex start) {
  std::vector<bool> seen(graph.junctions.size());
  std::vector<Vertex> order{start};
  seen[start] = true;
  for (std::size_t head = 0; head < order.size(); ++head) {
    for (const Arc& arc : graph.adjacency[order[head]]) {
      if (!seen[arc.to]) order.push_back(arc.to);
      seen[arc.to] = true;
    }
  }
  return order;
}

/// Orders the chains from one far end of the block, so that the frontier stays small.
class Planner {
 public:
  explicit Planner(const ChainGraph& graph)
      : graph_(graph),
        rank_(graph.junctions.size()),
        chains_left_(graph.junctions.size()),
        slot_of_(graph.junctions.size(), none) {
    order_ = breadth_first_order(graph, breadth_first_order(graph, ChainGraph::entry).back());
    for (std::uint32_t i = 0; i < order_.size(); ++i) {
      rank_[order_[i]] = i;
      chains_left_[order_[i]] = size32(graph.adjacency[order_[i]]);
    }
  }

  /// Nothing if the frontier outgrows the slots.
  std::optional<std::vector<Step>> plan() {
    for (const Vertex junction : order_) {
      if (slot_of_[junction] != none) continue;
      for (Vertex next = junction; next != none; next = free_move()) {
        if (!admit(next)) return std::nullopt;
      }
    }
    return std::move(steps_);
  }

 private:
  bool admit(Vertex junction) {
    const auto slot = static_cast<unsigned>(std::countr_one(occupied_));
    if (slot >= slot_count) return false;
    occupied_ |= 1U << slot;
    occupant_[slot] = junction;
    slot_of_[junction] = slot;
    for (const Arc& arc : graph_.adjacency[junction]) {
      if (slot_of_[arc.to] == none) continue;
      Step step{arc.edge, {junction, arc.to}, {slot, slot_of_[arc.to]}, {}};
      for (const std::size_t end : {0, 1}) {
        step.is_last[end] = --chains_left_[step.junction[end]] == 0;
        if (step.is_last[end]) occupied_ &= ~(1U << step.slot[end]);
      }
      steps_.push_back(step);
    }
    return true;
  }

  /// The earliest junction whose admission would free two slots or more, or `none`.
  [[nodiscard]] Vertex free_move() const {
    std::vector<Vertex> awaited;  // by a junction that has no other chain left
    for (unsigned slot = 0; slot < slot_count; ++slot) {
      if ((occupied_ >> slot & 1) == 0 || chains_left_[occupant_[slot]] != 1) continue;
      for (const Arc& arc : graph_.adjacency[occupant_[slot]]) {
        if (slot_of_[arc.to] == none) awaited.push_back(arc.to);
      }
    }
    std::sort(awaited.begin(), awaited.end(),
              [&](Vertex a, Vertex b) { return rank_[a] < rank_[b]; });
    const auto twice = std::adjacent_find(awaited.begin(), awaited.end());
    return twice == awaited.end() ? none : *twice;
  }

  const ChainGraph& graph_;
  std::vector<Vertex> order_;
  std::vector<std::uint32_t> rank_;
  std::vector<std::uint32_t> chains_left_;
  std::vector<std::uint32_t> slot_of_;
  std::array<Vertex, slot_count> occupant_{};
  unsigned occupied_ = 0;
  std::vector<Step> steps_;
};

struct State {
  Frontier frontier;
  Cost cost;
  std::uint32_t origin;  ///< twice the place of the state before, plus 1 if the chain was taken
};

/// Applies one decision. Returns false if that breaks a parity or closes off a piece.
bool decide(Frontier& frontier, const Step& step, bool take, bool doubled, bool is_final) {
  if (take) {
    frontier.flip(step.slot[0]);
    frontier.flip(step.slot[1]);
  }
  if (!take || doubled) frontier.connect(step.slot[0], step.slot[1]);
  for (const std::size_t end : {0, 1}) {
    if (!step.is_last[end]) continue;
    if (step.junction[end] <= ChainGraph::exit) frontier.flip(step.slot[end]);
    if (frontier.is_odd(step.slot[end])) return false;
    if (!frontier.release(step.slot[end]) && !(is_final && end == 1)) return false;
  }
  return true;
}

/// The cheapest state for each frontier.
class Layer {
 public:
  void reset(std::size_t capacity) {
    states.clear();
    table_.assign(std::bit_ceil(2 * capacity), none);
  }

  void offer(const State& state) {
    const std::size_t mask = table_.size() - 1;
    std::size_t slot = ((state.frontier.key() * 0x9e3779b97f4a7c15) >> 32) & mask;
    for (; table_[slot] != none; slot = (slot + 1) & mask) {
      State& known = states[table_[slot]];
      if (known.frontier.key() != state.frontier.key()) continue;
      if (state.cost < known.cost) known = state;
      return;
    }
    table_[slot] = size32(states);
    states.push_back(state);
  }

  std::vector<State> states;

 private:
  std::vector<std::uint32_t> table_;
};

}  // namespace

void sweep(const ChainGraph& graph, std::size_t state_limit, LimitMonitor& monitor,
           Findings& findings) {
  const std::optional<std::vector<Step>> steps = Planner(graph).plan();
  if (!steps) return;
  const Arithmetic arithmetic = graph.task.graph->arithmetic;
  std::vector<State> states{{Frontier(), zero_cost, 0}};
  Layer next;
  std::vector<std::vector<std::uint32_t>> origins;
  std::size_t total = 0;
  for (const Step& step : *steps) {
    const ChainGraph::Chain& chain = graph.chains[step.chain];
    const bool is_final = &step == &steps->back();
    next.reset(2 * states.size());
    for (std::uint32_t i = 0; i < states.size(); ++i) {
      for (std::uint32_t take = 0; take <= (chain.usable ? 1U : 0U); ++take) {
        State state{states[i].frontier, states[i].cost, (2 * i) + take};
        if (take != 0) state.cost = arithmetic.add(state.cost, chain.cost);
        if (decide(state.frontier, step, take != 0, chain.doubled, is_final)) next.offer(state);
      }
    }
    std::swap(states, next.states);
    if (states.empty()) {
      findings.conclude();
      return;
    }
    total += states.size();
    // One layer costs far more per state than the trail does. Judging by the layer's size also
    // gives up early on a block that is too wide throughout.
    const std::size_t steps_left = steps->size() - origins.size();
    if (total + (states.size() * std::max<std::size_t>(steps_left / 4, 64)) > state_limit) return;
    if (monitor.must_stop()) return;
    std::vector<std::uint32_t>& trail = origins.emplace_back(states.size());
    std::transform(states.begin(), states.end(), trail.begin(),
                   [](const State& state) { return state.origin; });
  }

  std::vector<bool> taken(graph.chains.size());
  std::uint32_t place = 0;
  for (std::size_t i = steps->size(); i-- > 0; place /= 2) {
    place = origins[i][place];
    taken[(*steps)[i].chain] = place % 2 != 0;
  }
  findings.offer(*graph.task.graph, graph.path_within(taken));
  findings.conclude();
}

}  // namespace nonsep::detail
