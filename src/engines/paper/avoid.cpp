#include "engines/paper/avoid.hpp"

#include <algorithm>

#include "engines/paper/side_test.hpp"

namespace nonsep::detail::paper {

AuxiliaryGraph::AuxiliaryGraph(const Problem& problem, const Flags& bad)
    : problem_(problem),
      bad_(bad),
      rules_(std::size_t{2} * problem.edge_count(), Rule::low),
      entered_(rules_.size()) {}

std::size_t AuxiliaryGraph::add(std::span<const Path> separators) {
  // Normal separator paths share no edge, so the head identifies one.
  std::vector<const Path*> waiting;
  for (const Path& r : separators) {
    if (rules_[direction(r.vertices[0], r.edges[0])] != Rule::head) waiting.push_back(&r);
  }
  const std::size_t added = waiting.size();
  while (!waiting.empty()) {
    Flags is_inner(problem_.vertex_count(), 0);
    std::vector<const Path*> family;
    std::vector<const Path*> clashing;
    for (const Path* r : waiting) {
      const auto inner = std::span(r->vertices).subspan(1, r->vertices.size() - 2);
      if (std::any_of(inner.begin(), inner.end(), [&](Vertex v) { return is_inner[v] != 0; })) {
        clashing.push_back(r);
        continue;
      }
      for (const Vertex vertex : inner) is_inner[vertex] = 1;
      family.push_back(r);
    }
    add_family(family);
    waiting = std::move(clashing);
  }
  return added;
}

void AuxiliaryGraph::add_family(std::span<const Path* const> family) {
  const SideTest sides(problem_, family);
  const auto next_copy = [&] { return problem_.vertex_count() + size32(highs_); };
  for (const Path* r : family) {
    const std::size_t head = direction(r->vertices[0], r->edges[0]);
    rules_[head] = Rule::head;
    entered_[head] = next_copy();
    const std::size_t k = r->edges.size();
    for (std::size_t i = 1; i <= k - 2; ++i) {
      const Copy copy = next_copy();
      const std::uint32_t first_exit = size32(exits_);
      for (const Arc& arc : problem_.adjacency[r->vertices[i]]) {
        if (sides.leads_ahead(*r, i, arc)) exits_.push_back(arc);
      }
      const Arc onward{i < k - 2 ? r->vertices[i + 1] : none, r->edges[i]};
      highs_.push_back({onward, first_exit, size32(exits_) - first_exit});
      for (const Arc& arc : std::span(exits_).subspan(first_exit)) {
        if (arc.to != r->vertices[i + 2]) restrict_return(arc.to, arc.edge, copy);
      }
    }
  }
}

/// A step back to r_i from ahead must not reach the low copy: a walk could loop to shed its high
/// one. A simple path takes such a step only into r_{k-2}, having left r at r_k.
void AuxiliaryGraph::restrict_return(Vertex from, EdgeId edge, Copy copy) {
  const std::size_t step = direction(from, edge);
  const Rule rule = high(copy).onward.to == none ? Rule::reentry : Rule::no_arc;
  // Of two paths that qualify for re-entry the later one counts, and it has less ahead of it.
  const bool is_later = rule == Rule::reentry && rules_[step] == Rule::reentry &&
                        high(copy).exit_count < high(entered_[step]).exit_count;
  if (rule > rules_[step] || is_later) {
    rules_[step] = rule;
    entered_[step] = copy;
  }
}

Path AuxiliaryGraph::avoid(Heap heap) const {
  const auto arcs = [&](Copy copy, Vertex vertex, const auto& emit) {
    std::span<const Arc> steps = problem_.adjacency[vertex];
    if (copy != vertex) {
      const High& from = high(copy);
      if (from.onward.to != none) emit(copy + 1, from.onward);
      steps = std::span(exits_).subspan(from.first_exit, from.exit_count);
    }
    for (const Arc& arc : steps) {
      const std::size_t step = direction(vertex, arc.edge);
      if (bad_[arc.to] != 0 || rules_[step] == Rule::no_arc) continue;
      emit(rules_[step] == Rule::low ? arc.to : entered_[step], arc);
    }
  };
  return search(problem_, heap, problem_.vertex_count() + size32(highs_), arcs);
}

}  // namespace nonsep::detail::paper
