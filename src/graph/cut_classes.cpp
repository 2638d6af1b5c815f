#include "graph/cut_classes.hpp"

#include <utility>

#include "graph/cycle_words.hpp"

namespace nonsep::detail {

CutClasses::CutClasses(const OrderedGraph& graph)
    : class_of(graph.edge_count(), none), use(graph.edge_count(), Use::always) {
  Forest forest(graph.adjacency);
  const Array<Word> words = draw_words(graph.ends, forest);
  tree_edge = std::move(forest.tree_edge);
  depth = std::move(forest.depth);

  // An edge with a parallel one is in no cut, and so cannot stand for its word.
  Array<EdgeId> first_with = first_equals(words);
  std::uint32_t class_count = 0;
  for (EdgeId edge = 0; edge < graph.edge_count(); ++edge) {
    if (graph.doubled[edge] != 0) continue;
    if (words[edge] == Word{}) {
      use[edge] = Use::never;  // a bridge
      continue;
    }
    EdgeId& first = first_with[first_with[edge]];
    if (graph.doubled[first] != 0) first = edge;
    if (first == edge) continue;
    if (class_of[first] == none) class_of[first] = class_count++;
    class_of[edge] = class_of[first];
  }
  members = Buckets<EdgeId>::collect(class_count, [&](const auto& put) {
    for (EdgeId edge = 0; edge < graph.edge_count(); ++edge) {
      if (class_of[edge] != none) put(class_of[edge], edge);
    }
  });

  for (std::uint32_t id = 0; id < class_count; ++id) {
    int chain_ends = 0;
    for (const EdgeId edge : members[id]) {
      for (const Vertex end : {graph.ends[edge].u, graph.ends[edge].v}) {
        chain_ends += graph.has_two_edges(end) ? 0 : 1;
      }
    }
    for (const EdgeId edge : members[id]) {
      use[edge] = chain_ends <= 2 ? Use::with_shape_points : Use::never;
    }
  }
}

std::vector<EdgeId> CutClasses::tree_path(const OrderedGraph& graph, Vertex a, Vertex b) const {
  std::vector<EdgeId> path;
  while (a != b) {
    Vertex& deeper = depth[a] > depth[b] ? a : b;
    path.push_back(tree_edge[deeper]);
    deeper = graph.ends[path.back()].opposite(deeper);
  }
  return path;
}

}  // namespace nonsep::detail
