// What a user should know about a question, whatever is taken out.
#include "network/network_data.hpp"
#include "nonsep/check.hpp"
#include "question/segments.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {

std::vector<Message> notes_on(const Question& question) {
  std::vector<Message> notes;
  if (question.shape_points() && question.has_demand())
    notes.push_back({"the given demand overrules " + detail::setting("shape_points", "true")});
  if (question.has_demand() && question.total_demand() == 0)
    notes.push_back({"no vertex has any demand, so no route does harm"});
  if (const std::vector<Vertex> dry = unsupplied(question); !dry.empty()) {
    double demand = 0;
    for (const Vertex vertex : dry) demand += question.demand(vertex).real();
    notes.push_back(
        {"a demand of " + detail::rounded(demand, 4) +
         (question.supplies().empty() ? " has no round trip to the main piece" : " has no supply") +
         " to begin with, and counts in no harm: " + detail::list_vertices(dry, ", ", 5)});
  }
  const std::size_t edge_count =
      question.graph().edge_count() - detail::Stakes::of(question)->taps.whole.size();
  if (const std::size_t largest = question.valves() ? detail::largest_segment(question) : 0;
      2 * largest > edge_count && largest > 1) {
    notes.push_back({"there are so few valves that one segment holds " + std::to_string(largest) +
                         " of the " + detail::count_of(edge_count, "edge"),
                     "check that " + detail::setting("valves") + " has them all"});
  }
  return notes;
}

std::vector<Message> notes_on(const Network& network, const Question& question) {
  std::vector<Message> notes = notes_on(question);
  const detail::NetworkData& data = detail::NetworkData::of(network);
  // Streets need no supply, but water and power come from somewhere.
  const bool is_layer =
      data.is_from_openstreetmap ||
      detail::is_among(data.origin.format, {"geojson", "gpkg", "shapefile", "wkt"});
  const bool needs_one = data.customers || question.valves() ||
                         detail::is_among(data.origin.format, {"epanet", "matpower"}) ||
                         (is_layer && !data.stricter.is_street_map);
  if (needs_one && question.supplies().empty())
    notes.push_back({"there is no supply, so whichever piece has most demand counts as served",
                     "say where service comes from with " + detail::setting("supply") +
                         (data.coordinates == Coordinates::none
                              ? Phrase()
                              : " or " + detail::setting("supplies", "FILE"))});
  return notes;
}

}  // namespace nonsep
