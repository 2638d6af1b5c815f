#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/cuts/cut_filter.hpp"
#include "engines/cuts/cut_pool.hpp"
#include "graph/dijkstra.hpp"

namespace nonsep::detail {

/// One round of the label method: A* for the shortest walk that completes no pooled cut as far as
/// it remembers. A walk remembers only edges that it really took, so no safe path is refused and
/// the result is a lower bound.
class LabelSearch {
 public:
  enum class Outcome : std::uint8_t { found, no_walk, paused };

  /// Signatures only spare subset tests. Without them, small graphs too depend on those tests.
  LabelSearch(const OrderedGraph& graph, const CutFilter& filter, const CutPool& pool,
              bool signatures)
      : graph_(graph), filter_(filter), pool_(pool), signature_bit_(signatures ? 1 : 0) {}

  /// `potential` holds distances to the leg's exit, and must not change during the round.
  void start(const Leg& leg, const Dijkstra& potential);
  /// Goes on for about `effort` units of work, among walks shorter than `ceiling`.
  Outcome resume(std::size_t effort, Cost ceiling);

  /// No walk of this round is shorter. After `found`, the walk's length.
  [[nodiscard]] Cost bound() const { return bound_; }
  [[nodiscard]] std::vector<EdgeId> walk() const;
  /// Units of work in all rounds so far, of a few nanoseconds each.
  [[nodiscard]] std::size_t work() const { return work_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Label {
    Cost length;
    std::uint64_t signature;  ///< bit i % 64 is set if it holds the vertex's i-th remembered prefix
    std::size_t memory_begin;
    std::uint32_t memory_size;
    Vertex vertex;
    EdgeId edge;
    std::uint32_t parent;
  };
  struct Settled {
    std::uint64_t signature;
    std::uint32_t label;
  };
  struct Node {
    std::uint32_t list = none;
    std::uint32_t stamp = 0;
  };
  struct Entry {
    Cost estimate;
    std::uint32_t label;
    /// On a tie the newer label goes first, which heads straight for the exit.
    bool operator<(const Entry& other) const {
      return estimate != other.estimate ? estimate < other.estimate : label > other.label;
    }
  };

  [[nodiscard]] std::span<const Prefix> memory_of(const Label& label) const {
    return {memories_.data() + label.memory_begin, label.memory_size};
  }
  bool is_dominated(const Label& label);
  void settle(std::uint32_t id);
  bool recall(std::span<const Prefix> memory, const Arc& arc);
  void extend(std::uint32_t parent, const Arc& arc, Cost ceiling);

  const OrderedGraph& graph_;
  const CutFilter& filter_;
  const CutPool& pool_;
  std::uint64_t signature_bit_;
  const Dijkstra* potential_ = nullptr;
  Leg leg_{};
  Array<Label> labels_;
  Array<Prefix> memories_;
  std::vector<Prefix> recalled_;
  ArrayHeap<Entry> heap_;
  StampedArray<Node> nodes_;
  std::vector<std::vector<Settled>> settled_;  ///< lists outlive rounds, to keep their capacity
  std::uint32_t lists_in_use_ = 0;
  std::uint32_t found_ = none;
  Cost bound_ = zero_cost;
  std::size_t work_ = 0;
};

}  // namespace nonsep::detail
