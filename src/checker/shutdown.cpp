#include "checker/shutdown.hpp"

#include <algorithm>

#include "question/segments.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {

Shutdown::Shutdown(const Question& question, std::span<const EdgeId> edges)
    : Shutdown(edges_of(question)) {
  const EdgeList& graph = edges_of(question);
  for (const EdgeId edge : edges)
    half[2 * std::size_t{edge}] = half[(2 * std::size_t{edge}) + 1] = true;
  if (question.valves()) {
    const Segments& segments = Segments::of(question);
    std::vector<bool> is_shut(segments.bound());
    for (const EdgeId edge : edges)
      is_shut[segments.of_half(edge, 0)] = is_shut[segments.of_half(edge, 1)] = true;
    for (Vertex v = 0; v < vertex.size(); ++v) vertex[v] = is_shut[segments.of_vertex(v)];
    for (std::uint32_t i = 0; i < half.size(); ++i)
      half[i] = is_shut[segments.of_half(i / 2, i % 2)];
  }
  if (!question.closes_junctions()) return;
  for (const EdgeId edge : edges) {
    if (std::ranges::binary_search(question.closed(), edge)) continue;
    for (const Vertex end : {graph.ends[edge].u, graph.ends[edge].v}) {
      if (!std::ranges::binary_search(question.crossings(), end)) vertex[end] = true;
    }
  }
}

}  // namespace nonsep::detail
