#include "nonsep/generate.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>
#include <vector>

#include "graph/dijkstra.hpp"
#include "nonsep/errors.hpp"
#include "support/random.hpp"

namespace nonsep::detail {
namespace {

/// A graph under construction. Each new vertex joins a clique, which keeps the graph chordal.
class Sketch {
 public:
  Sketch(Vertex size, std::uint64_t seed) : random(seed), size_(size) {}

  [[nodiscard]] Vertex room() const { return size_ - count_; }
  Vertex add_vertex() { return count_++; }
  void join(Vertex u, Vertex v, std::uint32_t length) { edges_.push_back({u, v, length}); }

  /// Any two light edges are shorter than a heavy one.
  std::uint32_t light() { return random.between(1, 10); }
  std::uint32_t heavy() { return random.between(50, 150); }
  std::uint32_t any() { return random.between(1, 1000); }

  Vertex add_apex(Vertex a, std::uint32_t to_a, Vertex b, std::uint32_t to_b) {
    const Vertex apex = add_vertex();
    join(a, apex, to_a);
    join(b, apex, to_b);
    return apex;
  }

  /// Shuffles the graph. The source is vertex 0; without a target, the farthest vertex is taken.
  Instance finish(Vertex target) {
    std::vector<Vertex> number(size_);
    std::iota(number.begin(), number.end(), 0);
    random.shuffle(number);
    random.shuffle(edges_);
    GraphBuilder builder(size_);
    builder.reserve(edges_.size());
    for (auto [u, v, length] : edges_) {
      if (random.one_in(2)) std::swap(u, v);
      builder.add_edge(number[u], number[v], length);
    }
    const Graph graph = builder.build();
    return {graph, number[0], target == none ? farthest(graph, number[0]) : number[target]};
  }

  Random random;

 private:
  static Vertex farthest(const Graph& graph, Vertex source) {
    const OrderedGraph ordered(EdgeList::of(graph));
    Dijkstra search(ordered);
    Vertex last = ordered.from_input[source];
    for (search.start(last); !search.exhausted();) {
      last = search.next();
      search.step([](Vertex /*from*/, const Arc& /*arc*/) { return true; });
    }
    return ordered.input_vertex[last];
  }

  Vertex size_;
  Vertex count_ = 0;
  std::vector<std::array<std::uint32_t, 3>> edges_;
};

/// The growing end of a zigzag: its last edge, and the vertex before that.
struct Tip {
  Vertex before;
  Vertex back;
  Vertex front;

  static Tip start(Sketch& sketch, Vertex from) {
    const Vertex next = sketch.add_vertex();
    sketch.join(from, next, sketch.light());
    return {none, from, next};
  }

