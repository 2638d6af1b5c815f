// Who is served, spelt out on the input's edges, with their directions and ties.
#pragma once

#include <vector>

#include "checker/shutdown.hpp"
#include "graph/digraph.hpp"

namespace nonsep::detail {

class Service {
 public:
  struct State {
    /// The supplies that are not shut, or else a vertex of each piece that is kept.
    std::vector<Vertex> roots;
    /// Whether service gets there, even if it cannot get back.
    std::vector<char> is_reached;
    std::vector<char> is_served;
  };

  /// The question must outlive this.
  explicit Service(const Question& question);

  [[nodiscard]] const std::vector<char>& before() const { return before_; }
  /// With all ties in service.
  [[nodiscard]] State after(const Shutdown& shutdown) const { return state(shutdown, true); }
  /// In ascending order, ties that suffice to serve the same demand.
  [[nodiscard]] std::vector<EdgeId> ties_in_use(const Shutdown& shutdown, const State& after) const;

 private:
  [[nodiscard]] bool needs_way_back() const;
  [[nodiscard]] State state(const Shutdown& shutdown, bool has_ties) const;
  [[nodiscard]] std::vector<std::vector<Vertex>> kept_pieces(const Shutdown& shutdown,
                                                             bool has_ties) const;
  void find_ties(const Adjacency& arcs, std::span<const Vertex> roots, const Shutdown& shutdown,
                 const State& after, std::vector<EdgeId>& ties) const;

  const Question& question_;
  const EdgeList& graph_;
  Digraph arcs_;
  std::vector<bool> is_tie_;
  /// Without supplies: per vertex, one vertex of its component.
  std::vector<Vertex> component_;
  std::vector<char> before_;
};

}  // namespace nonsep::detail
