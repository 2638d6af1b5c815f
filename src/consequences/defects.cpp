#include "nonsep/defects.hpp"

#include "network/network_data.hpp"
#include "nonsep/islands.hpp"
#include "support/phrases.hpp"

namespace nonsep {

std::vector<Defect> defects(const Network& network) {
  const detail::NetworkData& data = detail::NetworkData::of(network);
  const Question& question = network.question();
  std::vector<Defect> all = data.defects;
  for (const Island& island : islands(question)) {
    std::vector<EdgeId> edges;
    for (const Vertex vertex : island.vertices) {
      for (const detail::Arc& arc : data.adjacency()[vertex]) {
        if (!std::ranges::binary_search(question.closed(), arc.edge))
          edges.push_back(data.splits.whole_of(arc.edge));
      }
    }
    detail::sort_uniquely(edges);
    // The ends of closed edges are alone by design.
    if (edges.empty() && !data.adjacency()[island.vertices[0]].empty() &&
        (island.demand == 0 || !question.has_demand()))
      continue;
    all.push_back(
        {"island", network.position(island.vertices[0]),
         edges.empty() ? network.name(island.vertices[0]) : data.link_name(edges[0]),
         "a piece of " + detail::count_of(edges.size(), "edge") +
             (question.has_demand() ? " with a demand of " + detail::rounded(island.demand, 4)
                                    : "") +
             " is not joined to the main piece" +
             (question.supplies().empty() ? ""
              : island.supplies.empty()   ? ", and has no supply"
                                          : ", but has a supply of its own")});
  }
  return all;
}

}  // namespace nonsep
