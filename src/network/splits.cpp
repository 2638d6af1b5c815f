#include "network/splits.hpp"

#include <algorithm>
#include <cmath>

namespace nonsep::detail {

void Splits::index(const EdgeList& graph) {
  ends_at_.assign(graph.ends.size(), 1);
  on_edge = Buckets<std::uint32_t>::collect(first_part, [&](const auto& put) {
    for (EdgeId edge = 0; edge < first_part; ++edge) {
      for (EdgeId part = edge; is_tap(graph.ends[part].v);) {
        const std::uint32_t tap = graph.ends[part].v - first;
        put(edge, tap);
        ends_at_[part] = shares[tap];
        part = first_part + tap;
      }
    }
  });
}

std::vector<EdgeId> Splits::parts_of(std::span<const EdgeId> edges) const {
  std::vector<EdgeId> parts;
  for (const EdgeId edge : edges) {
    parts.push_back(edge);
    for (const std::uint32_t tap : taps_on(edge)) parts.push_back(first_part + tap);
  }
  return parts;
}

Spot Splits::on_whole(const Spot& spot) const {
  if (empty()) return spot;
  const double start = spot.edge < first_part ? 0 : shares[spot.edge - first_part];
  return {whole_of(spot.edge), std::lerp(start, ends_at_[spot.edge], spot.place)};
}

Spot Splits::on_part(const Spot& spot) const {
  const std::span<const std::uint32_t> own = taps_on(spot.edge);
  const auto after = spot.place == 1
                         ? own.end()
                         : std::ranges::lower_bound(own, spot.place, {},
                                                    [&](std::uint32_t tap) { return shares[tap]; });
  const double start = after == own.begin() ? 0 : shares[*std::prev(after)];
  const double end = after == own.end() ? 1 : shares[*after];
  return {after == own.begin() ? spot.edge : first_part + *std::prev(after),
          spot.place == 0 || spot.place == 1 ? spot.place : (spot.place - start) / (end - start)};
}

}  // namespace nonsep::detail
