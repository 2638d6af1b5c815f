#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/front.hpp"
#include "engines/harm/piece_pool.hpp"
#include "engines/tuning.hpp"

namespace nonsep::detail {

/// The least that the rest of a walk to one target can cost.
struct Potentials {
  Potential<true> by_harm;
  Potential<false> by_length;
  /// Per vertex, with the pooled pieces too. If it is not empty, it stands in for `by_harm`.
  Array<Price> informed;

  void start(const DemandGraph& graph, Vertex target, const Extent& extent) {
    by_harm.start(graph, target, extent.vertices);
    by_length.start(graph, target, extent.vertices);
    informed.clear();
  }
  [[nodiscard]] Price harm_bound(Vertex vertex) const {
    return informed.empty() ? by_harm.bound(vertex) : informed[vertex];
  }
  [[nodiscard]] std::size_t settled() const { return by_harm.settled() + by_length.settled(); }
};

/// One round: A* over walks that pay their tolls, and for the pooled pieces that they cut off.
///
/// Taking the first edge of a piece's cut opens a *debt* of its demand, and taking the last makes
/// it due. Each payment is deducted from the open debts that might count the same demand. No simple
/// path is thus charged more than its harm, so the arrivals are lower bounds.
///
/// A walk is *prepaid* once it has paid for a piece that holds the target. It cannot leave that
/// piece, all of which is lost already, so its later tolls and debts are waived.
///
/// A *survey* is a round without a target. It finds the least price from one end to every vertex,
/// which then serves as the potential of rounds that run the other way.
class DebtSearch {
 public:
  enum class Outcome : std::uint8_t { arrived, exhausted, paused };

  explicit DebtSearch(Counters& counters) : counters_(counters) {}

  struct Round {
    const DemandGraph* graph;
    Extent extent;
    Vertex source;
    /// `none` for a survey, which has no potentials.
    Vertex target;
    Price start;
    Potentials* potentials;
    PiecePool* pool;
    /// Walks that it covers are dropped.
    const Front* front;
  };
  void start(const Round& round);
  /// Goes on for about `effort` units of work. After an arrival, only walks of less harm go on.
  Outcome resume(std::size_t effort);

  /// Of the latest label: no walk to come is better in the goal's order. After an arrival, its
  /// price.
  [[nodiscard]] const Price& bound() const { return bound_; }
  /// Whether that order is by harm first, or else by length.
  [[nodiscard]] bool is_by_harm() const { return is_by_harm_; }
  /// That has just arrived.
  [[nodiscard]] Walk walk() const;
  /// After a survey: per vertex, the least that a walk from the source has paid beyond its start.
  void read_survey(Array<Price>& prices) const;
  /// In all rounds so far.
  [[nodiscard]] std::size_t work() const { return work_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Debt {
    StageId stage;
    Units owed;
  };
  struct Label {
    Price price;
    std::uint32_t first_debt;
    std::uint32_t debt_count;
    Vertex vertex;
    std::uint32_t arc;
    std::uint32_t parent;
    bool is_prepaid;
  };
  struct Settled {
    std::uint64_t signature;  ///< a bit for each debt
    Price price;
    std::uint32_t label;
    std::uint32_t next;
  };
  struct Node {
    std::uint32_t settled = none;
    std::uint32_t visited_by = none;  ///< a label that remembers having been here
    std::uint32_t stamp = 0;
  };
  struct Entry {
    std::uint64_t major;
    std::uint64_t minor;
    std::uint32_t label;

    /// On a tie the newer label goes first, which heads straight for the target.
    bool operator<(const Entry& other) const {
      if (major != other.major) return major < other.major;
      return minor != other.minor ? minor < other.minor : label > other.label;
    }
  };

  [[nodiscard]] std::span<const Debt> debts_of(const Label& label) const {
    return {debts_.data() + label.first_debt, label.debt_count};
  }
  [[nodiscard]] PiecePool& pool() const { return *round_.pool; }
  [[nodiscard]] bool is_survey() const { return round_.target == none; }
  [[nodiscard]] std::uint64_t signature_of(const Label& label) const;
  [[nodiscard]] Price estimate(const Label& label) const;
  [[nodiscard]] Entry entry_for(const Price& estimate, std::uint32_t label) const;
  [[nodiscard]] bool is_hopeless(const Price& estimate) const;
  bool sharpen_potentials(const Label& label);
  bool is_dominated(const Label& label);
  [[nodiscard]] bool dominates(const Label& rival, const Label& label) const;
  void expand(std::uint32_t id);
  void extend(std::uint32_t parent, const TolledArc& arc);
  void advance_debts(const Label& from, const TolledArc& arc);
  void pay_due_debts(Label& label);

  Counters& counters_;
  Round round_{};
  bool is_by_harm_ = false;
  Units harm_ceiling_ = unlimited_harm;
  Array<Label> labels_;
  Array<Debt> debts_;
  Array<Settled> settled_;
  ArrayHeap<Entry> heap_;
  StampedArray<Node> nodes_;
  std::vector<Debt> open_;
  std::vector<Debt> due_;
  std::uint32_t arrival_ = none;
  Price bound_;
  std::size_t work_ = 0;
};

}  // namespace nonsep::detail
