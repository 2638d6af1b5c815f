#include "engines/outage/aftermath.hpp"

namespace nonsep::detail {
namespace {

std::vector<char> shut_by(const Cells& cells, const Trail& walk) {
  std::vector<char> is_shut(cells.count);
  walk.each_shut(cells, [&](Cell cell) { is_shut[cell] = 1; });
  return is_shut;
}

}  // namespace

Aftermath::Aftermath(const OutageIndex& index, const Array<Units>& demand, const Trail& walk)
    : Aftermath(index, demand, shut_by(index.cells, walk),
                index.has_rules ? std::vector<Vertex>() : walk.path()) {}

Aftermath::Aftermath(const OutageIndex& index, const Array<Units>& demand,
                     std::vector<char> is_shut, std::span<const Vertex> favoured)
    : index_(index), is_shut_(std::move(is_shut)), is_reached_(demand.size()) {
  for (const Vertex supply : index.supplies) {
    if (!shuts_vertex(supply)) roots_.push_back(supply);
  }
  if (index.supplies.empty()) keep_best_piece(demand, favoured);
  const auto is_open = [&](const Arc& arc) { return blocker_of(arc) == none; };
  spread(index.arcs.out, roots_, is_reached_, is_open);
  if (index.needs_way_back) {
    gets_back_.resize(demand.size());
    spread(index.arcs.in, roots_, gets_back_, is_open);
  }
  for (Vertex v = 0; v < demand.size(); ++v) harm_ += is_lost(v) ? demand[v] : 0;
}

Cell Aftermath::blocker_of(Vertex vertex) const {
  const Cells& cells = index_.cells;
  if (is_shut(cells.of_vertex[vertex])) return cells.of_vertex[vertex];
  const Cell junction = cells.junction_of.empty() ? none : cells.junction_of[vertex];
  return junction != none && is_shut(junction) ? junction : none;
}

Cell Aftermath::blocker_of(const Arc& arc) const {
  for (const Cell cell : index_.cells.of_edge[arc.edge]) {
    if (cell != none && is_shut(cell)) return cell;
  }
  return blocker_of(arc.to);
}

void Aftermath::keep_best_piece(const Array<Units>& demand, std::span<const Vertex> favoured) {
  const Cells& cells = index_.cells;
  if (index_.needs_way_back) {
    piece_of_ = index_.arcs.strong_components([&](const Arc& arc) {
      return blocker_of(arc) == none && !shuts_vertex(cells.graph.ends[arc.edge].opposite(arc.to));
    });
  } else {
    piece_of_.assign(demand.size(), none);
    std::vector<char> is_seen(demand.size());
    const auto is_open = [&](const Arc& arc) { return blocker_of(arc) == none; };
    for (Vertex v = 0; v < demand.size(); ++v) {
      if (is_seen[v] != 0 || shuts_vertex(v)) continue;
      for (const Vertex member : spread(index_.arcs.out, {&v, 1}, is_seen, is_open))
        piece_of_[member] = v;
    }
  }
  std::vector<Units> value(demand.size());
  for (Vertex v = 0; v < demand.size(); ++v) {
    if (demand[v] > 0 && !shuts_vertex(v)) value[piece_of_[v]] += demand[v];
  }
  Units most = 0;
  const auto keep_if_better = [&](Vertex vertex) {
    if (shuts_vertex(vertex) || value[piece_of_[vertex]] <= most) return;
    most = value[piece_of_[vertex]];
    roots_.assign(1, vertex);
  };
  std::ranges::for_each(favoured, keep_if_better);
  for (Vertex v = 0; v < demand.size(); ++v) {
    if (demand[v] > 0) keep_if_better(v);
  }
}

std::vector<Aftermath::Piece> Aftermath::dry_cells() const {
  const Cells& cells = index_.cells;
  std::vector<Cell> sources;
  // A supply whose junction alone is shut is no part of a rim of cells.
  for (const Vertex root : index_.supplies.empty() ? roots_ : index_.supplies) {
    if (!is_shut(cells.of_vertex[root])) sources.push_back(cells.of_vertex[root]);
  }
  if (index_.supplies.empty() && roots_.empty()) return {};
  std::vector<char> is_seen(cells.count);
  spread(cells.links, sources, is_seen, [&](const Arc& link) { return !is_shut(link.to); });
  std::vector<Piece> pieces;
  for (Cell cell = 0; cell < cells.count; ++cell) {
    if (is_seen[cell] != 0 || is_shut(cell) || cells.links[cell].empty()) continue;
    Piece& piece = pieces.emplace_back();
    piece.members = spread(cells.links, {&cell, 1}, is_seen, [&](const Arc& link) {
      if (is_shut(link.to)) piece.rim.push_back(link.to);
      return !is_shut(link.to);
    });
    std::ranges::sort(piece.members);
    sort_uniquely(piece.rim);
  }
  return pieces;
}

Aftermath::Piece Aftermath::dry_vertices(Vertex vertex) const {
  if (shuts_vertex(vertex)) return {{vertex}, {blocker_of(vertex)}};
  Piece piece;
  std::vector<char> is_seen(is_reached_.size());
  const Adjacency& arcs = is_reached_[vertex] == 0 ? index_.arcs.in : index_.arcs.out;
  piece.members = spread(arcs, {&vertex, 1}, is_seen, [&](const Arc& arc) {
    if (blocker_of(arc) != none) piece.rim.push_back(blocker_of(arc));
    return blocker_of(arc) == none;
  });
  std::ranges::sort(piece.members);
  sort_uniquely(piece.rim);
  return piece;
}

}  // namespace nonsep::detail
