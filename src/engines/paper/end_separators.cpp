#include "engines/paper/end_separators.hpp"

#include <span>

#include "engines/paper/usefulness.hpp"
#include "graph/blocks.hpp"
#include "graph/components.hpp"

namespace nonsep::detail::paper {
namespace {

/// Merging r_1, r_3, ... into one fat vertex makes all edges of r meet there, and then they are all
/// of that vertex's edges in one block. One pass merges along P's even places, one along its odd.
class SourceSeparatorSearch {
 public:
  SourceSeparatorSearch(const Problem& problem, const Path& path)
      : problem_(problem),
        path_(path.vertices),
        place_(problem.vertex_count(), none),
        earliest_neighbour_(problem.vertex_count(), none),
        incidence_(problem.vertex_count(), {0, 0}) {
    for (std::uint32_t i = 0; i < path_.size(); ++i) place_[path_[i]] = i;
    for (std::uint32_t i = size32(path_); i-- > 0;) {
      for (const Arc& arc : problem.adjacency[path_[i]]) earliest_neighbour_[arc.to] = i;
    }
  }

  std::vector<Path> run() {
    std::vector<Path> found;
    for (const std::uint32_t parity : {0U, 1U}) {
      const Buckets<EdgeId> stars = find_stars(merge(parity), parity);
      Path path;
      for (std::uint32_t star = 0; star < stars.key_count(); ++star) {
        if (stars[star].size() < 3 || !arrange_as_path(stars[star], path)) continue;
        if (!ends_along_path(path.vertices, parity)) path.reverse();
        if (ends_along_path(path.vertices, parity)) found.push_back(path);
      }
    }
    keep_useful(problem_, found);
    keep_traversable(found);
    return found;
  }

 private:
  struct Incidence {
    std::uint32_t degree;
    EdgeId edges;  ///< their XOR, so that one of two gives the other
  };

  /// The fat vertices. Every merge is along an edge, so they are components and need no union-find.
  [[nodiscard]] Components merge(std::uint32_t parity) const {
    return find_components(problem_.adjacency, [&](Vertex from, const Arc& arc) {
      const auto [low, high] = std::minmax(place_[from], place_[arc.to]);
      if (low == none || low % 2 != parity) return false;
      if (high != none) return high == low + 2;
      return low != earliest_neighbour_[place_[from] == none ? from : arc.to];
    });
  }

  /// For each block and each of its fat vertices that was merged around P, its edges in the block.
  [[nodiscard]] Buckets<EdgeId> find_stars(const Components& fat, std::uint32_t parity) const {
    Array<Ends> ends(problem_.edge_count());
    for (EdgeId edge = 0; edge < ends.size(); ++edge) {
      ends[edge] = {fat.of[problem_.ends[edge].u], fat.of[problem_.ends[edge].v]};
    }
    const Adjacency merged = make_adjacency(fat.count, ends);
    const Blocks blocks = find_blocks(merged);
    Flags is_centre(fat.count, 0);
    for (std::size_t i = parity; i < path_.size(); i += 2) is_centre[fat.of[path_[i]]] = 1;
    return Buckets<EdgeId>::collect(fat.count + blocks.count(), [&](const auto& put) {
      for (Vertex centre = 0; centre < fat.count; ++centre) {
        if (is_centre[centre] == 0) continue;
        for (const Arc& arc : merged[centre]) {
          const BlockId block = blocks.between(centre, arc.to);
          put(blocks.top[block] == centre ? fat.count + block : centre, arc.edge);
        }
      }
    });
  }

  /// Returns false unless the edges form one path in the unmerged graph.
  bool arrange_as_path(std::span<const EdgeId> edges, Path& path) {
    const auto for_each_end = [&](const auto& visit) {
      for (const EdgeId edge : edges) {
        visit(problem_.ends[edge].u, edge);
        visit(problem_.ends[edge].v, edge);
      }
    };
    bool branches = false;
    for_each_end([&](Vertex end, EdgeId edge) {
      branches |= ++incidence_[end].degree > 2;
      incidence_[end].edges ^= edge;
    });
    Vertex at = none;
    for_each_end([&](Vertex end, EdgeId /*edge*/) { at = incidence_[end].degree == 1 ? end : at; });

    path.edges.clear();
    path.vertices.assign(1, at);
    if (!branches && at != none) {
      EdgeId edge = 0;
      do {
        edge ^= incidence_[at].edges;
        at = problem_.ends[edge].opposite(at);
        path.edges.push_back(edge);
        path.vertices.push_back(at);
      } while (incidence_[at].degree == 2);
    }
    for_each_end([&](Vertex end, EdgeId /*edge*/) { incidence_[end] = {0, 0}; });
    return path.edges.size() == edges.size();
  }

  /// Whether r meets P in P's order, and r_2..r_k is a stretch of P with r_3 at a merged place.
  [[nodiscard]] bool ends_along_path(const std::vector<Vertex>& r, std::uint32_t parity) const {
    const std::uint32_t start = place_[r[2]];
    if (start == none || start % 2 == parity) return false;
    for (std::uint32_t i = 3; i < r.size(); ++i) {
      if (place_[r[i]] != start + i - 2) return false;
    }
    const std::uint32_t after_first = place_[r[1]] == none ? start : place_[r[1]];
    return after_first <= start && (place_[r[0]] == none || place_[r[0]] < after_first);
  }

  /// In place of Theorem 6.3: if r_0 is off P, then r_1 must be too, and r_0's component of
  /// G - V(P) must touch P before r_2.
  void keep_traversable(std::vector<Path>& separators) const {
    const auto starts_off_path = [&](const Path& r) { return place_[r.vertices[0]] == none; };
    if (std::none_of(separators.begin(), separators.end(), starts_off_path)) return;
    const Components off_path =
        find_components(problem_.adjacency, [&](Vertex from, const Arc& arc) {
          return place_[from] == none && place_[arc.to] == none;
        });
    Array<std::uint32_t> earliest_touch(off_path.count, none);
    for (Vertex vertex = 0; vertex < problem_.vertex_count(); ++vertex) {
      std::uint32_t& touch = earliest_touch[off_path.of[vertex]];
      touch = std::min(touch, earliest_neighbour_[vertex]);
    }
    std::erase_if(separators, [&](const Path& path) {
      const std::vector<Vertex>& r = path.vertices;
      return starts_off_path(path) &&
             (place_[r[1]] != none || earliest_touch[off_path.of[r[0]]] >= place_[r[2]]);
    });
  }

  const Problem& problem_;
  const std::vector<Vertex>& path_;
  Array<std::uint32_t> place_;               ///< on P
  Array<std::uint32_t> earliest_neighbour_;  ///< the lowest place of a neighbour on P
  Array<Incidence> incidence_;               ///< zero between calls of arrange_as_path()
};

}  // namespace

std::vector<Path> find_source_separators(const Problem& problem, const Path& first_path) {
  return SourceSeparatorSearch(problem, first_path).run();
}

std::vector<Path> find_target_separators(const Problem& problem, Path first_path) {
  first_path.reverse();
  std::vector<Path> separators = find_source_separators(problem, first_path);
  for (Path& separator : separators) separator.reverse();
  return separators;
}

}  // namespace nonsep::detail::paper
