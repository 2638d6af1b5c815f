#pragma once

#include <map>
#include <vector>

#include "engines/outage/tolls.hpp"
#include "support/id_set.hpp"

namespace nonsep::detail {

/// What the walks from one end have shown to be lost, beyond the tolls.
///
/// A lesson is a piece with its rim, in the order in which a walk first shut it. A piece of cells
/// is a component of what a walk leaves open. A route that shuts its rim without entering it is
/// charged for its demand in no other way. Any other piece is one of vertices, and may overlap
/// anything. Its vertices are therefore *watched*: they count in no piece of cells, and a walk
/// remembers which of them it has paid for.
class Lessons {
 public:
  struct Lesson {
    std::vector<Cell> rim;
    /// In ascending order. Empty for a piece of vertices.
    std::vector<Cell> cells;
    /// The cells of the rim that have a detour through the piece.
    std::vector<Cell> doors;
    /// For a piece of vertices, their places among the watched.
    std::vector<std::uint32_t> watched;
    /// Where the walks went between the rim's first cell and its last.
    IdSet memory;
    Units demand = 0;
  };
  /// A lesson of which the rim is shut up to some cell.
  struct Stage {
    std::uint32_t lesson;
    Cell awaited;  ///< `none` once all the rim is shut
  };

  Lessons(const OutageIndex& index, const Tolls& tolls, Suspects& suspects);

  /// Afterwards the walk is banned for its loops, and without them is charged its full harm.
  /// Returns whether anything was new.
  bool learn(const Trail& arrival);

  [[nodiscard]] const Stage& stage(std::uint32_t stage) const { return stages_[stage]; }
  [[nodiscard]] const Lesson& lesson_of(std::uint32_t stage) const {
    return lessons_[stages_[stage].lesson];
  }
  /// The first stages of the lessons whose rims start there.
  [[nodiscard]] const std::vector<std::uint32_t>& opened_by(Cell cell) const {
    return opened_by_[cell];
  }
  /// A ban on coming back to the vertex is a lesson without a rim, whose memory holds vertices.
  /// `none` if there is none.
  [[nodiscard]] std::uint32_t ban_on(Vertex vertex) const { return ban_on_[vertex]; }
  [[nodiscard]] const std::vector<Vertex>& watched() const { return watched_; }
  /// The places of the watched vertices that count in its toll.
  [[nodiscard]] const std::vector<std::uint32_t>& watched_in_toll(Cell cell) const {
    return watched_in_toll_[cell];
  }

 private:
  void ban_loops(const Trail& walk);
  void remember(Lesson& lesson, std::span<const std::uint32_t> places);
  Lesson& find_or_add(std::vector<Cell> rim, std::uint32_t name);
  [[nodiscard]] std::vector<Cell> doors_of(const Aftermath::Piece& piece) const;
  [[nodiscard]] bool may_be_entered_early(const Aftermath::Piece& piece, const Trail& walk) const;
  void learn_cells(Aftermath::Piece piece);
  void learn_vertices(const Aftermath::Piece& piece, const std::vector<char>& is_dry);
  void watch(Vertex vertex);
  void suspect(const std::vector<Vertex>& vertices);

  const OutageIndex& index_;
  const Tolls& tolls_;
  Suspects& suspects_;
  std::vector<Lesson> lessons_;
  std::vector<Stage> stages_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> by_rim_;
  std::vector<std::vector<std::uint32_t>> opened_by_;
  std::vector<std::uint32_t> ban_on_;
  std::vector<Vertex> watched_;
  std::vector<std::uint32_t> place_of_;  ///< per vertex, among the watched
  std::vector<std::vector<std::uint32_t>> watched_in_toll_;
  std::vector<Units> unwatched_demand_;  ///< per cell

  /// Of the walk that is being learnt: the cell that each step ends in, and per cell its first
  /// step.
  std::vector<Cell> trail_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> first_met_;
  bool has_learnt_ = false;
};

}  // namespace nonsep::detail
