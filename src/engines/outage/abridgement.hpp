#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/adjacency.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// The same question on a graph without *bends*: vertices with two edges in service and nothing
/// else to them. Each chain of them is one edge, which a route takes whole. Most vertices of a
/// street map are bends.
class Abridgement {
 public:
  /// The `ends` are no bends.
  Abridgement(const Question& question, std::span<const Vertex> ends);

  /// With neither the goal nor the budget.
  [[nodiscard]] const Question& question() const { return *short_; }
  /// `none` for a bend.
  [[nodiscard]] Vertex vertex_for(Vertex vertex) const { return vertex_for_[vertex]; }
  /// For a route between vertices that are no bends.
  [[nodiscard]] std::vector<EdgeId> shorten(const std::vector<EdgeId>& edges) const;
  /// The route in the whole graph.
  [[nodiscard]] Route restored(const Route& route) const;

 private:
  void add_chain(const Adjacency& in_use, Vertex start, Arc step, EdgeList& edges);
  void carry_rules(const Question& question);

  const EdgeList& whole_;
  std::vector<Vertex> vertex_for_;
  std::vector<Vertex> kept_;
  /// Per edge of the whole graph: its chain or `none`, and whether it points against that.
  std::vector<OneWay> place_of_;
  /// Per edge of the short graph, from its first end on.
  std::vector<std::vector<EdgeId>> chains_;
  std::optional<Question> short_;
};

}  // namespace nonsep::detail
