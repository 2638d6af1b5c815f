// What a picture shows, apart from how it is drawn.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "nonsep/report.hpp"

namespace nonsep::detail {

/// Each has its own colour and line or shape.
enum class Role : std::uint8_t {
  answer,
  unsafe,
  obstacle,
  first_path,
  second_path,
  source_separator,
  target_separator,
  extra_separator,
  cut_off,
  bad_vertex,
};

/// Edges or vertices that share one line of the legend.
struct Layer {
  Role role;
  std::string legend;
  std::vector<EdgeId> edges;
  std::vector<Vertex> vertices;
};

struct Scene {
  /// For edges that are no path, these are the ends of the first, and are not marked.
  Vertex source;
  Vertex target;
  std::string title;
  /// The first layers matter most when only a part of the graph fits.
  std::vector<Layer> layers;
  bool has_ends = true;
};

/// An answer, beside the plain shortest path and what that would cut off.
Scene make_scene(const Report& report, const Answer& answer);

/// A user's own path and what it cuts off and, if it is not safe, the alternative that is.
Scene make_scene(const Report& report, const Verdict& verdict);

}  // namespace nonsep::detail
