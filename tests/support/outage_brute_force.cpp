#include "support/outage_brute_force.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace nonsep::testing {
namespace {

using Set = OutageCase::Set;

Set bit_of(Vertex vertex) {
  return Set{1} << vertex;
}

template <class List, class Item>
bool has(const List& list, const Item& item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

/// Per vertex, all that it leads to.
std::vector<Set> reach_in(const OutageCase& given, const OutageCase::Shut& shut, bool has_ties,
                          bool has_directions) {
  const auto size = static_cast<Vertex>(given.graph.vertex_count());
  std::vector<Set> reach(size);
  for (Vertex v = 0; v < size; ++v) reach[v] = bit_of(v) & ~shut.vertices;
  for (EdgeId id = 0; id < given.graph.edge_count(); ++id) {
    const auto [u, v, length] = given.graph.edge(id);
    if (shut.edges[id] || (given.is_closed[id] && !(has_ties && has(given.ties, id))) ||
        (shut.vertices & (bit_of(u) | bit_of(v))) != 0)
      continue;
    if (!has_directions || !has(given.one_way, OneWay{id, true})) reach[u] |= bit_of(v);
    if (!has_directions || !has(given.one_way, OneWay{id, false})) reach[v] |= bit_of(u);
  }
  for (Vertex via = 0; via < size; ++via) {
    for (Set& from : reach) from |= (from & bit_of(via)) != 0 ? reach[via] : 0;
  }
  return reach;
}

std::int64_t value_of(const OutageCase& given, Set set) {
  std::int64_t value = 0;
  for (Vertex v = 0; v < given.demand.size(); ++v)
    value += (set & bit_of(v)) != 0 ? given.demand[v] : 0;
  return value;
}

Set supplied(const OutageCase& given, const std::vector<Set>& reach) {
  Set reached = 0;
  Set supplies = 0;
  for (const Vertex supply : given.supplies) {
    reached |= reach[supply];
    supplies |= bit_of(supply);
  }
  for (Vertex v = 0; v < reach.size(); ++v) {
    if (given.round_trips && (reach[v] & supplies) == 0) reached &= ~bit_of(v);
  }
  return reached;
}

Set best_piece(const OutageCase& given, const std::vector<Set>& reach, Set within) {
  Set best = 0;
  for (Vertex v = 0; v < reach.size(); ++v) {
    Set piece = 0;
    for (Vertex w = 0; w < reach.size(); ++w) piece |= (reach[w] & bit_of(v)) != 0 ? bit_of(w) : 0;
    piece &= reach[v] & within;
    if (given.demand[v] > 0 && (piece & bit_of(v)) != 0 &&
        value_of(given, piece) > value_of(given, best))
      best = piece;
  }
  return best;
}

/// Those of its edge that no valve parts from the dig.
Set ends_reached(const OutageCase& given, const Spot& dig) {
  if (!given.valves || given.is_closed[dig.edge]) return 0;
  Set before = bit_of(given.graph.edge(dig.edge).u);
  Set after = bit_of(given.graph.edge(dig.edge).v);
  for (const Valve& valve : *given.valves) {
    if (valve.edge == dig.edge) (valve.place < dig.place ? before : after) = 0;
  }
  return before | after;
}

Set closed_junctions(const OutageCase& given, const std::vector<EdgeId>& edges) {
  Set closed = 0;
  for (const EdgeId id : edges) {
    for (const Vertex end : {given.graph.edge(id).u, given.graph.edge(id).v}) {
      if (given.closes_junctions && !given.is_closed[id] && !has(given.crossings, end))
        closed |= bit_of(end);
    }
  }
  return closed;
}

}  // namespace

OutageCase::Shut OutageCase::shut_by(const Work& work, const std::vector<bool>* working) const {
  std::vector<EdgeId> edges = work.edges;
  Shut shut{0, std::vector<bool>(graph.edge_count())};
  // Per edge, whether a valve sits at its first end, at its second, and anywhere.
  std::vector<std::array<bool, 3>> stops(graph.edge_count(), {!valves, !valves, !valves});
  for (std::size_t place = 0; valves && place < valves->size(); ++place) {
    const Valve& valve = (*valves)[place];
    if (working != nullptr && !(*working)[place]) continue;
    stops[valve.edge] = {stops[valve.edge][0] || valve.place == 0,
                         stops[valve.edge][1] || valve.place == 1, true};
  }
  for (const EdgeId id : edges) {
    shut.edges[id] = true;
    if (is_closed[id]) continue;
    shut.vertices |= (stops[id][0] ? 0 : bit_of(graph.edge(id).u)) |
                     (stops[id][1] ? 0 : bit_of(graph.edge(id).v));
  }
  for (const Vertex vertex : work.vertices) shut.vertices |= bit_of(vertex);
  for (const Spot& dig : work.digs) {
    edges.push_back(dig.edge);
    shut.edges[dig.edge] = true;
    shut.vertices |= ends_reached(*this, dig);
  }
  for (Set before = 0; before != shut.vertices;) {
    before = shut.vertices;
    for (EdgeId id = 0; id < graph.edge_count(); ++id) {
      const auto [u, v, length] = graph.edge(id);
      const bool from_u = (before & bit_of(u)) != 0 && !stops[id][0];
      const bool from_v = (before & bit_of(v)) != 0 && !stops[id][1];
      if (is_closed[id] || !(from_u || from_v)) continue;
      shut.edges[id] = true;
      if (!stops[id][2]) shut.vertices |= bit_of(u) | bit_of(v);
    }
  }
  shut.vertices |= closed_junctions(*this, edges);
  return shut;
}

std::int64_t OutageCase::harm_of_work(const Work& work) const {
  const std::vector<Set> before = reach_in(*this, shut_by({}), false, true);
  const std::vector<Set> after = reach_in(*this, shut_by(work), true, true);
  if (!supplies.empty()) return value_of(*this, supplied(*this, before) & ~supplied(*this, after));
  std::vector<Set> components = reach_in(*this, shut_by({}), false, false);
  std::sort(components.begin(), components.end());
  components.erase(std::unique(components.begin(), components.end()), components.end());
  std::int64_t lost = 0;
  for (const Set component : components) {
    const Set served = best_piece(*this, before, component);
    lost += value_of(*this, served) - value_of(*this, best_piece(*this, after, served));
  }
  return lost;
}

std::vector<std::vector<HarmCase::Point>> OutageCase::outage_fronts(Vertex source) const {
  struct Partial {
    Vertex last;
    Set visited;
    double length;
    std::vector<EdgeId> edges;
  };
  std::vector<std::vector<Point>> all(graph.vertex_count());
  for (std::vector<Partial> stack{{source, bit_of(source), 0, {}}}; !stack.empty();) {
    const Partial route = std::move(stack.back());
    stack.pop_back();
    all[route.last].push_back({route.length, harm_of(route.edges)});
    for (EdgeId id = 0; id < graph.edge_count(); ++id) {
      const auto [u, v, length] = graph.edge(id);
      const Vertex next = u ^ v ^ route.last;
      if (is_closed[id] || is_avoided[id] || (u != route.last && v != route.last) ||
          (route.visited & bit_of(next)) != 0)
        continue;
      stack.push_back(
          {next, route.visited | bit_of(next), route.length + length.real(), route.edges});
      stack.back().edges.push_back(id);
    }
  }
  for (std::vector<Point>& points : all) {
    std::sort(points.begin(), points.end());
    std::int64_t least = INT64_MAX;
    std::erase_if(points, [&](const Point& point) {
      return std::exchange(least, std::min(least, point.harm)) <= point.harm;
    });
  }
  return all;
}

}  // namespace nonsep::testing
