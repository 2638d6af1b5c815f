#include "graph/cut_classes.hpp"

#include <bit>

#include "support/random.hpp"

namespace nonsep::detail {
namespace {

/// Two edges that form no cut get the same word with probability 2^-128.
struct Word {
  std::uint64_t low;
  std::uint64_t high;

  void operator^=(const Word& other) {
    low ^= other.low;
    high ^= other.high;
  }
  bool operator==(const Word&) const = default;
};

constexpr std::uint64_t word_seed = 2101'03519;

/// Returns the vertices in breadth-first order.
Array<Vertex> grow_forest(const OrderedGraph& graph, CutClasses& classes) {
  Array<Vertex> order;
  order.reserve(graph.vertex_count());
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (classes.depth[root] != none) continue;
    classes.depth[root] = 0;
    std::size_t head = order.size();
    for (order.push_back(root); head < order.size(); ++head) {
      for (const Arc& arc : graph.adjacency[order[head]]) {
        if (classes.depth[arc.to] != none) continue;
        classes.depth[arc.to] = classes.depth[order[head]] + 1;
        classes.tree_edge[arc.to] = arc.edge;
        order.push_back(arc.to);
      }
    }
  }
  return order;
}

/// A random element of the cycle space: the words of an edge set XOR to zero if it is a cut.
Array<Word> draw_words(const OrderedGraph& graph, const Array<EdgeId>& tree_edge,
                       const Array<Vertex>& order) {
  Random random(word_seed);
  Array<Word> words(graph.edge_count());
  Array<Word> leaving(graph.vertex_count(), Word{});
  for (EdgeId edge = 0; edge < graph.edge_count(); ++edge) {
    const auto [u, v] = graph.ends[edge];
    if (tree_edge[u] == edge || tree_edge[v] == edge) continue;
    words[edge] = {random.next(), random.next()};
    leaving[u] ^= words[edge];
    leaving[v] ^= words[edge];
  }
  for (std::size_t i = order.size(); i-- > 0;) {
    const Vertex vertex = order[i];
    if (tree_edge[vertex] == none) continue;
    words[tree_edge[vertex]] = leaving[vertex];
    leaving[graph.ends[tree_edge[vertex]].opposite(vertex)] ^= leaving[vertex];
  }
  return words;
}

}  // namespace

CutClasses::CutClasses(const OrderedGraph& graph)
    : tree_edge(graph.vertex_count(), none),
      depth(graph.vertex_count(), none),
      class_of(graph.edge_count(), none),
      use(graph.edge_count(), Use::always) {
  const Array<Word> words = draw_words(graph, tree_edge, grow_forest(graph, *this));

  // Open addressing, with the words as their own hashes.
  Array<EdgeId> first_with(std::bit_ceil((std::size_t{2} * graph.edge_count()) + 1), none);
  const std::size_t mask = first_with.size() - 1;
  std::uint32_t class_count = 0;
  for (EdgeId edge = 0; edge < graph.edge_count(); ++edge) {
    if (graph.doubled[edge] != 0) continue;
    if (words[edge] == Word{}) {
      use[edge] = Use::never;  // a bridge
      continue;
    }
    std::size_t slot = words[edge].low & mask;
    while (first_with[slot] != none && words[first_with[slot]] != words[edge]) {
      slot = (slot + 1) & mask;
    }
    if (const EdgeId first = first_with[slot]; first == none) {
      first_with[slot] = edge;
    } else {
      if (class_of[first] == none) class_of[first] = class_count++;
      class_of[edge] = class_of[first];
    }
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
