#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "graph/edge_list.hpp"

namespace nonsep::detail {

/// How many items ahead a loop asks for the memory that it will need.
inline constexpr std::size_t lookahead = 24;

/// The input graph in one array, where each vertex's search state is followed by its arcs, and an
/// arc holds the place of its head. A step of the search then waits for one cache miss, not three.
/// In a dense graph all the states come first instead, because together they stay in the cache.
class PackedGraph {
 public:
  using Place = std::uint32_t;
  struct Cell {
    std::uint32_t first;
    std::uint32_t second;
  };

  /// A view of one vertex's two cells.
  class Node {
   public:
    explicit Node(Cell* cells) : cells_(cells) {}

    [[nodiscard]] bool is_numbered() const { return cells_[1].first == none; }
    /// Tells a parallel edge from a new neighbour.
    [[nodiscard]] Vertex& last_seen_by() const { return cells_[1].second; }

    // Before it is numbered.
    [[nodiscard]] std::uint32_t degree() const { return cells_[0].first; }
    [[nodiscard]] Cell* next_cell() const { return cells_ + 2; }
    [[nodiscard]] std::uint32_t& numbered_neighbours() const { return cells_[0].second; }
    [[nodiscard]] Vertex input_vertex() const { return cells_[1].first; }

    // Afterwards.
    [[nodiscard]] std::uint32_t& next_free_arc() const { return cells_[0].first; }
    [[nodiscard]] Vertex number() const { return cells_[0].second; }

    void initialise(Vertex vertex, std::uint32_t degree) const {
      cells_[0] = {degree, 0};
      cells_[1] = {vertex, none};
    }
    void set_number(Vertex number, std::uint32_t free_arc) const {
      cells_[0] = {free_arc, number};
      cells_[1].first = none;
    }

   private:
    Cell* cells_;
  };

  explicit PackedGraph(const EdgeList& input);

  [[nodiscard]] Place place_of(Vertex vertex) const { return slots_[vertex].place; }
  [[nodiscard]] Node node(Place place) { return Node(cells_.data() + place); }
  /// Of a node that is not yet numbered. An arc is the head's place and the input edge.
  [[nodiscard]] std::span<Cell> arcs(Node node) {
    if (!is_dense_) return {node.next_cell(), node.degree()};
    return {cells_.data() + slots_[node.input_vertex()].next, node.degree()};
  }
  [[nodiscard]] std::uint32_t highest_degree() const { return highest_degree_; }

  void prefetch_node(Place place) const { prefetch(cells_.data() + place); }

  /// The search is likely to visit the node next.
  void prefetch_arcs(Node node) {
    constexpr std::size_t per_line = 8;
    constexpr std::size_t most = 16 * per_line;
    if (!is_dense_ || node.is_numbered()) return;
    const std::span<Cell> cells = arcs(node);
    for (std::size_t i = 0; i < std::min(cells.size(), most); i += per_line) prefetch(&cells[i]);
  }

  /// The search is likely to need the node's neighbours next.
  void prefetch_around(Node node) {
    constexpr std::size_t few = 6;
    constexpr std::size_t typical_size = 5;
    if (node.degree() > few) return;
    for (const Cell& arc : arcs(node)) {
      prefetch_node(arc.first);
      prefetch(cells_.data() + std::min(arc.first + typical_size, cells_.size()));
    }
  }

 private:
  struct Slot {
    Place place;
    Place next;  ///< of its first arc; at first, its degree
  };

  void count_degrees(const EdgeList& input, Vertex first, Vertex end);
  void fill_arcs(const EdgeList& input, Vertex first, Vertex end);

  Array<Slot> slots_;
  Array<Cell> cells_;
  bool is_dense_;
  Place arcs_end_ = 0;
  std::uint32_t highest_degree_ = 0;
};

}  // namespace nonsep::detail
