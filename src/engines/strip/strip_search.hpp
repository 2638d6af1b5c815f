// The query of the strip method. docs/strip-method.md defines the terms and gives the proofs.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/strip/strips.hpp"
#include "engines/task.hpp"
#include "graph/block_degrees.hpp"
#include "graph/dijkstra.hpp"
#include "support/heap.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// Dijkstra's search with one *plain* state per vertex and one *riding* state per inner vertex r_i
/// of a strip, which means "arrived along all of r_0..r_i".
class StripSearch {
 public:
  StripSearch(const OrderedGraph& graph, const BlockDegrees& degrees, const Strips& strips,
              std::size_t wide_heap)
      : graph_(graph), degrees_(degrees), strips_(strips), wide_heap_(wide_heap), plain_(graph) {}

  /// Replaces `path` by a shortest safe path across a chordal block that is not a bridge.
  void run(const Task& task, std::vector<EdgeId>& path);

 private:
  enum class Stage : std::uint8_t { open, guarded, closed, closed_twice };

  /// How a vertex was reached: riding along a strip, or plainly by some edge.
  struct Arrival {
    std::uint32_t bits;

    static Arrival riding_to(Position position) { return {(2 * position) + 1}; }
    static Arrival by(EdgeId edge) { return {4 * edge}; }
    /// From the second settling of the edge's other end.
    static Arrival late_by(EdgeId edge) { return {(4 * edge) + 2}; }
    [[nodiscard]] bool is_riding() const { return bits % 2 != 0; }
    [[nodiscard]] bool is_late() const { return bits % 4 == 2; }
    [[nodiscard]] Position position() const { return bits / 2; }
    [[nodiscard]] EdgeId edge() const { return bits / 4; }
  };
  struct Node {
    Cost plain = infinite_cost;  ///< the best plain arrival; 0 once closed
    Arrival early{};             ///< the best plain arrival until the first settling
    std::uint16_t stamp = 0;
    Stage stage = Stage::open;
    bool is_queued = false;  ///< whether the heap has had its plain arrival
  };
  struct Entry {
    Cost cost;
    Vertex vertex;
    Arrival arrival;

    /// A riding state is reached only once, so all of those can share item 0.
    [[nodiscard]] std::uint32_t item() const { return arrival.is_riding() ? 0 : vertex + 1; }
    bool operator<(const Entry& other) const { return cost < other.cost; }
  };

  [[nodiscard]] bool is_impassable(Vertex vertex) const;
  bool search(std::size_t heap_limit);
  bool try_plain_path(std::vector<EdgeId>& path);
  void settle_plain(Vertex vertex, Cost cost);
  void settle_second(Vertex vertex, Cost cost, Arrival arrival);
  void ride(Position position, Cost cost);
  void release(Position position);
  [[nodiscard]] Arrival arrival_by(Vertex from, EdgeId edge) const;
  [[nodiscard]] bool is_ignored(Vertex from, Vertex to) const;
  void relax(Vertex from, Vertex to, Cost cost, Arrival arrival, bool is_held = false);
  void trace(std::vector<EdgeId>& path) const;

  const OrderedGraph& graph_;
  const BlockDegrees& degrees_;
  const Strips& strips_;
  std::size_t wide_heap_;
  BidirectionalSearch plain_;
  Task task_{};
  StampedArray<Node> nodes_;
  Array<Position> guard_;  ///< per vertex that was first settled riding
  Array<Arrival> late_;    ///< per vertex that was settled twice: the second arrival
  ArrayHeap<Entry> heap_;
};

}  // namespace nonsep::detail
