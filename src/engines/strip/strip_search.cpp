#include "engines/strip/strip_search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "nonsep/errors.hpp"

namespace nonsep::detail {

void StripSearch::run(const Task& task, std::vector<EdgeId>& path) {
  task_ = task;
  nodes_.reset(graph_.vertex_count());
  second_.resize(graph_.vertex_count());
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
bool StripSearch::search(std::size_t heap_limit) {
  while (!heap_.empty()) {
    if (heap_.size() + graph_.adjacency[heap_.top().vertex].size() > heap_limit) return false;
    const auto [cost, vertex, arrival] = heap_.pop();
    Node& node = nodes_[vertex];
    if (node.stage == Stage::closed) continue;
    if (node.stage == Stage::guarded) {
      // Whoever came first had the better start on every edge but the one that it could not take.
      node.stage = Stage::closed;
      node.plain = zero_cost;
      second_[vertex] = arrival;
      const EdgeId edge = strips_[node.first.position()].edge;
      relax(vertex, strips_[node.first.position() + 1].vertex,
            graph_.arithmetic.add(cost, graph_.costs[edge]), Arrival::by(edge));
      continue;
    }
    node.first = arrival;
    if (vertex == task_.leg.exit) return true;
    if (arrival.is_riding()) {
      node.stage = Stage::guarded;
      settle_riding(vertex, cost, arrival.position());
    } else {
      node.stage = Stage::closed;
      node.plain = zero_cost;
      if (!is_impassable(vertex)) settle_plain(vertex, cost);
    }
  }
  throw InternalError("the strip search found no path across a chordal block");
}

inline void StripSearch::settle_plain(Vertex vertex, Cost cost) {
  for (const Arc& arc : graph_.adjacency[vertex]) {
    if (task_.contains(vertex, arc)) follow(vertex, cost, arc);
  }
}

inline void StripSearch::settle_riding(Vertex vertex, Cost cost, Position position) {
  for (const Arc& arc : graph_.adjacency[vertex]) {
    if (strips_.is_ahead(position, arc.to) && task_.contains(vertex, arc))
      follow(vertex, cost, arc);
  }
  // From r_{k-1} the only way on would complete the strip, so the ride ends at r_{k-2}.
  if (strips_[position + 2].edge != none) {
    relax(vertex, strips_[position + 1].vertex,
          graph_.arithmetic.add(cost, graph_.costs[strips_[position].edge]),
          Arrival::riding_to(position + 1));
  }
}

/// Relaxes an arc, into a riding state if it is the first edge of a live strip.
inline void StripSearch::follow(Vertex from, Cost cost, const Arc& arc) {
  Arrival arrival = Arrival::by(arc.edge);
  if (strips_.start_at(from)) {
    const Strips::Span* strip = strips_.starting_with(from, arc.edge);
    if (strip != nullptr && strips_.is_live(*strip, task_.leg)) {
      arrival = Arrival::riding_to(strip->first + 1);
    }
  }
  relax(from, arc.to, graph_.arithmetic.add(cost, graph_.costs[arc.edge]), arrival);
}

inline void StripSearch::relax(Vertex from, Vertex to, Cost cost, Arrival arrival) {
  Node& node = nodes_[to];
  if (cost >= node.plain) return;
  // A walk that returns from ahead of the guard has only looped to shed its riding state.
  if (node.stage == Stage::guarded && (from == strips_[node.first.position() + 1].vertex ||
                                       strips_.is_ahead(node.first.position(), from))) {
    return;
  }
  if (arrival.is_riding() || std::exchange(node.plain, cost) == infinite_cost) {
    heap_.push({cost, to, arrival});
  } else {
    heap_.decrease({cost, to, arrival});
  }
}

void StripSearch::trace(std::vector<EdgeId>& path) const {
  path.clear();
  Arrival arrival = nodes_.at(task_.leg.exit).first;
  for (Vertex vertex = task_.leg.exit; vertex != task_.leg.entry;) {
    const EdgeId edge = arrival.is_riding() ? strips_[arrival.position() - 1].edge : arrival.edge();
    path.push_back(edge);
    vertex = graph_.ends[edge].opposite(vertex);
    const Arrival first = nodes_.at(vertex).first;
    // Only a second settling leaves along its guard into a plain state.
    const bool second =
        !arrival.is_riding() && first.is_riding() && strips_[first.position()].edge == edge;
    arrival = second ? second_[vertex] : first;
  }
  std::reverse(path.begin(), path.end());
}

}  // namespace nonsep::detail
