#include "nonsep/islands.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "consequences/parts.hpp"
#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep {
namespace detail {
namespace {

/// `group_of(v)` is `none` for a vertex in no island. Each other group has one main piece.
template <class Group>
std::vector<Island> list_islands(const Question& question, DisjointSets& pieces,
                                 const Group& group_of, const Loss& loss = {}) {
  struct Piece {
    bool has_supply = false;
    Units demand = 0;
    std::vector<Vertex> vertices;
    bool is_kept = false;

    [[nodiscard]] auto rank() const {
      return std::tuple(has_supply, is_kept, demand, vertices.size());
    }
  };
  const Demands& demands = demands_of(question);
  const auto is_supply = [&](Vertex v) {
    return std::ranges::binary_search(question.supplies(), v);
  };
  std::vector<Piece> all;
  Array<std::uint32_t> place(demands.of.size(), none);
  for (Vertex v = 0; v < place.size(); ++v) {
    if (group_of(v) == none) continue;
    std::uint32_t& own = place[pieces.find(v)];
    if (own == none) own = size32(all);
    Piece& piece = own < all.size() ? all[own] : all.emplace_back();
    piece.has_supply = piece.has_supply || is_supply(v);
    piece.demand += demands.of[v];
    piece.is_kept = piece.is_kept || (question.supplies().empty() && !loss.has_lost(v));
    piece.vertices.push_back(v);
  }
  std::map<std::uint32_t, Piece*> main;
  for (Piece& piece : all) {
    Piece*& best = main[group_of(piece.vertices[0])];
    if (best == nullptr || piece.rank() > best->rank()) best = &piece;
  }
  for (const auto& [group, piece] : main) piece->vertices.clear();
  std::ranges::stable_sort(all, std::greater(), &Piece::demand);
  std::vector<Island> found;
  for (Piece& piece : all) {
    if (piece.vertices.empty()) continue;
    Island& island =
        found.emplace_back(Island{std::move(piece.vertices), {}, demands.amount(piece.demand)});
    std::ranges::copy_if(island.vertices, std::back_inserter(island.supplies), is_supply);
  }
  return found;
}

}  // namespace

std::vector<Island> find_islands(const NetworkData& network, const Question& question,
                                 const Fallout& fallout) {
  const EdgeList& graph = edges_of(question);
  const Shutdown& shutdown = fallout.shutdown;
  if (fallout.loss.lost.empty()) return {};
  std::vector<bool> is_closed(graph.ends.size());
  for (const EdgeId edge : question.closed()) is_closed[edge] = true;
  for (const EdgeId edge : question.ties()) is_closed[edge] = false;
  DisjointSets pieces(graph.vertex_count);
  std::vector<Ends> lost;
  for (EdgeId edge = 0; edge < graph.ends.size(); ++edge) {
    const auto [u, v] = graph.ends[edge];
    if (is_closed[edge]) continue;
    if (shutdown.edge[edge] || shutdown.vertex[u] || shutdown.vertex[v]) {
      lost.push_back({u, v});
    } else {
      pieces.unite(u, v);
    }
  }
  DisjointSets components = pieces;
  for (const auto [u, v] : lost) components.unite(u, v);
  const bool has_bends = network.is_from_openstreetmap || question.shape_points();
  std::vector<std::uint32_t> lost_edges(graph.vertex_count);
  for (const auto [u, v] : lost) {
    ++lost_edges[u];
    ++lost_edges[v];
  }
  const auto is_no_place = [&](Vertex v) {
    return pieces.size_of(v) == 1 && (network.splits.is_tap(v) ||
                                      (has_bends && lost_edges[v] == 2 && question.demand(v) == 0));
  };
  return list_islands(
      question, pieces,
      [&](Vertex v) {
        const bool is_whole = components.size_of(v) == pieces.size_of(v);
        return shutdown.vertex[v] || is_whole || network.splits.is(v, TapKind::valve) ||
                       is_no_place(v)
                   ? none
                   : components.find(v);
      },
      fallout.loss);
}

}  // namespace detail

std::vector<Island> islands(const Question& question) {
  detail::DisjointSets components =
      detail::pieces_without(detail::EdgeList::of(question.graph()), {});
  const std::size_t size = question.graph().vertex_count();
  if (size == 0 || components.size_of(0) == size) return {};
  return detail::list_islands(question, components, [](Vertex /*vertex*/) { return 0U; });
}

}  // namespace nonsep