  void advance(Sketch& sketch) {
    const std::uint32_t chord = sketch.heavy();
    *this = {back, front, sketch.add_apex(back, chord, front, sketch.light())};
  }
};

Vertex zigzag(Sketch& sketch) {
  Tip tip = Tip::start(sketch, sketch.add_vertex());
  while (sketch.room() > 0) tip.advance(sketch);
  return tip.front;
}

/// Hangs a few triangles on the latest chord. They offer a detour, but no short cut.
void add_side_piece(Sketch& sketch, const Tip& tip) {
  Vertex base = tip.before;
  for (std::uint32_t count = sketch.random.between(1, 3); count > 0; --count) {
    const std::uint32_t to_base = sketch.random.between(20, 60);
    base = sketch.add_apex(base, to_base, tip.front, sketch.random.between(20, 60));
  }
}

Vertex strips(Sketch& sketch) {
  constexpr Vertex longest_feature = 4;
  Tip tip = Tip::start(sketch, sketch.add_vertex());
  // The first block is one whole strip, so the plain shortest path always separates.
  for (bool first_block = true; sketch.room() > 0;) {
    tip.advance(sketch);
    if (sketch.room() <= longest_feature || tip.before == 0) continue;
    const std::uint32_t draw = sketch.random.below(200);
    if (draw < 20) {
      add_side_piece(sketch, tip);
    } else if (draw == 20 || (first_block && draw < 60)) {  // a cut vertex
      tip = Tip::start(sketch, tip.front);
      first_block = false;
    } else if (!first_block && draw < 31) {  // a turn: the strip ends, and one starts on its chord
      const std::uint32_t to_before = sketch.light();
      const Vertex apex = sketch.add_apex(tip.before, to_before, tip.front, sketch.light());
      tip = {none, apex, sketch.random.one_in(2) ? tip.front : tip.before};
    } else if (!first_block && draw < 34) {  // a K4
      const Vertex apex = sketch.add_vertex();
      for (const Vertex v : {tip.before, tip.back, tip.front}) sketch.join(v, apex, sketch.heavy());
    }
  }
  return tip.front;
}

/// The rim p_0, p_1, ... and a hub, with a strip p_j, p_{j+1}, hub, p_{j+2}, p_{j+3} for each j
/// divisible by 3. Spokes grow along the rim, so that its end is far from its start.
Vertex fan(Sketch& sketch) {
  Vertex rim = sketch.add_vertex();
  const Vertex hub = sketch.add_vertex();
  sketch.join(rim, hub, sketch.heavy());
  for (std::uint32_t j = 1; sketch.room() > 0; ++j) {
    const std::uint32_t spoke = j + (j % 3 == 0 ? sketch.heavy() : sketch.light());
    const std::uint32_t along = j % 3 == 2 ? (2 * j) + sketch.heavy() : sketch.light();
    rim = sketch.add_apex(rim, along, hub, spoke);
  }
  return rim;
}

/// Each new vertex joins a clique of `width` vertices: any so far, or else one of the latest.
Vertex k_tree(Sketch& sketch, std::size_t width, bool thin) {
  std::vector<Vertex> cliques;  // each of width + 1 vertices, the latest of them last
  while (cliques.size() <= width && sketch.room() > 0) {
    const Vertex vertex = sketch.add_vertex();
    for (const Vertex other : cliques) sketch.join(other, vertex, sketch.any());
    cliques.push_back(vertex);
  }
  while (sketch.room() > 0) {
    const std::size_t count = cliques.size() / (width + 1);
    const std::size_t start = (thin ? count - 1 : sketch.random.below(count)) * (width + 1);
    const std::size_t left_out = sketch.random.below(thin ? width - 1 : width + 1);
    const Vertex vertex = sketch.add_vertex();
    for (std::size_t i = 0; i <= width; ++i) {
      if (i == left_out) continue;
      const Vertex other = cliques[start + i];
      sketch.join(other, vertex, sketch.any());
      cliques.push_back(other);
    }
    cliques.push_back(vertex);
  }
  return thin ? cliques.back() : none;
}

constexpr std::array<Family, 6> known_families{{
    {"zigzag", "one long strip of light edges under heavy chords", 2},
    {"strips", "strips that turn and carry side pieces, K4s and cut vertices", 2},
    {"fan", "a fan whose hub lies inside about n/3 strips", 2},
    {"2-tree", "a random 2-tree", 2},
    {"3-tree", "a long, thin 3-tree", 3},
    {"40-tree", "a dense random 40-tree", 40},
}};

/// In the order of known_families. Each returns the target, or `none` for the farthest vertex.
constexpr std::array<Vertex (*)(Sketch&), known_families.size()> recipes{
    zigzag,
    strips,
    fan,
    [](Sketch& sketch) { return k_tree(sketch, 2, false); },
    [](Sketch& sketch) { return k_tree(sketch, 3, true); },
    [](Sketch& sketch) { return k_tree(sketch, 40, false); },
};

}  // namespace
}  // namespace nonsep::detail

namespace nonsep {

std::span<const Family> families() {
  return detail::known_families;
}

Instance generate(std::string_view family, std::size_t vertex_count, std::uint64_t seed) {
  std::string names;
  for (std::size_t i = 0; i < detail::known_families.size(); ++i) {
    names += (i == 0 ? "" : ", ") + std::string(detail::known_families[i].name);
    if (detail::known_families[i].name != family) continue;
    const std::size_t most = max_graph_size / detail::known_families[i].edges_per_vertex / 2;
    if (vertex_count < 3 || vertex_count > most) {
      throw InputError("cannot generate " + std::to_string(vertex_count) +
                       " vertices; ask for 3 to " + std::to_string(most));
    }
    detail::Sketch sketch(static_cast<Vertex>(vertex_count), seed);
    return sketch.finish(detail::recipes[i](sketch));
  }
  throw InputError("there is no family '" + std::string(family) + "'; choose from " + names);
}

}  // namespace nonsep
