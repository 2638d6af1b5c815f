#include "question/segments.hpp"

#include <algorithm>
#include <array>

#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {

Segments::Segments(const Question& question)
    : vertex_count_(edges_of(question).vertex_count),
      numbers_(vertex_count_ + (2 * edges_of(question).ends.size())) {
  DisjointSets sets(bound());
  const EdgeList& graph = edges_of(question);
  struct Joints {
    std::array<bool, 2> at_end;
    bool in_middle;
  };
  const bool joins = question.valves().has_value();
  std::vector<Joints> joints(graph.ends.size(), {{joins, joins}, true});
  for (std::size_t place = 0; joins && place < question.valves()->size(); ++place) {
    const Valve& valve = (*question.valves())[place];
    Joints& own = joints[valve.edge];
    (valve.place == 0 ? own.at_end[0] : valve.place == 1 ? own.at_end[1] : own.in_middle) = false;
  }
  for (const EdgeId edge : question.closed()) joints[edge] = {{false, false}, true};
  for (EdgeId edge = 0; edge < joints.size(); ++edge) {
    if (joints[edge].at_end[0]) sets.unite(half(edge, 0), graph.ends[edge].u);
    if (joints[edge].at_end[1]) sets.unite(half(edge, 1), graph.ends[edge].v);
    if (joints[edge].in_middle) sets.unite(half(edge, 0), half(edge, 1));
  }
  for (std::uint32_t item = 0; item < bound(); ++item) numbers_[item] = sets.find(item);
}

const Segments& Segments::of(const Question& question) {
  return *Stakes::of(question)->segments->made_by(
      [&] { return std::make_shared<const Segments>(question); });
}

std::size_t largest_segment(const Question& question) {
  const Segments& segments = Segments::of(question);
  std::vector<std::uint32_t> sizes(segments.bound() + 1);
  for (EdgeId edge = 0; edge < question.graph().edge_count(); ++edge)
    sizes[segments.of_half(edge, 0)] +=
        segments.of_half(edge, 0) == segments.of_half(edge, 1) ? 1 : 0;
  return std::ranges::max(sizes);
}

}  // namespace nonsep::detail
