#pragma once

#include <span>

#include "graph/blocks.hpp"
#include "question/demands.hpp"

namespace nonsep::detail {

/// The 3-edge-connected classes of a graph. With each as one vertex, every block is a bridge or a
/// cycle.
class Cactus {
 public:
  /// `classes` names each vertex's class by one of its vertices.
  Cactus(std::span<const Ends> ends, Array<Vertex> classes);

  struct Balance {
    /// One for each component. Its class leaves no outskirt (see HarmIndex) with more than half of
    /// the weight.
    std::vector<Vertex> centres;
    /// Per vertex, a vertex that names its outskirt; `none` in the class of a centre.
    Array<Vertex> outskirt_of;
  };
  [[nodiscard]] Balance balance(const Array<Units>& weights) const;

 private:
  [[nodiscard]] Vertex above(Vertex group) const { return blocks_.top[blocks_.owned_by[group]]; }

  Array<Vertex> classes_;
  Blocks blocks_;
  Array<Vertex> top_down_;  ///< the classes, each after the one above it
};

}  // namespace nonsep::detail
