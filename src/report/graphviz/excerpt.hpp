#pragma once

#include <vector>

#include "report/scene.hpp"

namespace nonsep::detail {

/// The part of a graph that goes into a picture.
struct Excerpt {
  std::vector<Vertex> vertices;
  std::vector<EdgeId> edges;  ///< all between those vertices, loops aside
  /// Per vertex here, in inches. Empty if Graphviz is to find a layout.
  std::vector<Point> positions;
  bool is_whole = true;
  bool has_whole_paths = true;
};

/// The whole graph if it is small. Else the surroundings of the scene's paths or, if those are too
/// long as well, of the first place where they part.
Excerpt choose_excerpt(const Network& network, const Scene& scene);

}  // namespace nonsep::detail
