#include "engines/outage/walk_search.hpp"

#include <algorithm>
#include <bit>

namespace nonsep::detail {

void WalkSearch::start(const Round& round) {
  const Cells& cells = index_.cells;
  round_ = &round;
  is_by_harm_ = puts_harm_first(round.goal);
  work_ = cells.graph.ends.size() / 8;
  rest_from_watched_.clear();
  for (const Vertex vertex : round.lessons->watched()) {
    Units& least = rest_from_watched_.emplace_back(unlimited_harm);
    for (Cell cell = cells.of_vertex[vertex]; cell != none; cell = tolls_.holder[cell])
      least = std::min(least, round.guide->toll[cells.node_of(cell)]);
  }
  words_ = (rest_from_watched_.size() + 63) / 64;
  paid_.assign(words_, 0);
  memory_.clear();
  last_settled_.assign(2 * cells.graph.ends.size(), none);
  heap_.reset();
  labels_.assign(1, {{round.start, zero_cost},
                     round.least_harm,
                     unlimited_harm,
                     {round.source, none},
                     none,
                     0,
                     0,
                     0,
                     0,
                     none});
}

Steps WalkSearch::run(Round round) {
  start(round);
  expand(0);
  // After a walk that was undercharged, the round goes on only to have more to learn from.
  Front charged(round.goal, unlimited_harm);
  const bool runs_to_its_end = round.goal == Goal::tradeoff;
  std::size_t enough = SIZE_MAX;
  std::size_t reported = 0;
  while (!heap_.empty() && work_ < enough) {
    const std::uint32_t id = heap_.pop().label;
    const Price least = estimate(labels_[id]);
    const bool has_arrived = labels_[id].step.to == round.guide->target;
    if (has_arrived || work_ > reported + 2000) {
      if (charged.entries().empty() && round.reserved.empty()) raise_bounds(least);
      round.errand->bytes = bytes();
      co_yield 2 * (work_ - std::exchange(reported, work_));
    }
    if (is_covered(least) || (runs_to_its_end && charged.covers(least))) continue;
    if (has_arrived) {
      work_ += index_.demand.size() / 2;
      if (!round.arrive(trail_of(id), least)) continue;
      if (!charged.covers(least)) charged.add(least, {});
      if (!runs_to_its_end) enough = std::min(enough, work_ + (work_ / 4));
    } else if (!is_dominated(labels_[id])) {
      labels_[id].rival = std::exchange(last_settled(labels_[id]), id);
      expand(id);
    }
  }
  is_proven_ = charged.entries().empty();
  co_yield 2 * (work_ - reported);
}

/// The other method may raise the ledger's bounds during a round. An order by harm must not lift a
/// label to those, since the label may stand for a shorter one that it has beaten by harm alone.
bool WalkSearch::is_covered(Price least) const {
  const Ledger& ledger = round_->errand->ledger;
  if (!is_by_harm_) return !ledger.wants(least);
  return ledger.front().covers(std::max(least, {ledger.lacking().harm, zero_cost}), round_->goal);
}

/// No route that the round has yet to find comes before `least` in the order of its goal.
void WalkSearch::raise_bounds(Price least) const {
  const Front& front = round_->errand->ledger.front();
  if (round_->goal == front.goal()) {
    round_->errand->raise_lacking(is_by_harm_ ? least : Price{0, least.length});
  } else if (!front.covers(least, round_->goal)) {
    round_->errand->raise_lacking({least.harm, zero_cost});
  }
}

Price WalkSearch::estimate(const Label& label) const {
  const Arithmetic arithmetic = index_.cells.graph.arithmetic;
  return {label.estimate,
          arithmetic.add_capped(label.price.length, round_->guide->length[label.step.to])};
}

std::span<const Cell> WalkSearch::held_by(const Label& label) const {
  return {memory_.data() + label.first, label.held_count};
}

std::span<const std::uint32_t> WalkSearch::debts_of(const Label& label) const {
  return {memory_.data() + label.first + label.held_count, label.debt_count};
}

std::uint32_t& WalkSearch::last_settled(const Label& label) {
  const bool is_forward = index_.cells.graph.ends[label.step.edge].v == label.step.to;
  return last_settled_[(2 * std::size_t{label.step.edge}) + (is_forward ? 1 : 0)];
}

/// A rival that holds the same cells can copy every continuation. It is charged more only for the
/// debts that the label lacks, and for the watched vertices that the label has paid for. A longer
/// one must stay below the label's estimate all the way. docs/outage-method.md has the argument.
bool WalkSearch::dominates(const Label& rival, const Label& label) const {
  const bool is_longer = rival.price.length > label.price.length;
  if (is_longer && !is_by_harm_) return false;
  const Units margin = is_longer ? 1 : 0;
  Units lead = label.price.harm - rival.price.harm - margin;
  if (lead < 0 || rival.estimate > label.estimate - margin ||
      !std::ranges::includes(held_by(rival), held_by(label)))
    return false;
  const std::span<const std::uint32_t> own = debts_of(label);
  auto match = own.begin();
  for (const std::uint32_t debt : debts_of(rival)) {
    while (match != own.end() && *match < debt) ++match;
    if (match != own.end() && *match == debt) continue;
    lead -= round_->lessons->lesson_of(debt).demand;
    if (lead < 0) return false;
  }
  for (std::size_t word = 0; word < words_ && rival.paid != label.paid; ++word) {
    for (Word rest = paid_[label.paid + word] & ~paid_[rival.paid + word]; rest != 0;
         rest &= rest - 1) {
      lead -= tolls_.at_stake[round_->lessons->watched()[(64 * word) + std::countr_zero(rest)]];
      if (lead < 0) return false;
    }
  }
  return true;
}

bool WalkSearch::is_dominated(const Label& label) {
  for (std::uint32_t rival = last_settled(label); rival != none; rival = labels_[rival].rival) {
    ++work_;
    if (dominates(labels_[rival], label)) return true;
  }
  return false;
}

void WalkSearch::expand(std::uint32_t parent) {
  const Adjacency& roads = index_.cells.roads;
  const auto is_way_on = [&](const Arc& from, const Arc& step) {
    return step.edge != from.edge && step.to != round_->source && pair_.is_on_the_way(step.to);
  };
  for (const Arc& first : roads[labels_[parent].step.to]) {
    if (!is_way_on(labels_[parent].step, first)) continue;
    Label label = extend(parent, first);
    // Where there is no choice, the walk goes on without waiting for its turn.
    while (label.step.to != round_->guide->target) {
      const std::span<const Arc> all = roads[label.step.to];
      const auto leads_on = [&](const Arc& step) { return is_way_on(label.step, step); };
      if (std::ranges::count_if(all, leads_on) != 1) break;
      const Arc& next = *std::ranges::find_if(all, leads_on);
      labels_.push_back(label);
      label = extend(size32(labels_) - 1, next);
    }
    const Price least = estimate(label);
    if (label.is_banned || is_covered(least) || is_dominated(label)) continue;
    const auto harm = static_cast<std::uint64_t>(least.harm);
    const auto length = static_cast<std::uint64_t>(least.length);
    heap_.push({{is_by_harm_ ? harm : length, is_by_harm_ ? length : harm}, size32(labels_)});
    labels_.push_back(label);
  }
}

WalkSearch::Label WalkSearch::extend(std::uint32_t parent, const Arc& step) {
  const Cells& cells = index_.cells;
  const Guide& guide = *round_->guide;
  const Label& from = labels_[parent];
  Label label = from;
  label.parent = parent;
  label.step = step;
  label.price.length =
      cells.graph.arithmetic.add_capped(from.price.length, cells.graph.costs[step.edge]);
  held_.assign(held_by(from).begin(), held_by(from).end());
  debts_.assign(debts_of(from).begin(), debts_of(from).end());
  work_ += 8 + debts_.size();

  const Cell passed = cells.of_vertex[from.step.to];
  if (index_.zones.has_detours(passed) &&
      std::ranges::count(cells.of_edge[step.edge], passed) == 0 &&
      !std::ranges::binary_search(held_, passed))
    hold(cells.count + passed);
  cells.each_shut(from.step.to, step, [&](Cell cell) { shut(cell, label); });
  std::erase_if(held_, [&](Cell cell) { return !index_.zones.holds(cell % cells.count, step.to); });
  settle_debts(label);
  Units rest = std::min(guide.toll[step.to], label.least_rest);
  for (const Cell cell : held_) {
    if (cell < cells.count) rest = std::min(rest, guide.toll[cells.node_of(cell)]);
  }
  label.estimate = std::max(label.estimate, label.price.harm + rest);

  label.first = size32(memory_);
  label.held_count = size32(held_);
  label.debt_count = size32(debts_);
  memory_.insert(memory_.end(), held_.begin(), held_.end());
  memory_.insert(memory_.end(), debts_.begin(), debts_.end());
  return label;
}

/// Returns whether it is new.
bool WalkSearch::hold(Cell cell) {
  const auto later = std::ranges::lower_bound(held_, cell);
  if (later != held_.end() && *later == cell) return false;
  held_.insert(later, cell);
  return true;
}

void WalkSearch::shut(Cell cell, Label& label) {
  const Lessons& lessons = *round_->lessons;
  // A walk that enters a piece pays its tolls instead. No memory holds a cell of its own piece, so
  // settle_debts() drops an incomplete debt anyway if the step ends in that cell.
  const bool is_left_again = cell != index_.cells.last_of(label.step);
  if (!index_.cells.are_junctions) {
    std::erase_if(debts_, [&](std::uint32_t debt) {
      return (is_left_again || lessons.stage(debt).awaited == none) &&
             std::ranges::binary_search(lessons.lesson_of(debt).cells, cell);
    });
  }
  if (!hold(cell)) return;
  label.is_banned |= !round_->reserved.empty() && round_->reserved[cell] != 0;
  for (const std::uint32_t place : lessons.watched_in_toll(cell))
    label.price.harm -= tolls_.at_stake[lessons.watched()[place]];
  pay_watched(lessons.watched_in_toll(cell), label);
  label.price.harm += tolls_.toll[cell];
  for (std::uint32_t& debt : debts_) debt += lessons.stage(debt).awaited == cell ? 1 : 0;
  const auto was_passed = [&](Cell door) {
    return std::ranges::binary_search(held_, index_.cells.count + door);
  };
  for (const std::uint32_t debt : lessons.opened_by(cell)) {
    if (std::ranges::none_of(lessons.lesson_of(debt).doors, was_passed)) debts_.push_back(debt);
  }
}

void WalkSearch::settle_debts(Label& label) {
  const Cell last = index_.cells.last_of(label.step);
  const Lessons& lessons = *round_->lessons;
  if (const std::uint32_t ban = lessons.ban_on(label.step.to); ban != none) {
    label.is_banned |= std::ranges::count(debts_, ban) > 0;
    debts_.push_back(ban);
  }
  std::erase_if(debts_, [&](std::uint32_t debt) {
    const Lessons::Lesson& lesson = lessons.lesson_of(debt);
    if (lesson.rim.empty()) return !lesson.memory.has(label.step.to);
    if (lessons.stage(debt).awaited != none) return !lesson.memory.has(last);
    if (label.step.to != round_->guide->target &&
        std::ranges::find_first_of(lesson.doors, held_) != lesson.doors.end()) {
      // The piece is lost, whether or not the walk goes on into it.
      label.estimate = std::max(label.estimate, label.price.harm + lesson.demand);
      return false;
    }
    pay_watched(lesson.watched, label);
    if (!lesson.cells.empty()) label.price.harm += lesson.demand;
    ++counters_.paid_debts;
    return true;
  });
  sort_uniquely(debts_);
}

void WalkSearch::pay_watched(std::span<const std::uint32_t> places, Label& label) {
  for (const std::uint32_t place : places) {
    const Word bit = Word{1} << (place % 64);
    if ((paid_[label.paid + (place / 64)] & bit) != 0) {
      ++counters_.waived_charges;
      continue;
    }
    if (label.paid == labels_[label.parent].paid) {
      const std::uint32_t shared = std::exchange(label.paid, size32(paid_));
      paid_.resize(paid_.size() + words_);
      std::copy_n(paid_.begin() + shared, words_, paid_.begin() + label.paid);
    }
    paid_[label.paid + (place / 64)] |= bit;
    label.price.harm += tolls_.at_stake[round_->lessons->watched()[place]];
    label.least_rest = std::min(label.least_rest, rest_from_watched_[place]);
  }
}

Trail WalkSearch::trail_of(std::uint32_t label) const {
  Trail walk{round_->source, {}};
  for (; label != 0; label = labels_[label].parent) walk.steps.push_back(labels_[label].step);
  std::ranges::reverse(walk.steps);
  return walk;
}

std::size_t WalkSearch::bytes() const {
  // Places in the lists are 32 bits wide.
  if (std::max({labels_.size(), memory_.size(), paid_.size()}) > none / 2) return SIZE_MAX;
  return (labels_.size() * sizeof(Label)) + (memory_.size() * sizeof(std::uint32_t)) +
         (paid_.size() * sizeof(Word)) + (heap_.size() * sizeof(Entry));
}

}  // namespace nonsep::detail
