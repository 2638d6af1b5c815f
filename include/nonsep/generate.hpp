/// \file
/// Families of chordal graphs for tests and benchmarks, as `nonsep generate` writes them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "nonsep/graph.hpp"

namespace nonsep {

struct Instance {
  Graph graph;
  Vertex source;
  Vertex target;
};

struct Family {
  std::string_view name;
  std::string_view description;
  std::size_t edges_per_vertex;  ///< roughly
};

std::span<const Family> families();

/// A connected graph without bridges, with shuffled vertex numbers and edge order, and two
/// vertices that lie far apart. Throws InputError for an unknown family or an unusable size.
Instance generate(std::string_view family, std::size_t vertex_count, std::uint64_t seed);

}  // namespace nonsep
