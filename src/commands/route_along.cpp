#include "network/network_data.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// Follows the parts of one edge from where the route has got to, up to its end or the target.
/// Returns false if none starts there in that direction.
bool follow(const NetworkData& network, EdgeId edge, bool is_backwards, Vertex target,
            Work& route) {
  std::vector<EdgeId> parts = network.splits.parts_of(edge);
  if (is_backwards) std::ranges::reverse(parts);
  const std::size_t before = route.edges.size();
  for (const EdgeId part : parts) {
    const auto [u, v] = EdgeList::of(network.graph).ends[part];
    if (route.path.back() == target || route.path.back() != (is_backwards ? v : u)) continue;
    route.edges.push_back(part);
    route.path.push_back(is_backwards ? u : v);
  }
  return route.edges.size() > before;
}

bool is_sound(const Question& question, const Work& route) {
  std::vector<Vertex> distinct = route.path;
  sort_uniquely(distinct);
  return distinct.size() == route.path.size() &&
         std::ranges::none_of(route.edges, [&](EdgeId edge) {
           return std::ranges::binary_search(question.closed(), edge);
         });
}

}  // namespace
}  // namespace detail

std::vector<std::size_t> parse_route(std::string_view text) {
  std::vector<std::size_t> records;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(','));
    const std::optional<std::uint64_t> record = detail::parse_count(detail::trim(word));
    if (!record)
      throw InputError(Message{detail::setting("route") + " has " + quote(word),
                               "give the numbers of records, as in 3,7,9", std::string(word)});
    records.push_back(*record);
    text.remove_prefix(std::min(word.size() + 1, text.size()));
  }
  return records;
}

Work route_along(const Network& network, Vertex source, Vertex target,
                 const std::vector<std::size_t>& records) {
  const detail::NetworkData& data = detail::NetworkData::of(network);
  for (const Vertex end : {source, target}) static_cast<void>(network.id(end));
  std::size_t furthest = 0;
  bool arrives = false;
  // Only from a customer in the middle of an edge are there two ways to set out.
  for (const bool starts_backwards : {false, true}) {
    Work route{.path = {source}};
    std::size_t done = 0;
    for (; done < records.size(); ++done) {
      const EdgeId edge = data.checked_edge_of(records[done]);
      const bool is_backwards =
          done == 0 ? starts_backwards : data.whole_ends(edge).u != route.path.back();
      if (!detail::follow(data, edge, is_backwards, target, route)) break;
    }
    furthest = std::max(furthest, done);
    if (done < records.size() || route.path.back() != target) continue;
    if (detail::is_sound(network.question(), route)) return route;
    arrives = true;
  }
  const std::string stray = furthest < records.size() ? std::to_string(records[furthest]) : "";
  throw InputError(Message{
      "the records are no route from " + Phrase::vertex(source) + " to " + Phrase::vertex(target) +
          (arrives         ? ": they take a closed edge, or pass a vertex twice"
           : stray.empty() ? ": they end elsewhere"
                           : ": record " + stray + " does not lead on from those before it"),
      "give the edges of a route in their order", stray});
}

}  // namespace nonsep
