#include "engines/harm/piece_finder.hpp"

#include <algorithm>
#include <numeric>

namespace nonsep::detail {

Damage PieceFinder::inspect(const DemandGraph& graph, const Trip& trip, const Walk& path,
                            std::size_t most_vertices,
                            const std::function<bool(Units)>& is_enough) {
  graph_ = &graph;
  path_ = &path;
  nodes_.reset(most_vertices);
  const std::uint32_t steps = size32(path.steps);
  sets_ = DisjointSets(steps + 1);
  groups_.clear();
  reached_.clear();
  supplied_ = none;
  for (std::uint32_t place = 0; place <= steps; ++place) {
    const Vertex vertex = path.at(place);
    Node& node = nodes_[vertex];
    node.group = place;
    node.place = place;
    groups_.push_back({vertex, vertex, 0, 0});
    reached_.push_back(vertex);
  }

  Damage damage;
  std::vector<std::uint32_t> piece_of(steps + 1, none);
  for (const std::uint32_t group : choose_lost(trip, run_searches(trip, is_enough))) {
    piece_of[group] = size32(damage.pieces);
    damage.pieces.push_back({{}, groups_[group].demand, {}});
    damage.harm += groups_[group].demand;
  }
  for (std::uint32_t step = 0; step < steps; ++step) {
    damage.harm += path.steps[step].toll;
    const std::uint32_t left = piece_of[sets_.find(step)];
    const std::uint32_t entered = piece_of[sets_.find(step + 1)];
    if (left == entered) {
      if (left != none) damage.pieces[left].demand += path.steps[step].toll;
      continue;
    }
    if (left != none) damage.pieces[left].cut.push_back(step);
    if (entered != none) damage.pieces[entered].cut.push_back(step);
  }
  if (damage.pieces.empty()) return damage;
  for (const Vertex vertex : reached_) {
    const std::uint32_t piece = piece_of[sets_.find(nodes_.at(vertex).group)];
    if (piece != none) damage.pieces[piece].vertices.push_back(vertex);
  }
  return damage;
}

/// A search starts at each vertex of the path. They take turns, and merge when they meet or have
/// both found a supply. Returns the last one that is still running, or `none`.
std::uint32_t PieceFinder::run_searches(const Trip& trip,
                                        const std::function<bool(Units)>& is_enough) {
  std::vector<std::uint32_t> running(groups_.size());
  std::iota(running.begin(), running.end(), 0);
  const auto has_ended = [&](std::uint32_t group) { return groups_[group].head == none; };
  Units rest = trip.demand;
  for (const TolledArc& step : path_->steps) rest -= step.toll;
  Units ended_demand = 0;
  std::uint32_t ended_supplies = 0;
  while (running.size() > 1) {
    for (const std::uint32_t group : running) {
      if (!has_ended(group)) expand(group);
    }
    // A group that is no root any more has handed over its queue, its demand and its supplies.
    std::erase_if(running, [&](std::uint32_t group) {
      if (!has_ended(group)) return false;
      ended_demand += groups_[group].demand;
      ended_supplies += groups_[group].supplies;
      return true;
    });
    const bool is_rest_kept = trip.supplies > 0 ? ended_supplies == 0 : ended_demand < rest / 2;
    if (running.empty() || reached_.size() < 8 * groups_.size() || !is_rest_kept || !is_enough ||
        !is_enough(ended_demand))
      continue;
    for (const std::uint32_t group : running) running[0] = merge(running[0], group);
    break;
  }
  return running.empty() ? none : running[0];
}

/// Appends a chain of vertices to the group's queue.
inline void PieceFinder::enqueue(Group& group, Vertex first, Vertex last) {
  if (group.head == none) {
    group.head = first;
  } else {
    nodes_[group.tail].next = first;
  }
  group.tail = last;
}

/// Scans the first vertex in the group's queue.
void PieceFinder::expand(std::uint32_t group) {
  const Vertex vertex = groups_[group].head;
  const std::uint32_t place = nodes_.at(vertex).place;
  const EdgeId before = place != none && place > 0 ? path_->steps[place - 1].edge : none;
  const EdgeId after = place < path_->steps.size() ? path_->steps[place].edge : none;
  groups_[group].head = nodes_.at(vertex).next;
  groups_[group].demand += graph_->demand[vertex];
  if (graph_->is_supply[vertex] != 0) {
    ++groups_[group].supplies;
    if (supplied_ != none && groups_[sets_.find(supplied_)].head != none)
      group = merge(group, supplied_);
    supplied_ = group;
  }
  for (const TolledArc& arc : (*graph_)[vertex]) {
    if (arc.edge == before || arc.edge == after) continue;
    if (vertex < arc.to) groups_[group].demand += arc.toll;
    Node& node = nodes_[arc.to];
    if (node.group != none) {
      group = merge(group, node.group);
      continue;
    }
    node.group = group;
    reached_.push_back(arc.to);
    enqueue(groups_[group], arc.to, arc.to);
  }
}

/// `a` is a root. Returns the root of both.
std::uint32_t PieceFinder::merge(std::uint32_t a, std::uint32_t b) {
  b = sets_.find(b);
  if (a == b) return a;
  sets_.unite(a, b);
  if (sets_.find(a) != a) std::swap(a, b);
  Group& root = groups_[a];
  const Group other = groups_[b];
  groups_[b] = {none, none, 0, 0};
  root.demand += other.demand;
  root.supplies += other.supplies;
  if (other.head != none) enqueue(root, other.head, other.tail);
  return a;
}

/// What the `open` group has follows from the others. It is searched to its end only if it is lost.
std::vector<std::uint32_t> PieceFinder::choose_lost(const Trip& trip, std::uint32_t open) {
  std::vector<std::uint32_t> roots;
  std::vector<bool> is_listed(groups_.size());
  Group rest{none, none, trip.demand, trip.supplies};
  for (const TolledArc& step : path_->steps) rest.demand -= step.toll;
  for (std::uint32_t place = 0; place < groups_.size(); ++place) {
    const std::uint32_t root = sets_.find(place);
    if (is_listed[root]) continue;
    is_listed[root] = true;
    roots.push_back(root);
    if (root == open) continue;
    rest.demand -= groups_[root].demand;
    rest.supplies -= groups_[root].supplies;
  }
  const auto whole = [&](std::uint32_t root) -> const Group& {
    return root == open ? rest : groups_[root];
  };
  if (trip.supplies == 0) {
    roots.erase(std::max_element(roots.begin(), roots.end(), [&](auto a, auto b) {
      return whole(a).demand < whole(b).demand;
    }));
  }
  std::erase_if(roots,
                [&](auto root) { return whole(root).supplies > 0 || whole(root).demand == 0; });
  if (std::count(roots.begin(), roots.end(), open) > 0) {
    while (groups_[open].head != none) expand(open);
  }
  return roots;
}

}  // namespace nonsep::detail
