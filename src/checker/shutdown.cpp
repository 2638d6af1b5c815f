#include "checker/shutdown.hpp"

#include <algorithm>

#include "nonsep/errors.hpp"
#include "question/segments.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {

namespace {

std::vector<bool> shut_segments(const Segments& segments, const Work& work) {
  std::vector<bool> is_shut(segments.bound());
  const auto shut = [&](std::span<const std::uint32_t> some) {
    for (const std::uint32_t segment : some) is_shut[segment] = true;
  };
  for (const EdgeId edge : work.edges) shut(segments.of_edge(edge));
  for (const Spot& dig : work.digs) shut(segments.at(dig));
  for (const Vertex vertex : work.vertices) is_shut[segments.of_vertex(vertex)] = true;
  return is_shut;
}

}  // namespace

Shutdown::Shutdown(const Question& question, const Work& work) : Shutdown(edges_of(question)) {
  const EdgeList& graph = edges_of(question);
  const auto take_out = [&](EdgeId id) {
    static_cast<void>(question.graph().edge(id));
    edge[id] = true;
    if (std::ranges::binary_search(question.closed(), id)) return;
    for (const Vertex end : {graph.ends[id].u, graph.ends[id].v})
      vertex[end] = vertex[end] || shuts_end(question, end);
  };
  for (const EdgeId id : work.edges) take_out(id);
  for (const Spot& dig : work.digs) {
    take_out(dig.edge);
    if (dig.place >= 0 && dig.place <= 1) continue;
    const std::string value = to_string(Length(dig.place));
    throw InputError(Message{"the place of a dig is " + value, "give 0 to 1", value});
  }
  for (const Vertex v : work.vertices) {
    graph.require_vertex(v, "vertex");
    vertex[v] = true;
  }
  if (!question.valves()) return;
  const Segments& segments = Segments::of(question);
  segment = shut_segments(segments, work);
  for (Vertex v = 0; v < vertex.size(); ++v)
    vertex[v] = vertex[v] || segment[segments.of_vertex(v)];
  for (EdgeId id = 0; id < edge.size(); ++id)
    edge[id] =
        std::ranges::any_of(segments.of_edge(id), [&](std::uint32_t own) { return segment[own]; });
}

}  // namespace nonsep::detail
