#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engines/harm/harm_index.hpp"
#include "support/disjoint_sets.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// Vertices that stay connected to each other, but to nothing else, when a path is removed.
struct LostPiece {
  std::vector<Vertex> vertices;
  /// Of those, and of the edges between them.
  Units demand = 0;
  /// The path's steps into and out of the piece.
  std::vector<std::uint32_t> cut;
};

struct Damage {
  Units harm = 0;
  /// Those that lose more than the path's tolls.
  std::vector<LostPiece> pieces;
};

/// Finds what a path cuts off, at a cost that depends on its surroundings and not on the graph.
class PieceFinder {
 public:
  /// The path is simple, and the trip has the demand and supplies of its component. Without
  /// supplies the most valuable piece is kept: of several, the first that the path meets.
  ///
  /// The two banks of a river may take long to meet. Once the pieces found so far lose demand of
  /// which `is_enough` approves, others may be left out.
  Damage inspect(const DemandGraph& graph, const Trip& trip, const Walk& path,
                 std::size_t most_vertices, const std::function<bool(Units)>& is_enough = nullptr);

 private:
  struct Node {
    std::uint32_t group = none;  ///< the place on the path whose search came here
    Vertex next = none;          ///< in that group's queue
    std::uint32_t place = none;
    std::uint32_t stamp = 0;
  };
  /// Only the root of a set of groups is up to date.
  struct Group {
    Vertex head;
    Vertex tail;
    Units demand;
    std::uint32_t supplies;
  };

  std::uint32_t run_searches(const Trip& trip, const std::function<bool(Units)>& is_enough);
  void enqueue(Group& group, Vertex first, Vertex last);
  void expand(std::uint32_t group);
  std::uint32_t merge(std::uint32_t a, std::uint32_t b);
  [[nodiscard]] std::vector<std::uint32_t> choose_lost(const Trip& trip, std::uint32_t open);

  const DemandGraph* graph_ = nullptr;
  const Walk* path_ = nullptr;
  StampedArray<Node> nodes_;
  DisjointSets sets_{0};
  std::vector<Group> groups_;
  std::vector<Vertex> reached_;
  std::uint32_t supplied_ = none;
};

}  // namespace nonsep::detail
