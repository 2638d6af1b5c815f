#include "io/osm/restrictions.hpp"

#include <algorithm>

namespace nonsep::detail {
namespace {

using NodeIds = std::vector<std::int64_t>;
using WaysById = std::unordered_map<std::int64_t, const NodeIds*>;

NodeIds neighbours_on(const NodeIds& way, std::int64_t node) {
  NodeIds found;
  for (std::size_t place = 1; place < way.size(); ++place) {
    if (way[place] == node) found.push_back(way[place - 1]);
    if (way[place - 1] == node) found.push_back(way[place]);
  }
  return found;
}

/// As they are passed from that way. Empty if they do not follow each other.
NodeIds via_nodes(const OsmExtract::Restriction& restriction, const WaysById& ways,
                  const NodeIds& from) {
  NodeIds passed;
  for (const auto& [is_way, id, role] : restriction.members) {
    if (role != "via") continue;
    if (!is_way) return {id};
    if (!ways.contains(id) || ways.at(id)->empty()) return {};
    NodeIds own = *ways.at(id);
    if (passed.empty() ? std::ranges::count(from, own[0]) == 0 : passed.back() != own[0])
      std::ranges::reverse(own);
    if (!passed.empty() && passed.back() != own[0]) return {};
    passed.insert(passed.end(), own.begin() + (passed.empty() ? 0 : 1), own.end());
  }
  return passed;
}

void add_turns(const NodeIds& from, const NodeIds& via, const NodeIds& to, bool is_only,
               std::vector<NodeTurn>& turns) {
  const NodeIds exits = neighbours_on(to, via.back());
  for (const std::int64_t entry : neighbours_on(from, via.front())) {
    for (const std::int64_t exit : exits) {
      // A way that should end there may pass instead. One way on both sides means turning round.
      if (exits.size() > 1 && (is_only || (&from == &to && exit != entry))) continue;
      NodeIds& nodes = turns.emplace_back(NodeTurn{{entry}, is_only}).nodes;
      nodes.insert(nodes.end(), via.begin(), via.end());
      nodes.push_back(exit);
    }
  }
}

}  // namespace

std::vector<NodeTurn> find_turns(const OsmExtract& extract) {
  std::vector<NodeTurn> turns;
  if (extract.restrictions.empty()) return turns;
  WaysById ways;
  for (const OsmExtract::Way& way : extract.ways) ways.emplace(way.id, &way.nodes);
  for (const OsmExtract::Restriction& restriction : extract.restrictions) {
    const auto with_role = [&](const char* wanted) {
      constexpr std::size_t most = 16;
      std::vector<const NodeIds*> found;
      for (const auto& [is_way, id, role] : restriction.members) {
        if (is_way && role == wanted && ways.contains(id) && found.size() < most)
          found.push_back(ways.at(id));
      }
      return found;
    };
    for (const NodeIds* const from : with_role("from")) {
      const NodeIds via = via_nodes(restriction, ways, *from);
      for (const NodeIds* const to : via.empty() ? std::vector<const NodeIds*>() : with_role("to"))
        add_turns(*from, via, *to, restriction.is_only, turns);
    }
  }
  return turns;
}

}  // namespace nonsep::detail
