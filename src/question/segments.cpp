#include "question/segments.hpp"

#include <algorithm>
#include <array>

#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"

namespace nonsep::detail {

Segments::Segments(const Question& question) : vertex_count_(edges_of(question).vertex_count) {
  const EdgeList& graph = edges_of(question);
  const bool has_valves = question.valves().has_value();
  std::vector<std::array<bool, 2>> joins_end(graph.ends.size(), {has_valves, has_valves});
  std::vector<std::pair<EdgeId, double>> middles;
  for (const Valve& valve : has_valves ? std::span(*question.valves()) : std::span<const Valve>()) {
    if (valve.place == 0 || valve.place == 1) {
      joins_end[valve.edge][valve.place == 0 ? 0 : 1] = false;
    } else {
      middles.emplace_back(valve.edge, valve.place);
    }
  }
  for (const EdgeId edge : question.closed()) joins_end[edge] = {false, false};
  sort_uniquely(middles);
  joints_ = Buckets<double>::collect(size32(graph.ends), [&](const auto& put) {
    for (const auto& [edge, place] : middles) put(edge, place);
  });
  numbers_.resize(first_stretch(size32(graph.ends)));
  DisjointSets sets(bound());
  for (EdgeId edge = 0; edge < joins_end.size(); ++edge) {
    if (joins_end[edge][0]) sets.unite(first_stretch(edge), graph.ends[edge].u);
    if (joins_end[edge][1]) sets.unite(first_stretch(edge + 1) - 1, graph.ends[edge].v);
  }
  for (std::uint32_t item = 0; item < bound(); ++item) numbers_[item] = sets.find(item);
}

std::span<const std::uint32_t> Segments::at(const Spot& spot) const {
  const std::span<const double> places = joints(spot.edge);
  const auto [first, last] = std::equal_range(places.begin(), places.end(), spot.place);
  return of_edge(spot.edge).subspan(first - places.begin(), last - first + 1);
}

const Segments& Segments::of(const Question& question) {
  return *Stakes::of(question)->segments->made_by(
      [&] { return std::make_shared<const Segments>(question); });
}

std::size_t largest_segment(const Question& question) {
  const Segments& segments = Segments::of(question);
  std::vector<std::uint32_t> sizes(segments.bound() + 1);
  const Taps& taps = Stakes::of(question)->taps;
  std::vector<std::uint32_t> only(question.graph().edge_count() - taps.whole.size());
  for (EdgeId edge = 0; edge < question.graph().edge_count(); ++edge) {
    const std::uint32_t own = segments.joints(edge).empty() ? segments.of_edge(edge)[0] : none;
    std::uint32_t& whole = only[taps.whole_of(edge)];
    whole = edge < only.size() || whole == own ? own : none;
  }
  for (const std::uint32_t segment : only) {
    if (segment != none) ++sizes[segment];
  }
  return std::ranges::max(sizes);
}

}  // namespace nonsep::detail
