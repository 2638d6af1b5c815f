#include "rank/bridges.hpp"

#include "graph/adjacency.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {
namespace {

/// A vertex on the stack of the depth-first search, with all that has been found below it.
struct Subtree {
  Vertex top;
  EdgeId entry;
  std::uint32_t next_arc;
  std::uint32_t lowest_depth;
  std::uint32_t supplies;
  Share share;
};

Share lost_by(const Subtree& below, const Subtree& component, const Question& question) {
  const Share above = component.share - below.share;
  if (!question.supplies().empty()) {
    if (component.supplies == 0) return {};
    return below.supplies == 0                    ? below.share
           : below.supplies == component.supplies ? above
                                                  : Share();
  }
  // As in the checker, the piece of the edge's first end wins a tie.
  const bool is_first = EdgeList::of(question.graph()).ends[below.entry].u == below.top;
  const bool is_kept =
      below.share.demand > above.demand || (below.share.demand == above.demand && is_first);
  return is_kept ? above : below.share;
}

}  // namespace

std::vector<std::pair<EdgeId, Share>> harmful_bridges(const Question& question) {
  const EdgeList& graph = EdgeList::of(question.graph());
  const Adjacency arcs = make_adjacency(graph.vertex_count, graph.ends);
  const Array<Units>& demand = demands_of(question).of;
  std::vector<bool> is_supply(graph.vertex_count);
  for (const Vertex supply : question.supplies()) is_supply[supply] = true;

  Array<std::uint32_t> depth(graph.vertex_count, none);
  Array<Subtree> stack;
  std::vector<Subtree> below_bridges;
  std::vector<std::pair<EdgeId, Share>> found;
  const auto enter = [&](Vertex vertex, EdgeId entry) {
    depth[vertex] = size32(stack);
    stack.push_back({vertex, entry, arcs.first[vertex], depth[vertex], is_supply[vertex] ? 1U : 0U,
                     Share::of_vertex(demand[vertex])});
  };
  for (Vertex root = 0; root < graph.vertex_count; ++root) {
    if (depth[root] != none) continue;
    enter(root, none);
    while (stack.size() > 1 || stack[0].next_arc < arcs.first[root + 1]) {
      Subtree& own = stack.back();
      if (own.next_arc < arcs.first[own.top + 1]) {
        const Arc& arc = arcs.items[own.next_arc++];
        if (arc.edge != own.entry) own.lowest_depth = std::min(own.lowest_depth, depth[arc.to]);
        if (depth[arc.to] == none) enter(arc.to, arc.edge);
        continue;
      }
      Subtree& parent = stack[stack.size() - 2];
      parent.lowest_depth = std::min(parent.lowest_depth, own.lowest_depth);
      parent.supplies += own.supplies;
      parent.share += own.share;
      if (own.lowest_depth == depth[own.top]) below_bridges.push_back(own);
      stack.pop_back();
    }
    for (const Subtree& below : below_bridges) {
      const Share lost = lost_by(below, stack[0], question);
      if (lost.demand > 0) found.emplace_back(below.entry, lost);
    }
    below_bridges.clear();
    stack.clear();
  }
  return found;
}

}  // namespace nonsep::detail
