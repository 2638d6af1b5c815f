#pragma once

#include <array>
#include <memory>
#include <optional>

#include "engines/table.hpp"
#include "graph/packed_graph.hpp"
#include "nonsep/solver.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// Everything that is computed once per graph. It starts with the parts that its own question
/// needs, and builds each other part on its first use.
class Index {
 public:
  explicit Index(Question question);
  /// Builds nothing if the probe answers this pair.
  Index(Question question, Vertex source, Vertex target);

  static const std::shared_ptr<const Index>& of(const Solver& solver) { return solver.index_; }

  [[nodiscard]] const Question& question() const { return question_; }
  /// The probe's answer, if this is what it was asked. Null otherwise.
  [[nodiscard]] const Solution* probed(const Question& question, Vertex source, Vertex target,
                                       Method method) const;
  /// The question for the block engines, if a safe path would settle this one and they support it.
  [[nodiscard]] std::optional<Question> as_safe_path(const Question& question, Method method) const;
  [[nodiscard]] bool has_parallel_edges() const;

  [[nodiscard]] const OrderedGraph& ordered() const { return ordered_.get(input()); }
  [[nodiscard]] const Decomposition& parts() const { return parts_.get(ordered()); }
  /// By their places in the lists of engines.
  [[nodiscard]] const BlockEngine& block_engine(std::size_t place) const;
  [[nodiscard]] const RouteEngine& route_engine(std::size_t place) const;
  /// For tests of what a question costs.
  [[nodiscard]] bool has_built_parts() const { return parts_.is_built(); }

 private:
  [[nodiscard]] const EdgeList& input() const { return EdgeList::of(question_.graph()); }
  void prepare() const;

  Question question_;
  std::optional<Solution> probed_;
  std::optional<PackedGraph> packed_;  ///< if the probe answered
  Lazy<OrderedGraph> ordered_;
  Lazy<Decomposition> parts_;
  std::array<Lazy<std::unique_ptr<BlockEngine>>, block_engines.size()> block_engines_;
  std::array<Lazy<std::unique_ptr<RouteEngine>>, route_engines.size()> route_engines_;
};

}  // namespace nonsep::detail
