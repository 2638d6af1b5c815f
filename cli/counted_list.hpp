#pragma once

#include <string>

#include "nonsep/graph.hpp"
#include "output_file.hpp"

namespace nonsep::cli {

inline void write_counted_list(OutputFile& out, const Graph& graph, Vertex source, Vertex target) {
  out.write(std::to_string(graph.vertex_count()) + " " + std::to_string(graph.edge_count()) + "\n");
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    const auto [u, v, length] = graph.edge(id);
    out.write(std::to_string(u + 1) + " " + std::to_string(v + 1) + " " + to_string(length) + "\n");
  }
  out.write(std::to_string(source + 1) + " " + std::to_string(target + 1) + "\n");
}

}  // namespace nonsep::cli
