#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "engines/harm/piece_finder.hpp"

namespace nonsep::detail {

/// A pooled piece, and how many edges of its cut a walk has taken. The next stage has the next
/// number.
using StageId = std::uint32_t;

/// Bounds on the numbers of a Core's vertices and edges, whichever pockets are open.
struct Extent {
  std::size_t vertices = 0;
  std::size_t edges = 0;
};

/// What the search has learnt: pieces that some walk cut off, each with its cut in the order in
/// which that walk took it.
class PiecePool {
 public:
  struct Piece {
    std::vector<Vertex> vertices;  ///< sorted; empty for a piece that only forbids a loop
    Units demand;
    StageId first;
    StageId last;
  };
  struct Stage {
    std::uint32_t piece;
    EdgeId next_edge;  ///< `none` in the last stage
    Ends next_ends;
    /// Inside its piece a walk cannot help remembering the stage. Outside it is forgotten, except
    /// at certain vertices.
    bool is_inside;
    bool is_remembered_everywhere = false;
    std::uint8_t times_widened = 0;
  };

  void reset(const DemandGraph& graph, const Extent& extent);

  /// Makes sure that the walk is charged for the piece. `places` has the walk's step for each step
  /// of the path that cut it off. Returns false if there was nothing to learn.
  bool learn(const Walk& walk, std::span<const std::uint32_t> places, LostPiece lost);
  /// Forbids a walk to come back to where the step `first` began, as this one does at `end`.
  bool learn_loop(const Walk& walk, std::uint32_t first, std::uint32_t end);

  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }
  [[nodiscard]] const Stage& stage(StageId id) const { return stages_[id]; }
  [[nodiscard]] const Piece& piece_of(StageId id) const { return pieces_[stages_[id].piece]; }
  /// The stages whose next edge this is, sorted.
  [[nodiscard]] std::span<const StageId> awaiting(EdgeId edge) const { return awaiting_.at(edge); }
  /// The first stages of the pieces that hold the walks' start, sorted.
  [[nodiscard]] const std::vector<StageId>& at_start() const { return at_start_; }
  [[nodiscard]] bool remembers(StageId id, Vertex vertex, bool nearby_only) const {
    const Stage& facts = stages_[id];
    if (facts.is_inside || (facts.is_remembered_everywhere && !nearby_only)) return true;
    const std::span<const StageId> here = remembered_.at(vertex);
    return std::binary_search(here.begin(), here.end(), id);
  }
  [[nodiscard]] bool overlap(std::uint32_t piece, std::uint32_t other);
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  /// A sorted list for each vertex or edge, of which few are not empty.
  class Lists {
   public:
    void reset(std::size_t size);
    [[nodiscard]] std::span<const StageId> at(std::uint32_t key) const {
      if (!slots_.touched(key)) return {};
      return lists_[slots_.at(key).list];
    }
    /// Returns false if it was there.
    bool insert(std::uint32_t key, StageId id);

   private:
    struct Slot {
      std::uint32_t list = none;
      std::uint32_t stamp = 0;
    };
    StampedArray<Slot> slots_;
    std::vector<std::vector<StageId>> lists_;
  };
  struct Mark {
    std::uint32_t stamp = 0;
  };

  bool learn(const Walk& walk, std::span<const std::uint32_t> cut, LostPiece lost,
             std::uint32_t loop_end);
  void add(const Walk& walk, std::span<const std::uint32_t> cut, LostPiece lost);
  bool remember(StageId id, std::span<const Vertex> vertices);
  void widen(StageId id, std::vector<Vertex> stretch);

  const DemandGraph* graph_ = nullptr;
  Extent extent_;
  std::vector<Piece> pieces_;
  std::vector<Stage> stages_;
  std::vector<StageId> at_start_;
  Lists awaiting_;
  Lists remembered_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> by_cut_;
  std::unordered_map<std::uint64_t, bool> overlaps_;
  StampedArray<Mark> marks_;
  std::size_t bytes_ = 0;
};

}  // namespace nonsep::detail
