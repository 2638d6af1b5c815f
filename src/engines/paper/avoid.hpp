// Section 6.1, Algorithm 2: AVOID, the shortest path that contains no separator path of a set X.
#pragma once

#include <cstdint>
#include <span>

#include "engines/paper/consistent_search.hpp"
#include "engines/paper/problem.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail::paper {

/// The auxiliary directed graph. Each vertex has a *low* copy. Separator paths can share inner
/// vertices, so each pair (r, i), and not each vertex, has a *high* copy, which means "all of
/// r_0..r_i has been visited". The paper's high copy of r_{k-1} has no way out and is omitted.
class AuxiliaryGraph {
 public:
  AuxiliaryGraph(const Problem& problem, const Flags& bad);

  /// Adds normal separator paths to X, and returns how many were new. Takes linear time if no two
  /// of the new ones share an inner vertex.
  std::size_t add(std::span<const Path> separators);

  /// The shortest path from S to T that contains no member of X and no bad vertex.
  [[nodiscard]] Path avoid(Heap heap) const;

 private:
  struct High {
    Arc onward;  ///< to r_{i+1}, whose high copy is the next one; `to` is `none` at r_{k-2}
    std::uint32_t first_exit;
    std::uint32_t exit_count;
  };
  /// Which copy of its head an arc enters, in rising order of precedence.
  enum class Rule : std::uint8_t { low, reentry, no_arc, head };

  void add_family(std::span<const Path* const> family);
  void restrict_return(Vertex from, EdgeId edge, Copy copy);
  [[nodiscard]] std::size_t direction(Vertex from, EdgeId edge) const {
    return (std::size_t{2} * edge) + (problem_.ends[edge].u == from ? 0 : 1);
  }
  [[nodiscard]] const High& high(Copy copy) const { return highs_[copy - problem_.vertex_count()]; }

  const Problem& problem_;
  const Flags& bad_;
  Array<High> highs_;
  Array<Arc> exits_;     ///< per high copy: the arcs to r_{i+2} and to the vertices ahead
  Array<Rule> rules_;    ///< per direction of an edge
  Array<Copy> entered_;  ///< per direction of an edge, for `reentry` and `head`
};

}  // namespace nonsep::detail::paper
