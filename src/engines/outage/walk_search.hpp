#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engines/outage/guide.hpp"
#include "engines/outage/lessons.hpp"
#include "engines/tuning.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// One round: A* over walks that never step straight back, and that pay tolls and what the lessons
/// teach. It charges no route more than its harm, if that route is the shortest within its cells.
///
/// A walk *holds* a cell that it has shut while it stays in that cell's zone, and does not pay for
/// it again. A *debt* is a lesson whose rim the walk has begun to shut. The walk drops it on
/// entering the piece or leaving the memory. It pays once all the rim is shut, and it holds no
/// door. A walk that has passed a door without shutting it may have been in the piece, and opens no
/// debt while in that zone.
class WalkSearch {
 public:
  struct Round {
    Vertex source;
    const Guide* guide;
    const Lessons* lessons;
    /// What every route costs at least, and what it is charged at its start.
    Units least_harm;
    Units start;
    /// Walks that the ledger's front covers for this goal are dropped.
    const Errand* errand;
    Goal goal;
    /// Per cell, whether no walk may shut it. May be empty.
    std::span<const char> reserved;
    /// Gets each walk that arrives, with its charge. Returns whether the front still lacks that.
    std::function<bool(Trail, Price)> arrive;
  };

  WalkSearch(const OutagePair& pair, const Tolls& tolls, Counters& counters)
      : pair_(pair), index_(pair.index), tolls_(tolls), counters_(counters) {}

  /// Raises the ledger's bounds as it goes.
  Steps run(Round round);
  /// Of the last round: whether it leaves nothing to find.
  [[nodiscard]] bool is_proven() const { return is_proven_; }
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  using Word = std::uint64_t;
  struct Label {
    Price price;
    /// No route that goes on from here does less harm. It never falls along a walk.
    Units estimate;
    /// The least toll from any cell with a watched vertex that it has paid for.
    Units least_rest;
    Arc step;
    std::uint32_t parent;
    /// In `memory_`: the cells that it holds and then its debts, each in ascending order. A cell
    /// that it has passed is held as its number plus the count of cells.
    std::uint32_t first;
    std::uint32_t held_count;
    std::uint32_t debt_count;
    /// In `paid_`: a bit for each watched vertex.
    std::uint32_t paid;
    /// The label that was settled before it on the same step.
    std::uint32_t rival;
    bool is_banned = false;
  };
  struct Entry {
    std::array<std::uint64_t, 2> key;
    std::uint32_t label;

    bool operator<(const Entry& other) const { return key < other.key; }
  };

  void start(const Round& round);
  [[nodiscard]] bool is_covered(Price least) const;
  void raise_bounds(Price least) const;
  [[nodiscard]] Price estimate(const Label& label) const;
  [[nodiscard]] std::span<const Cell> held_by(const Label& label) const;
  [[nodiscard]] std::span<const std::uint32_t> debts_of(const Label& label) const;
  [[nodiscard]] std::uint32_t& last_settled(const Label& label);
  [[nodiscard]] bool dominates(const Label& rival, const Label& label) const;
  [[nodiscard]] bool is_dominated(const Label& label);
  void expand(std::uint32_t parent);
  Label extend(std::uint32_t parent, const Arc& step);
  bool hold(Cell cell);
  void shut(Cell cell, Label& label);
  void settle_debts(Label& label);
  void pay_watched(std::span<const std::uint32_t> places, Label& label);
  [[nodiscard]] Trail trail_of(std::uint32_t label) const;
  [[nodiscard]] std::size_t bytes() const;

  const OutagePair& pair_;
  const OutageIndex& index_;
  const Tolls& tolls_;
  Counters& counters_;
  const Round* round_ = nullptr;
  bool is_by_harm_ = false;
  bool is_proven_ = false;
  std::size_t work_ = 0;

  std::vector<Label> labels_;
  std::vector<std::uint32_t> memory_;
  std::vector<Word> paid_;
  std::size_t words_ = 0;
  std::vector<Units> rest_from_watched_;
  std::vector<std::uint32_t> last_settled_;  ///< per edge and direction
  ArrayHeap<Entry> heap_;
  /// Of the label that is being made.
  std::vector<Cell> held_;
  std::vector<std::uint32_t> debts_;
};

}  // namespace nonsep::detail
