#include "engines/strip/strip_search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "nonsep/errors.hpp"

namespace nonsep::detail {

void StripSearch::run(const Task& task, std::vector<EdgeId>& path) {
  task_ = task;
  nodes_.reset(graph_.vertex_count());
  guard_.resize(graph_.vertex_count());
  late_.resize(graph_.vertex_count());
  heap_.reset(graph_.vertex_count() + 1);
  nodes_[task.leg.entry].plain = zero_cost;
  heap_.push({zero_cost, task.leg.entry, {}});
  if (search(wide_heap_)) {
    trace(path);
  } else if (!try_plain_path(path)) {
    search(std::numeric_limits<std::size_t>::max());
    trace(path);
  }
  strips_.take_chords(path);
}

/// Whether passing through the vertex would take both of its edges in the block.
inline bool StripSearch::is_impassable(Vertex vertex) const {
  if (degrees_.of(vertex, task_.leg.block) > 2) return false;
  if (vertex == task_.leg.entry || vertex == task_.leg.exit) return false;
  return !task_.is_shape_point(vertex);
}

/// The shortest path past no impassable vertex is the answer if it contains no strip.
bool StripSearch::try_plain_path(std::vector<EdgeId>& path) {
  const auto may_use = [&](Vertex from, const Arc& arc) {
    return task_.contains(from, arc) && !is_impassable(arc.to);
  };
  return plain_.run(task_.leg.entry, task_.leg.exit, may_use, path) &&
         !strips_.any_within(task_.leg.entry, path);
}

/// Returns true when the exit is settled, and false, ready to go on, if the heap would grow wide.
[[gnu::flatten]] bool StripSearch::search(std::size_t heap_limit) {
  while (!heap_.empty()) {
    if (heap_.size() + graph_.adjacency[heap_.top().vertex].size() > heap_limit) return false;
    const auto [cost, vertex, arrival] = heap_.pop();
    Node& node = nodes_[vertex];
    if (node.stage != Stage::open) {
      if (arrival.is_riding()) release(arrival.position());
      if (node.stage == Stage::guarded) settle_second(vertex, cost, arrival);
    } else if (arrival.is_riding()) {
      ride(arrival.position(), cost);
    } else {
      node.stage = Stage::closed;
      node.plain = zero_cost;
      if (vertex == task_.leg.exit) return true;
      settle_plain(vertex, cost);
    }
  }
  throw InternalError("the strip search found no path across a chordal block");
}

inline void StripSearch::settle_plain(Vertex vertex, Cost cost) {
  for (const Arc arc : graph_.adjacency[vertex]) {
    const Cost reach = graph_.arithmetic.add(cost, graph_.costs[arc.edge]);
    if (reach < nodes_[arc.to].plain && task_.contains(vertex, arc))
      relax(vertex, arc.to, reach, arrival_by(vertex, arc.edge));
  }
}

/// Whoever came first had the better start on every edge but the one that it could not take.
void StripSearch::settle_second(Vertex vertex, Cost cost, Arrival arrival) {
  nodes_[vertex].stage = Stage::closed_twice;
  nodes_[vertex].plain = zero_cost;
  late_[vertex] = arrival;
  const EdgeId edge = strips_[guard_[vertex]].edge;
  relax(vertex, strips_[guard_[vertex] + 1].vertex, graph_.arithmetic.add(cost, graph_.costs[edge]),
        Arrival::late_by(edge));
}

/// Settles an open vertex by a riding arrival, and the next ones while the heap has none shorter.
void StripSearch::ride(Position position, Cost cost) {
  const Arithmetic arithmetic = graph_.arithmetic;
  for (;; ++position) {
    const auto [vertex, edge] = strips_[position];
    const Vertex next = strips_[position + 1].vertex;
    const Vertex tip = strips_[position + 2].vertex;
    Node& node = nodes_[vertex];
    node.stage = Stage::guarded;
    guard_[vertex] = position;
    if (node.plain != infinite_cost) {
      relax(vertex, next, arithmetic.add(node.plain, graph_.costs[edge]), Arrival::by(edge), true);
    }
    const Strips::Side ahead = strips_.ahead_of(position);
    for (const Arc arc : graph_.adjacency[vertex]) {
      if (!ahead.holds(arc.to) || !task_.contains(vertex, arc)) continue;
      const Cost reach = arithmetic.add(cost, graph_.costs[arc.edge]);
      relax(vertex, arc.to, reach, arrival_by(vertex, arc.edge), arc.to == tip);
    }

    cost = arithmetic.add(cost, graph_.costs[edge]);
    // From r_{k-1} the only way on would complete the strip, so the ride ends at r_{k-2}.
    if (strips_[position + 2].edge == none || cost >= nodes_[next].plain) break;
    // A hub goes through the heap, where search() may decide against scanning it.
    if (nodes_[next].stage == Stage::open && (heap_.empty() || cost <= heap_.top().cost) &&
        graph_.adjacency[next].size() <= wide_heap_)
      continue;
    if (is_ignored(vertex, next)) break;
    heap_.push({cost, next, Arrival::riding_to(position + 1)});
    return;
  }
  release(position + 1);
}

/// Queues the plain arrivals that waited behind a ride, which will not settle this position.
void StripSearch::release(Position position) {
  for (const Vertex vertex : {strips_[position].vertex, strips_[position + 1].vertex}) {
    Node& node = nodes_[vertex];
    if (node.stage != Stage::open || node.plain == infinite_cost || node.is_queued) continue;
    if (is_impassable(vertex)) continue;
    heap_.push({node.plain, vertex, node.early});
    node.is_queued = true;
  }
}

/// Riding, if the edge is the first of a live strip.
inline StripSearch::Arrival StripSearch::arrival_by(Vertex from, EdgeId edge) const {
  const Strips::Span* strip = strips_.starting_with(from, edge);
  const bool rides = strip != nullptr && strips_.is_live(*strip, task_.leg);
  return rides ? Arrival::riding_to(strip->first + 1) : Arrival::by(edge);
}

/// A walk that returns from ahead of the guard has only looped to shed its riding state.
inline bool StripSearch::is_ignored(Vertex from, Vertex to) const {
  return nodes_.at(to).stage == Stage::guarded &&
         (from == strips_[guard_[to] + 1].vertex || strips_.ahead_of(guard_[to]).holds(from));
}

/// A plain arrival at an open vertex may be held out of the heap, if a ride is to get there first.
inline void StripSearch::relax(Vertex from, Vertex to, Cost cost, Arrival arrival, bool is_held) {
  Node& node = nodes_[to];
  if (cost >= node.plain || is_ignored(from, to)) return;
  if (arrival.is_riding()) {
    heap_.push({cost, to, arrival});
    return;
  }
  node.plain = cost;
  if (node.stage == Stage::open) {
    node.early = arrival;
    if (!node.is_queued && (is_held || is_impassable(to))) return;
  }
  if (std::exchange(node.is_queued, true)) {
    heap_.decrease({cost, to, arrival});
  } else {
    heap_.push({cost, to, arrival});
  }
}

void StripSearch::trace(std::vector<EdgeId>& path) const {
  path.clear();
  Arrival arrival = nodes_.at(task_.leg.exit).early;
  for (Vertex vertex = task_.leg.exit; vertex != task_.leg.entry;) {
    EdgeId edge = none;
    if (arrival.is_riding()) {
      Position position = arrival.position();
      while (!strips_.starts_at(position)) path.push_back(edge = strips_[--position].edge);
      vertex = strips_[position].vertex;
    } else {
      path.push_back(edge = arrival.edge());
      vertex = graph_.ends[edge].opposite(vertex);
    }
    const Node& node = nodes_.at(vertex);
    // Along its guard's edge, a vertex passes on the arrivals that lost to the ride.
    if (arrival.is_late()) {
      arrival = late_[vertex];
    } else if (node.stage == Stage::closed || strips_[guard_[vertex]].edge == edge) {
      arrival = node.early;
    } else {
      arrival = Arrival::riding_to(guard_[vertex]);
    }
  }
  std::reverse(path.begin(), path.end());
}

}  // namespace nonsep::detail
