#include "engines/label/label_search.hpp"

#include <algorithm>

namespace nonsep::detail {

void LabelSearch::start(const Leg& leg, const Dijkstra& potential) {
  potential_ = &potential;
  leg_ = leg;
  labels_.assign(1, {zero_cost, 0, 0, 0, leg.entry, none, none});
  memories_.clear();
  heap_.reset();
  heap_.push({zero_cost, 0});
  nodes_.reset(graph_.vertex_count());
  lists_in_use_ = 0;
  bound_ = zero_cost;
}

LabelSearch::Outcome LabelSearch::resume(std::size_t effort, Cost ceiling) {
  for (const std::size_t pause_at = work_ + effort; work_ < pause_at;) {
    if (heap_.empty() || heap_.top().estimate >= ceiling) return Outcome::no_walk;
    const auto [estimate, id] = heap_.pop();
    bound_ = estimate;
    const Vertex vertex = labels_[id].vertex;
    if (vertex == leg_.exit) {
      found_ = id;
      return Outcome::found;
    }
    if (is_dominated(labels_[id])) continue;
    settle(id);
    for (const Arc& arc : graph_.adjacency[vertex]) {
      if (arc.to != leg_.entry && filter_.allows(vertex, arc)) extend(id, arc, ceiling);
    }
  }
  return Outcome::paused;
}

/// A settled label that is no longer and remembers no more can copy every continuation.
bool LabelSearch::is_dominated(const Label& label) {
  constexpr std::size_t work_per_label = 16;
  work_ += work_per_label;
  if (!nodes_.touched(label.vertex)) return false;
  const std::vector<Settled>& rivals = settled_[nodes_.at(label.vertex).list];
  work_ += rivals.size() / 4;
  const std::span<const Prefix> memory = memory_of(label);
  return std::any_of(rivals.begin(), rivals.end(), [&](const Settled& settled) {
    if ((settled.signature & ~label.signature) != 0) return false;
    const Label& rival = labels_[settled.label];
    const std::span<const Prefix> part = memory_of(rival);
    work_ += 1 + (part.size() / 4);
    return rival.length <= label.length &&
           std::includes(memory.begin(), memory.end(), part.begin(), part.end());
  });
}

void LabelSearch::settle(std::uint32_t id) {
  Node& node = nodes_[labels_[id].vertex];
  if (node.list == none) {
    node.list = lists_in_use_++;
    if (node.list == settled_.size()) settled_.emplace_back();
    settled_[node.list].clear();
  }
  settled_[node.list].push_back({labels_[id].signature, id});
}

/// Fills `recalled_` with the prefixes that the walk has taken after the arc, in order. Returns
/// false if the arc completes a cut, or leads to a vertex that the walk remembers having visited.
bool LabelSearch::recall(std::span<const Prefix> memory, const Arc& arc) {
  const std::span<const CutPool::Step> steps = pool_.steps_along(arc.edge);
  work_ += (2 * memory.size()) + steps.size();
  for (const Prefix prefix : memory) {
    const auto [u, v] = graph_.ends[pool_.last_edge(prefix)];
    if (u == arc.to || v == arc.to) return false;
  }
  recalled_.assign(memory.begin(), memory.end());
  for (const auto [from, to] : steps) {
    if (from != none && !std::binary_search(memory.begin(), memory.end(), from)) continue;
    if (pool_.is_whole_cut(to)) return false;
    recalled_.insert(std::lower_bound(recalled_.begin(), recalled_.end(), to), to);
  }
  return true;
}

void LabelSearch::extend(std::uint32_t parent, const Arc& arc, Cost ceiling) {
  const Label from = labels_[parent];
  const Cost length = graph_.arithmetic.add(from.length, graph_.costs[arc.edge]);
  const Cost rest = std::min(potential_->distance(arc.to), potential_->radius());
  if (length >= ceiling || rest == infinite_cost) return;
  const Cost estimate = graph_.arithmetic.add(length, rest);
  if (estimate >= ceiling || !recall(memory_of(from), arc)) return;

  Label label{length, 0, memories_.size(), 0, arc.to, arc.edge, parent};
  const std::span<const Prefix> remembered = pool_.remembered_at(arc.to);
  auto place = remembered.begin();
  for (const Prefix prefix : recalled_) {
    place = std::lower_bound(place, remembered.end(), prefix);
    if (place == remembered.end() || *place != prefix) continue;
    memories_.push_back(prefix);
    label.signature |= signature_bit_ << ((place - remembered.begin()) % 64);
    ++label.memory_size;
  }
  if (is_dominated(label)) {
    memories_.resize(label.memory_begin);
    return;
  }
  heap_.push({estimate, size32(labels_)});
  labels_.push_back(label);
}

std::vector<EdgeId> LabelSearch::walk() const {
  std::vector<EdgeId> edges;
  for (std::uint32_t id = found_; id != 0; id = labels_[id].parent) {
    edges.push_back(labels_[id].edge);
  }
  std::reverse(edges.begin(), edges.end());
  return edges;
}

std::size_t LabelSearch::bytes() const {
  // Twice what is stored, because an array that grows is briefly there twice.
  return 2 *
         ((labels_.size() * (sizeof(Label) + sizeof(Entry))) + (memories_.size() * sizeof(Prefix)));
}

}  // namespace nonsep::detail
