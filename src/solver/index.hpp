#pragma once

#include <array>
#include <memory>

#include "engines/table.hpp"
#include "graph/decomposition.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// Everything that is computed once per graph.
class Index {
 public:
  explicit Index(Question question);

  static const std::shared_ptr<const Index>& of(const Solver& solver) { return solver.index_; }

  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] const Decomposition& parts() const { return parts_; }
  /// By its place in `engine_table`.
  [[nodiscard]] const Engine& engine(std::size_t place) const { return *engines_[place]; }

 private:
  Question question_;
  Decomposition parts_;
  std::array<std::unique_ptr<Engine>, engine_table.size()> engines_;
};

}  // namespace nonsep::detail
