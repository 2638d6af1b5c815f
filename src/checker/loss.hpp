#pragma once

#include <optional>
#include <span>
#include <vector>

#include "checker/shutdown.hpp"
#include "nonsep/check.hpp"

namespace nonsep::detail {

struct Loss : Outage {
  /// Without supplies: a vertex of a piece that is kept for its demand, although a lost piece has
  /// more vertices.
  std::optional<Vertex> kept_in_smaller_piece = std::nullopt;
  /// Per vertex, whatever its demand: whether it was served before and is not now. It may be empty
  /// if none is.
  std::vector<bool> lost = {};

  [[nodiscard]] bool has_lost(Vertex vertex) const { return !lost.empty() && lost[vertex]; }
};

/// What taking out distinct edges does. `path` has their vertices if they are a route, and is empty
/// otherwise. Of equally valuable pieces, the one that the edges meet first is kept or, under the
/// rules of an outage, the one with the lowest vertex that has demand.
Loss find_loss(const Question& question, std::span<const EdgeId> edges,
               std::span<const Vertex> path);

/// The state of the network during some work.
struct Fallout {
  /// Throws InputError for an edge that is none, or is there twice.
  Fallout(const Question& question, const Work& work);

  Shutdown shutdown;
  Loss loss;
  /// If the question needs a crew: per vertex, whether service gets there, and the ties in use.
  std::vector<char> is_reached;
  std::vector<EdgeId> ties;
};

Isolation find_isolation(const Question& question, const Fallout& fallout);

DisjointSets pieces_without(const EdgeList& graph, std::span<const EdgeId> edges);

/// The edges along the vertices. Throws InputError unless they are a path.
std::vector<EdgeId> edges_along(const Question& question, const std::vector<Vertex>& path);

/// In ascending order, the vertices that no supply serves to begin with, whatever their demand.
std::vector<Vertex> without_supply(const Question& question);

}  // namespace nonsep::detail
