#pragma once

#include <array>
#include <memory>
#include <optional>

#include "engines/table.hpp"
#include "graph/decomposition.hpp"
#include "nonsep/solver.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// Everything that is computed once per graph.
class Index {
 public:
  explicit Index(Question question);
  /// Puts the rest off until its first use, if a probe answers this pair.
  Index(Question question, Vertex source, Vertex target);

  static const std::shared_ptr<const Index>& of(const Solver& solver) { return solver.index_; }

  [[nodiscard]] const Question& question() const { return question_; }
  /// The shortest safe path between these two without shape points, if a probe has found it.
  [[nodiscard]] const Solution* probed(Vertex source, Vertex target) const {
    return probed_ && probed_->path.front() == source && probed_->path.back() == target ? &*probed_
                                                                                        : nullptr;
  }
  [[nodiscard]] bool has_parallel_edges() const;
  [[nodiscard]] const Decomposition& parts() const { return whole().parts; }
  /// By its place in `engine_table`.
  [[nodiscard]] const Engine& engine(std::size_t place) const { return *whole().engines[place]; }

 private:
  struct Whole {
    /// Takes the packed graph, if there is one.
    Whole(const Question& question, PackedGraph* packed);

    Decomposition parts;
    std::array<std::unique_ptr<Engine>, engine_table.size()> engines;
  };

  const Whole& whole() const { return whole_.get(question_, nullptr); }

  Question question_;
  std::optional<Solution> probed_;
  Lazy<Whole> whole_;
};

}  // namespace nonsep::detail
