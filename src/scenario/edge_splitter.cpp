#include "scenario/edge_splitter.hpp"

#include <algorithm>

#include "network/edge_lines.hpp"
#include "question/stakes.hpp"
#include "scenario/valve_names.hpp"

namespace nonsep::detail {
namespace {

/// The stretches between these shares of a line, which are in ascending order.
std::vector<Polyline> cut_polyline(std::span<const Point> line, std::span<const double> shares) {
  const double total = length_of(line, Coordinates::planar);
  std::vector<Polyline> stretches{{line[0]}};
  std::size_t next = 1;
  double walked = 0;
  for (const double share : shares) {
    double step = distance(line[next - 1], line[next], Coordinates::planar);
    while (next + 1 < line.size() && walked + step < share * total) {
      walked += step;
      stretches.back().push_back(line[next++]);
      step = distance(line[next - 1], line[next], Coordinates::planar);
    }
    const Point point =
        point_along(line.subspan(next - 1, 2), step > 0 ? ((share * total) - walked) / step : 0);
    stretches.back().push_back(point);
    stretches.push_back({point});
  }
  std::ranges::copy(line.subspan(next), std::back_inserter(stretches.back()));
  return stretches;
}

/// The length up to a tap. It is a multiple of the whole length's last digit, so that the parts add
/// up to that exactly.
Length length_up_to(Length whole, double share) {
  if (whole.is_integer())
    return std::min<std::int64_t>(whole.integer(), std::llround(whole.real() * share));
  const double digit = std::nextafter(whole.real(), HUGE_VAL) - whole.real();
  return std::round(whole.real() * share / digit) * digit;
}

Length length_between(Length start, Length end) {
  return end.is_integer() ? Length(end.integer() - start.integer())
                          : Length(end.real() - start.real());
}

/// The taps of each edge in order. A closed valve at an end has all others on one side.
Buckets<std::uint32_t> order_taps(const Splits& before, const Splits& after) {
  auto order = Buckets<std::uint32_t>::collect(after.first_part, [&](const auto& put) {
    for (const std::uint32_t tap : before.on_edge.items) put(after.whole[tap], tap);
    for (std::uint32_t tap = size32(before.whole); tap < after.whole.size(); ++tap)
      put(after.whole[tap], tap);
  });
  const auto rank = [&](std::uint32_t tap) {
    const double share = after.shares[tap];
    return std::pair(share, after.kinds[tap] != TapKind::valve ? 0 : share == 0 ? -1 : 1);
  };
  for (EdgeId edge = 0; edge < after.first_part; ++edge) {
    if (order[edge].size() > 1)
      std::ranges::stable_sort(
          std::span(order.items).subspan(order.first[edge], order[edge].size()), {}, rank);
  }
  return order;
}

/// Per tap, of the part that leads on from it. One that was not cut again keeps its shape.
void add_later_shapes(const std::vector<Polyline>& shapes, const Splits& before, Splits& after) {
  for (std::uint32_t tap = 0; tap < shapes.size(); ++tap) {
    const EdgeId part = after.first_part + tap;
    after.shapes.set(part, shapes[tap].empty() ? before.shapes[part] : shapes[tap]);
  }
}

/// The new parts, by the older edge that each was cut from.
using Heirs = Buckets<EdgeId>;

std::vector<EdgeId> with_heirs(std::vector<EdgeId> edges, const Heirs& heirs) {
  for (std::size_t place = edges.size(); place-- > 0;)
    std::ranges::copy(heirs[edges[place]], std::back_inserter(edges));
  std::ranges::sort(edges);
  return edges;
}

std::vector<OneWay> with_heirs(std::vector<OneWay> directions, const Heirs& heirs) {
  for (std::size_t place = directions.size(); place-- > 0;) {
    for (const EdgeId part : heirs[directions[place].edge])
      directions.push_back({part, directions[place].is_reversed});
  }
  std::ranges::sort(directions);
  return directions;
}

void move_question(const Splits& before, const Heirs& heirs, NetworkData& network) {
  const Question moved = Stakes::changed(network.question, [&](Stakes& stakes) {
    // Naming every member makes a new rule fail to compile until it has been carried to the parts.
    auto& [given, supplies, avoided, closed, unclosed, valves, shuts_segments, crossings, one_way,
           one_way_is_default, round_trips, ties, taps, defaults, segments] = stakes;
    defaults = Stakes().defaults;
    taps = static_cast<const Taps&>(network.splits);
    if (given) {
      Demands demands = *given;
      demands.of.resize(network.graph.vertex_count(), 0);
      given = std::make_shared<const Demands>(std::move(demands));
    }
    for (std::vector<EdgeId>* edges : {&avoided, &closed, &ties})
      *edges = with_heirs(std::move(*edges), heirs);
    one_way = with_heirs(std::move(one_way), heirs);
  });
  network.question = Stakes::on_graph(moved, network.graph);
  if (std::optional<std::vector<Valve>> valves = moved.valves()) {
    for (Valve& valve : *valves) valve = on_whole(before, std::move(valve));
    network.question = network.question.with_valves(on_parts(network.splits, std::move(*valves)));
  }
  StricterRules& stricter = network.stricter;
  stricter.directions = with_heirs(std::move(stricter.directions), heirs);
  if (!stricter.generation.empty()) stricter.generation.resize(network.graph.vertex_count());
}

}  // namespace

void split_edges(std::span<const NewTap> taps, NetworkData& network) {
  EdgeList graph = EdgeList::of(network.graph);
  const Vertex first_new = graph.vertex_count;
  const EdgeId first_new_part = size32(graph.ends);
  if (taps.empty()) return;
  const Splits& before = network.splits;
  Splits after;
  static_cast<Taps&>(after) =
      before.empty() ? Taps{first_new, first_new_part} : static_cast<const Taps&>(before);
  after.kinds = before.kinds;
  after.shares = before.shares;
  for (const auto& [spot, kind] : taps) {
    after.whole.push_back(spot.edge);
    after.shares.push_back(spot.place);
    after.kinds.push_back(kind);
  }
  const Buckets<std::uint32_t> order = order_taps(before, after);
  graph.vertex_count += size32(taps);
  graph.ends.resize(graph.ends.size() + taps.size());
  graph.costs.resize(graph.ends.size());
  const bool has_places = !network.positions.empty();
  if (has_places) network.positions.resize(graph.vertex_count, unknown_point);

  std::vector<Polyline> later_shapes(after.whole.size());
  std::vector<EdgeId> cut_from(taps.size());
  std::vector<double> shares;
  for (EdgeId edge = 0; edge < after.first_part; ++edge) {
    const std::span<const std::uint32_t> own = order[edge];
    if (own.size() == before.taps_on(edge).size()) {
      after.shapes.set(edge, before.shapes[edge]);
      continue;
    }
    const Edge whole = network.whole_edge(edge);
    shares.clear();
    for (const std::uint32_t tap : own) shares.push_back(after.shares[tap]);
    const Polyline line = whole_polyline(network, edge);
    std::vector<Polyline> stretches =
        line.empty() ? std::vector<Polyline>(own.size() + 1) : cut_polyline(line, shares);
    after.shapes.set(edge, stretches[0]);
    Ends ends{none, whole.u};
    Length start = 0;
    for (EdgeId place = 0, older = edge; place <= own.size(); ++place) {
      const EdgeId part = place == 0 ? edge : after.first_part + own[place - 1];
      const Length end =
          place < own.size() ? length_up_to(whole.length, shares[place]) : whole.length;
      graph.ends[part] = ends = {ends.v, place < own.size() ? after.first + own[place] : whole.v};
      graph.costs[part] = graph.arithmetic.cost(length_between(std::exchange(start, end), end));
      if (part < first_new_part) older = part;
      if (part >= first_new_part) cut_from[part - first_new_part] = older;
      if (place == 0 || line.empty()) continue;
      network.positions[ends.u] = stretches[place][0];
      later_shapes[own[place - 1]] = std::move(stretches[place]);
    }
  }
  add_later_shapes(later_shapes, before, after);
  after.index(graph);
  network.graph = std::move(graph).into_graph();
  const Heirs heirs = Heirs::collect(first_new_part, [&](const auto& put) {
    for (EdgeId place = 0; place < cut_from.size(); ++place)
      put(cut_from[place], first_new_part + place);
  });
  network.forget_derived();
  move_question(std::exchange(network.splits, std::move(after)), heirs, network);
}

}  // namespace nonsep::detail
