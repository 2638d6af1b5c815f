/// \file
/// The reduction from satisfiability that makes the problem NP-hard (Mao, section 9).
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "nonsep/graph.hpp"

namespace nonsep {

/// A formula in conjunctive normal form. As in DIMACS, literal 3 is the third variable and -3 its
/// negation. Clauses may have any length, repeat literals, and leave variables unused.
struct Formula {
  std::size_t variable_count = 0;
  std::vector<std::vector<std::int32_t>> clauses;
};

/// A graph that has a safe path from source() to target() exactly when the formula is satisfiable.
class Reduction {
 public:
  /// Throws InputError for a literal that is 0 or beyond `variable_count`.
  explicit Reduction(const Formula& formula);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Vertex source() const { return source_; }
  [[nodiscard]] Vertex target() const { return target_; }

  /// The satisfying assignment that a safe path stands for: element i is variable i + 1. Unused
  /// variables are false. Throws InputError unless `path` is a safe path from source to target.
  [[nodiscard]] std::vector<bool> assignment(const std::vector<Vertex>& path) const;

 private:
  /// A variable is true if the path's visiting `vertex` equals `true_if_visited`.
  struct Witness {
    std::size_t variable;
    Vertex vertex;
    bool true_if_visited;
  };

  Graph graph_;
  Vertex source_ = 0;
  Vertex target_ = 0;
  std::size_t variable_count_;
  std::vector<Witness> witnesses_;
};

}  // namespace nonsep
