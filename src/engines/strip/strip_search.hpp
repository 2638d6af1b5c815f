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
  enum class Stage : std::uint8_t { open, guarded, closed };

  /// How a state was reached: a plain one by some edge, a riding one along its strip.
  struct Arrival {
    std::uint32_t bits;

    static Arrival by(EdgeId edge) { return {2 * edge}; }
    static Arrival riding_to(Position position) { return {(2 * position) + 1}; }
    [[nodiscard]] bool is_riding() const { return bits % 2 != 0; }
    [[nodiscard]] EdgeId edge() const { return bits / 2; }
    [[nodiscard]] Position position() const { return bits / 2; }
  };
  struct Node {
    Cost plain = infinite_cost;  ///< the best arrival in the plain state; 0 once closed
    Arrival first{};             ///< the arrival that settled the vertex first
    std::uint32_t stamp : 30 = 0;
    Stage stage : 2 = Stage::open;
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
  void settle_riding(Vertex vertex, Cost cost, Position position);
  void follow(Vertex from, Cost cost, const Arc& arc);
  void relax(Vertex from, Vertex to, Cost cost, Arrival arrival);
  void trace(std::vector<EdgeId>& path) const;

  const OrderedGraph& graph_;
  const BlockDegrees& degrees_;
  const Strips& strips_;
  std::size_t wide_heap_;
  BidirectionalSearch plain_;
  Task task_{};
  StampedArray<Node> nodes_;
  Array<Arrival> second_;  ///< per vertex that was settled twice: the second arrival
  ArrayHeap<Entry> heap_;
};

}  // namespace nonsep::detail
