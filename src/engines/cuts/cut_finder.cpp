#include "engines/cuts/cut_finder.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace nonsep::detail {
namespace {

/// A path edge between two different pieces.
struct Seam {
  Ends pieces;
  std::uint32_t place;
};

/// Numbers the pieces from 0 and returns their count.
std::uint32_t renumber_pieces(std::vector<Seam>& seams) {
  std::vector<std::uint32_t> pieces;
  for (const Seam& seam : seams) pieces.insert(pieces.end(), {seam.pieces.u, seam.pieces.v});
  std::sort(pieces.begin(), pieces.end());
  pieces.erase(std::unique(pieces.begin(), pieces.end()), pieces.end());
  for (Seam& seam : seams) {
    for (std::uint32_t* piece : {&seam.pieces.u, &seam.pieces.v}) {
      const auto found = std::lower_bound(pieces.begin(), pieces.end(), *piece);
      *piece = static_cast<std::uint32_t>(found - pieces.begin());
    }
  }
  return size32(pieces);
}

/// At most one minimal cut that ends at each seam. There can be exponentially many.
void extract_cuts(std::vector<Seam> seams, std::vector<std::vector<std::uint32_t>>& cuts) {
  // Each cut costs a pass over the seams. The ones left out here turn up in later rounds.
  constexpr std::size_t work_limit = 4'000'000;
  DisjointSets joined_later(renumber_pieces(seams));
  std::size_t work = 0;
  for (std::size_t last = seams.size(); last-- > 0 && work < work_limit;) {
    const auto [u, v] = seams[last].pieces;
    if (joined_later.find(u) == joined_later.find(v)) continue;
    DisjointSets sides = joined_later;
    std::vector<std::uint32_t>& cut = cuts.emplace_back();
    for (const Seam& seam : std::span(seams).first(last + 1)) {
      const std::uint32_t a = sides.find(seam.pieces.u);
      const std::uint32_t b = sides.find(seam.pieces.v);
      if (std::minmax({a, b}) == std::minmax({sides.find(u), sides.find(v)})) {
        cut.push_back(seam.place);
      } else {
        sides.unite(a, b);
      }
    }
    joined_later.unite(u, v);
    work += seams.size();
  }
}

/// A minimal cut lies within one block of the graph of pieces, and those blocks are mostly tiny.
std::vector<std::vector<std::uint32_t>> cuts_among(std::vector<Seam> seams) {
  const std::uint32_t piece_count = renumber_pieces(seams);
  std::vector<Ends> ends(seams.size());
  std::transform(seams.begin(), seams.end(), ends.begin(), [](const Seam& s) { return s.pieces; });
  const Blocks blocks = find_blocks(make_adjacency(piece_count, ends));
  const auto by_block = Buckets<Seam>::collect(blocks.count(), [&](const auto& put) {
    for (const Seam& seam : seams) put(blocks.between(seam.pieces.u, seam.pieces.v), seam);
  });
  std::vector<std::vector<std::uint32_t>> cuts;
  for (BlockId block = 0; block < blocks.count(); ++block) {
    extract_cuts({by_block[block].begin(), by_block[block].end()}, cuts);
  }
  return cuts;
}

}  // namespace

Inspection CutFinder::inspect(const Task& task, std::span<const EdgeId> walk) {
  task_ = task;
  Inspection result;
  result.vertices = task.graph->vertices_of(task.leg.entry, walk);
  const std::vector<std::uint32_t> places = erase_loops(result.vertices);
  for (const std::uint32_t place : places) result.path.push_back(walk[place]);

  const std::vector<Vertex> path = task.graph->vertices_of(task.leg.entry, result.path);
  DisjointSets pieces = find_pieces(path);
  std::vector<Seam> seams;
  for (std::uint32_t from = 0, to = 1; to < path.size(); ++to) {
    if (task.is_shape_point(path[to])) continue;
    const Ends ends{pieces.find(from), pieces.find(to)};
    if (ends.u != ends.v) seams.push_back({ends, places[from]});
    from = to;
  }
  if (!seams.empty()) result.cuts = cuts_among(std::move(seams));
  return result;
}

/// The places of the edges that remain.
std::vector<std::uint32_t> CutFinder::erase_loops(std::span<const Vertex> walk) {
  nodes_.reset(task_.graph->vertex_count());
  for (std::uint32_t i = 0; i < walk.size(); ++i) nodes_[walk[i]].place = i;
  std::vector<std::uint32_t> places;
  for (std::uint32_t i = nodes_[walk[0]].place; i + 1 < walk.size();) {
    places.push_back(i);
    i = nodes_[walk[i + 1]].place;
  }
  return places;
}

/// Groups the places of the path by the piece that their vertices end up in. A search starts at
/// each; they take turns and merge when they meet. When only one is left running, each of the
/// others has covered its whole piece.
DisjointSets CutFinder::find_pieces(std::span<const Vertex> path) {
  nodes_.reset(task_.graph->vertex_count());
  DisjointSets groups(size32(path));
  queues_.resize(path.size());
  std::vector<std::uint32_t> running;
  for (std::uint32_t place = 0; place < path.size(); ++place) {
    Node& node = nodes_[path[place]];
    node.place = node.group = place;
    if (task_.is_shape_point(path[place])) continue;
    queues_[place] = {path[place], path[place]};
    running.push_back(place);
  }

  const auto has_ended = [&](std::uint32_t group) { return queues_[group].head == none; };
  // The two banks of a river may take long to meet. Once a piece is known to be cut off, the path
  // is unsafe anyway, and counting the unfinished searches as one piece can only hide other cuts.
  std::size_t steps = 0;
  std::size_t most_steps = std::numeric_limits<std::size_t>::max();
  while (running.size() > 1 && steps < most_steps) {
    for (const std::uint32_t group : running) {
      if (has_ended(group)) continue;
      expand(group, groups);
      ++steps;
      if (has_ended(groups.find(group)))
        most_steps = std::min(most_steps, steps + (8 * path.size()));
    }
    std::erase_if(running, has_ended);
  }
  for (const std::uint32_t group : running) groups.unite(running.front(), group);
  return groups;
}

/// Scans the first vertex in the group's queue. Only the root of a set of groups has a queue.
void CutFinder::expand(std::uint32_t group, DisjointSets& groups) {
  const Vertex vertex = queues_[group].head;
  const std::uint32_t place = nodes_[vertex].place;
  queues_[group].head = nodes_[vertex].next;
  for (const Arc& arc : task_.graph->adjacency[vertex]) {
    if (!task_.contains(vertex, arc)) continue;
    Node& node = nodes_[arc.to];
    const bool on_path =
        place != none && node.place != none && (node.place == place + 1 || place == node.place + 1);
    if (on_path && task_.graph->doubled[arc.edge] == 0) continue;
    if (node.group == none) {
      node.group = group;
      append(queues_[group], {arc.to, arc.to});
    } else if (const std::uint32_t other = groups.find(node.group); other != group) {
      groups.unite(group, other);
      const std::uint32_t root = groups.find(group);
      append(queues_[root], std::exchange(queues_[root == group ? other : group], {none, none}));
      group = root;
    }
  }
}

void CutFinder::append(Queue& queue, Queue more) {
  if (more.head == none) return;
  (queue.head == none ? queue.head : nodes_[queue.tail].next) = more.head;
  queue.tail = more.tail;
}

}  // namespace nonsep::detail
