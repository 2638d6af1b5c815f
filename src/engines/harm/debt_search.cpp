#include "engines/harm/debt_search.hpp"

#include <algorithm>
#include <utility>

namespace nonsep::detail {

void DebtSearch::start(const Round& round) {
  round_ = round;
  is_by_harm_ = round.front->is_by_harm();
  harm_ceiling_ = unlimited_harm;
  debts_.clear();
  for (const StageId stage : pool().at_start())
    debts_.push_back({stage, pool().piece_of(stage).demand});
  labels_.assign(1, {round.start, 0, size32(debts_), round.source, none, none, false});
  settled_.clear();
  nodes_.reset(round.extent.vertices);
  heap_.reset();
  bound_ = round.start;
  heap_.push(entry_for(bound_, 0));
}

Price DebtSearch::estimate(const Label& label) const {
  if (is_survey()) return label.price;
  const Potentials& potentials = *round_.potentials;
  Price rest{0, zero_cost};
  if (!label.is_prepaid) {
    rest = potentials.harm_bound(label.vertex);
    if (rest.length == infinite_cost) return rest;
  }
  // The way of least toll may be a long one. It binds only a walk that can afford no other.
  if (label.is_prepaid || (!is_by_harm_ && label.price.harm + rest.harm < round_.front->budget())) {
    rest.length = potentials.by_length.bound(label.vertex).length;
    if (rest.length == infinite_cost) return rest;
  }
  return {label.price.harm + rest.harm,
          round_.graph->arithmetic.add_capped(label.price.length, rest.length)};
}

DebtSearch::Entry DebtSearch::entry_for(const Price& estimate, std::uint32_t label) const {
  const auto harm = static_cast<std::uint64_t>(estimate.harm);
  const auto length = static_cast<std::uint64_t>(estimate.length);
  return is_by_harm_ ? Entry{harm, length, label} : Entry{length, harm, label};
}

bool DebtSearch::is_hopeless(const Price& estimate) const {
  return estimate.length >= infinite_cost || estimate.harm >= harm_ceiling_ ||
         round_.front->covers(estimate);
}

/// Lets the potentials grow a little towards the label. Returns false if they have reached it.
bool DebtSearch::sharpen_potentials(const Label& label) {
  if (is_survey()) return false;
  const std::size_t before = round_.potentials->settled();
  const std::size_t count = std::min<std::size_t>(16 + (before / 16), 16'384);
  if (!label.is_prepaid && round_.potentials->informed.empty())
    round_.potentials->by_harm.grow(label.vertex, count);
  if (label.is_prepaid || (!is_by_harm_ && round_.front->budget() > 0))
    round_.potentials->by_length.grow(label.vertex, count);
  work_ += round_.potentials->settled() - before;
  return round_.potentials->settled() > before;
}

DebtSearch::Outcome DebtSearch::resume(std::size_t effort) {
  for (const std::size_t pause_at = work_ + effort; work_ < pause_at; ++work_) {
    if (heap_.empty()) return Outcome::exhausted;
    const Entry entry = heap_.pop();
    const Label& label = labels_[entry.label];
    if (is_dominated(label)) continue;
    const bool has_grown = sharpen_potentials(label);
    const Price least = estimate(label);
    if (is_hopeless(least)) continue;
    if (const Entry now = entry_for(least, entry.label); has_grown || entry < now) {
      heap_.push(now);
      continue;
    }
    bound_ = least;
    if (label.vertex == round_.target) {
      arrival_ = entry.label;
      harm_ceiling_ = label.price.harm;
      return Outcome::arrived;
    }
    expand(entry.label);
  }
  return Outcome::paused;
}

std::uint64_t DebtSearch::signature_of(const Label& label) const {
  std::uint64_t signature = 0;
  for (const Debt& debt : debts_of(label))
    signature |= std::uint64_t{1} << ((debt.stage * 0x9e3779b9U) >> 26);
  return signature;
}

bool DebtSearch::is_dominated(const Label& label) {
  if (!nodes_.touched(label.vertex)) return false;
  const std::uint64_t others = ~signature_of(label);
  std::size_t seen = 0;
  std::uint32_t place = nodes_.at(label.vertex).settled;
  for (; place != none; place = settled_[place].next, ++seen) {
    const Settled& rival = settled_[place];
    if ((rival.signature & others) == 0 && rival.price.harm <= label.price.harm &&
        dominates(labels_[rival.label], label))
      break;
  }
  work_ += seen / 16;
  return place != none;
}

/// A rival can copy every continuation if it has no debt that the label lacks. What it owes beyond
/// the label counts as harm. The pieces around the vertex overlap, so only one of those counts.
bool DebtSearch::dominates(const Label& rival, const Label& label) const {
  if (rival.is_prepaid != label.is_prepaid) return false;
  Price price = rival.price;
  const std::span<const Debt> own = debts_of(label);
  auto match = own.begin();
  Units most_inside = 0;
  for (const Debt& debt : debts_of(rival)) {
    while (match != own.end() && match->stage < debt.stage) ++match;
    if (match == own.end() || match->stage != debt.stage) return false;
    Units more = debt.owed - match->owed;
    if (more > 0 && pool().stage(debt.stage).is_inside) {
      counters_.shared_debts += most_inside > 0 ? 1 : 0;
      const Units counted = most_inside;
      most_inside = std::max(most_inside, more);
      more -= counted;
    }
    price.harm = std::min(price.harm + std::max<Units>(more, 0), unlimited_harm);
  }
  if (is_by_harm_) return price <= label.price;
  return price.harm <= label.price.harm && price.length <= label.price.length;
}

void DebtSearch::expand(std::uint32_t id) {
  const Label label = labels_[id];
  Node& node = nodes_[label.vertex];
  settled_.push_back({signature_of(label), label.price, id, node.settled});
  node.settled = size32(settled_) - 1;
  // A simple path never returns to the edges that its debts remember.
  for (const Debt& debt : debts_of(label)) {
    for (StageId taken = pool().piece_of(debt.stage).first; taken < debt.stage; ++taken) {
      const auto [u, v] = pool().stage(taken).next_ends;
      nodes_[u].visited_by = id;
      nodes_[v].visited_by = id;
    }
  }
  work_ += 1 + (label.debt_count / 4);
  for (const TolledArc& arc : (*round_.graph)[label.vertex]) {
    const bool was_there = nodes_.touched(arc.to) && nodes_.at(arc.to).visited_by == id;
    if (arc.is_usable() && arc.to != round_.source && !was_there) extend(id, arc);
  }
}

/// Sorts the debts after the step into `open_` and `due_`.
void DebtSearch::advance_debts(const Label& from, const TolledArc& arc) {
  open_.clear();
  due_.clear();
  const std::span<const StageId> awaiting = pool().awaiting(arc.edge);
  const auto keep = [&](const Debt& debt, bool has_advanced) {
    const PiecePool::Piece& piece = pool().piece_of(debt.stage);
    const bool is_loop = piece.vertices.empty();
    if (from.is_prepaid && has_advanced && !is_loop) return;
    if (has_advanced && debt.stage == piece.last && !is_loop) {
      // The rest of a route counts the tolls within such a piece itself.
      if (!is_survey() || !pool().stage(debt.stage).is_inside) due_.push_back(debt);
    } else if (pool().remembers(debt.stage, arc.to, is_survey())) {
      open_.push_back(debt);
    }
  };
  auto next = awaiting.begin();
  const auto open_new_below = [&](StageId end) {
    for (; next != awaiting.end() && *next < end; ++next) {
      const PiecePool::Stage& stage = pool().stage(*next);
      const PiecePool::Piece& piece = pool().piece_of(*next);
      if (*next == piece.first && !stage.is_inside && stage.next_ends.v == arc.to)
        keep({*next + 1, piece.demand}, true);
    }
  };
  for (const Debt& debt : debts_of(from)) {
    const PiecePool::Piece& piece = pool().piece_of(debt.stage);
    open_new_below(piece.first);
    if (next == awaiting.end() || *next > piece.last) {
      const Units toll = pool().stage(debt.stage).is_inside ? arc.toll : 0;
      counters_.deducted_tolls += toll > 0 ? 1 : 0;
      keep({debt.stage, std::max<Units>(debt.owed - toll, 0)}, false);
      continue;
    }
    // If the walk takes the cut in another order, this debt will never be due.
    if (*next == debt.stage) keep({debt.stage + 1, debt.owed}, true);
    ++next;
  }
  open_new_below(none);
}

/// The smallest piece goes first, since a larger one may be the union of several.
void DebtSearch::pay_due_debts(Label& label) {
  const auto size_of = [&](const Debt& debt) {
    return std::pair(pool().piece_of(debt.stage).vertices.size(), debt.stage);
  };
  std::sort(due_.begin(), due_.end(),
            [&](const Debt& a, const Debt& b) { return size_of(a) > size_of(b); });
  while (!due_.empty()) {
    const Debt paid = due_.back();
    due_.pop_back();
    label.price.harm += paid.owed;
    const std::uint32_t piece = pool().stage(paid.stage).piece;
    for (std::vector<Debt>* debts : {&due_, &open_}) {
      for (Debt& debt : *debts) {
        if (paid.owed == 0 || debt.owed == 0) continue;
        if (!pool().overlap(piece, pool().stage(debt.stage).piece)) continue;
        debt.owed = std::max<Units>(debt.owed - paid.owed, 0);
        ++counters_.overlapping_pieces;
      }
    }
    if (!pool().stage(paid.stage).is_inside) continue;
    // The walk stays in this piece, whose cut it remembers. Nothing else can be lost.
    std::erase_if(open_,
                  [&](const Debt& debt) { return !pool().piece_of(debt.stage).vertices.empty(); });
    const auto later = [&](const Debt& debt) { return debt.stage > paid.stage; };
    open_.insert(std::find_if(open_.begin(), open_.end(), later), {paid.stage, 0});
    label.is_prepaid = true;
    ++counters_.prepaid_walks;
  }
}

void DebtSearch::extend(std::uint32_t parent, const TolledArc& arc) {
  const Label from = labels_[parent];
  const auto place = static_cast<std::uint32_t>(&arc - round_.graph->arcs.data());
  Label label{round_.graph->after(from.price, arc),
              size32(debts_),
              0,
              arc.to,
              place,
              parent,
              from.is_prepaid};
  if (from.is_prepaid) label.price.harm = from.price.harm;
  if (from.debt_count > 0 || !pool().awaiting(arc.edge).empty()) {
    advance_debts(from, arc);
    pay_due_debts(label);
    debts_.insert(debts_.end(), open_.begin(), open_.end());
    label.debt_count = size32(open_);
  }
  const Price least = estimate(label);
  if (is_hopeless(least) || is_dominated(label)) {
    debts_.resize(label.first_debt);
    return;
  }
  heap_.push(entry_for(least, size32(labels_)));
  labels_.push_back(label);
}

Walk DebtSearch::walk() const {
  Walk walk{round_.source, {}};
  for (std::uint32_t id = arrival_; id != 0; id = labels_[id].parent)
    walk.steps.push_back(round_.graph->arcs[labels_[id].arc]);
  std::reverse(walk.steps.begin(), walk.steps.end());
  return walk;
}

void DebtSearch::read_survey(Array<Price>& prices) const {
  prices.assign(round_.graph->vertex_count(), {unlimited_harm, infinite_cost});
  for (std::size_t left = settled_.size(); left > 0; --left) {
    const Settled& settled = settled_[left - 1];
    const Price& price = settled.price;
    prices[labels_[settled.label].vertex] = {price.harm - round_.start.harm, price.length};
  }
}

std::size_t DebtSearch::bytes() const {
  // Twice what is stored, because an array that grows is briefly there twice.
  return 2 * ((labels_.size() * sizeof(Label)) + (debts_.size() * sizeof(Debt)) +
              (settled_.size() * sizeof(Settled)) + (heap_.size() * sizeof(Entry)));
}

}  // namespace nonsep::detail
