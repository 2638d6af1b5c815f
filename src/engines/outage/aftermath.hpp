#pragma once

#include <vector>

#include "engines/outage/outage_index.hpp"
#include "engines/outage/trail.hpp"

namespace nonsep::detail {

/// Who is served while some cells are shut.
class Aftermath {
 public:
  /// Some cells or vertices, which lose service whenever all the cells of their rim are shut.
  struct Piece {
    std::vector<std::uint32_t> members;  ///< in ascending order
    std::vector<Cell> rim;               ///< the same
  };

  /// Of equally valuable pieces, it keeps the one with the first of the `favoured` vertices, or
  /// else with the lowest that has demand.
  Aftermath(const OutageIndex& index, const Array<Units>& demand, std::vector<char> is_shut,
            std::span<const Vertex> favoured = {});
  Aftermath(const OutageIndex& index, const Array<Units>& demand, const Trail& walk);

  [[nodiscard]] Units harm() const { return harm_; }
  [[nodiscard]] bool is_shut(Cell cell) const { return is_shut_[cell] != 0; }
  [[nodiscard]] bool is_lost(Vertex vertex) const {
    return is_reached_[vertex] == 0 || (index_.needs_way_back && gets_back_[vertex] == 0);
  }
  /// The supplies that are not shut, or else a vertex of the piece that is kept.
  [[nodiscard]] const std::vector<Vertex>& roots() const { return roots_; }
  /// Without supplies: per vertex that is not shut, one vertex of its piece.
  [[nodiscard]] const std::vector<Vertex>& piece_of() const { return piece_of_; }
  [[nodiscard]] bool shuts_vertex(Vertex vertex) const { return blocker_of(vertex) != none; }

  /// The components of the open cells that have no root, and so are lost even without directions.
  [[nodiscard]] std::vector<Piece> dry_cells() const;
  /// For a lost vertex: all vertices from which service could come to it, or else all to which it
  /// could go back.
  [[nodiscard]] Piece dry_vertices(Vertex vertex) const;

 private:
  /// A cell that shuts it, or `none`.
  [[nodiscard]] Cell blocker_of(Vertex vertex) const;
  [[nodiscard]] Cell blocker_of(const Arc& arc) const;
  void keep_best_piece(const Array<Units>& demand, std::span<const Vertex> favoured);

  const OutageIndex& index_;
  std::vector<char> is_shut_;
  std::vector<Vertex> roots_;
  std::vector<Vertex> piece_of_;
  std::vector<char> is_reached_;
  std::vector<char> gets_back_;
  Units harm_ = 0;
};

}  // namespace nonsep::detail
