#pragma once

#include <optional>
#include <span>
#include <vector>

#include "nonsep/check.hpp"

namespace nonsep::detail {

struct Loss : Outage {
  /// Without supplies: a vertex of a piece that is kept for its demand, although a lost piece has
  /// more vertices.
  std::optional<Vertex> kept_in_smaller_piece = std::nullopt;
};

/// What taking out distinct edges does. `path` has their vertices if they are a route, and is empty
/// otherwise. Of equally valuable pieces, the one that the edges meet first is kept.
Loss find_loss(const Question& question, std::span<const EdgeId> edges,
               std::span<const Vertex> path);

/// The same for any edges. Throws InputError for one that is none, or is there twice.
Loss find_loss_of_edges(const Question& question, const std::vector<EdgeId>& edges);

/// The edges along the vertices. Throws InputError unless they are a path.
std::vector<EdgeId> edges_along(const Question& question, const std::vector<Vertex>& path);

/// In ascending order, the vertices that no supply serves to begin with, whatever their demand.
std::vector<Vertex> without_supply(const Question& question);

/// Throws InputError for an edge that is none, or is there twice.
void require_distinct(const Question& question, const std::vector<EdgeId>& edges);

}  // namespace nonsep::detail
