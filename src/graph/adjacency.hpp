#pragma once

#include <span>

#include "graph/edge_list.hpp"
#include "support/buckets.hpp"

namespace nonsep::detail {

struct Arc {
  Vertex to;
  EdgeId edge;
};

/// `adjacency[v]` lists the arcs that leave v.
using Adjacency = Buckets<Arc>;

/// Both directions of every edge, in edge order. Loops are left out.
inline Adjacency make_adjacency(Vertex vertex_count, std::span<const Ends> ends) {
  return Adjacency::collect(vertex_count, [&](const auto& put) {
    for (EdgeId edge = 0; edge < ends.size(); ++edge) {
      const auto [u, v] = ends[edge];
      if (u == v) continue;
      put(u, {v, edge});
      put(v, {u, edge});
    }
  });
}

}  // namespace nonsep::detail
