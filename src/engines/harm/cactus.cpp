#include "engines/harm/cactus.hpp"

#include <utility>

namespace nonsep::detail {

Cactus::Cactus(std::span<const Ends> ends, Array<Vertex> classes) : classes_(std::move(classes)) {
  Array<Ends> between;
  for (const auto [u, v] : ends) {
    if (classes_[u] != classes_[v]) between.push_back({classes_[u], classes_[v]});
  }
  blocks_ = find_blocks(make_adjacency(size32(classes_), between));
  top_down_ = Buckets<Vertex>::collect(blocks_.count() + 1, [&](const auto& put) {
                for (Vertex vertex = 0; vertex < classes_.size(); ++vertex) {
                  const BlockId block = blocks_.owned_by[vertex];
                  if (classes_[vertex] == vertex) put(block == none ? 0 : block + 1, vertex);
                }
              }).items;
}

Cactus::Balance Cactus::balance(const Array<Units>& weights) const {
  const auto is_root = [&](Vertex group) { return blocks_.owned_by[group] == none; };
  Array<Units> below(classes_.size(), 0);
  for (Vertex vertex = 0; vertex < classes_.size(); ++vertex)
    below[classes_[vertex]] += weights[vertex];
  for (std::size_t left = top_down_.size(); left > 0; --left) {
    const Vertex group = top_down_[left - 1];
    if (!is_root(group)) below[above(group)] += below[group];
  }

  // The centre is the lowest class with more than half of the weight in and below it.
  Array<Vertex> root(classes_.size());
  Array<Vertex> centre(classes_.size());
  for (const Vertex group : top_down_) {
    root[group] = is_root(group) ? group : root[above(group)];
    if (is_root(group) || 2 * below[group] > below[root[group]]) centre[root[group]] = group;
  }

  Balance balance{{}, Array<Vertex>(classes_.size())};
  Array<Vertex>& outskirt_of = balance.outskirt_of;
  for (const Vertex group : top_down_) {
    if (group == centre[root[group]]) {
      balance.centres.push_back(group);
      outskirt_of[group] = none;
    } else {
      const bool is_first = is_root(group) || outskirt_of[above(group)] == none;
      outskirt_of[group] = is_first ? group : outskirt_of[above(group)];
    }
  }
  for (Vertex vertex = 0; vertex < classes_.size(); ++vertex)
    outskirt_of[vertex] = outskirt_of[classes_[vertex]];
  return balance;
}

}  // namespace nonsep::detail
