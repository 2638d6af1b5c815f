#include "scenario/edge_splitter.hpp"

#include <algorithm>

#include "network/edge_lines.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {
namespace {

std::span<const Tap> taps_on(std::span<const Tap> taps, EdgeId edge) {
  return {std::ranges::lower_bound(taps, edge, {}, &Tap::edge),
          std::ranges::upper_bound(taps, edge, {}, &Tap::edge)};
}

/// The stretches between the taps of one polyline.
std::vector<std::vector<Point>> cut_polyline(std::span<const Point> polyline,
                                             std::span<const Tap> taps) {
  const double total = length_of(polyline, Coordinates::planar);
  std::vector<std::vector<Point>> stretches{{polyline[0]}};
  std::size_t next = 1;
  double walked = 0;
  for (const Tap& tap : taps) {
    double step = distance(polyline[next - 1], polyline[next], Coordinates::planar);
    while (next + 1 < polyline.size() && walked + step < tap.share * total) {
      walked += step;
      stretches.back().push_back(polyline[next++]);
      step = distance(polyline[next - 1], polyline[next], Coordinates::planar);
    }
    const Point point = point_along(polyline.subspan(next - 1, 2),
                                    step > 0 ? ((tap.share * total) - walked) / step : 0);
    stretches.back().push_back(point);
    stretches.push_back({point});
  }
  std::ranges::copy(polyline.subspan(next), std::back_inserter(stretches.back()));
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

std::vector<OneWay> directions_of_parts(const Splits& splits,
                                        const std::vector<OneWay>& directions) {
  std::vector<OneWay> all;
  for (const OneWay& one : directions) {
    for (const EdgeId part : splits.parts_of(one.edge)) all.push_back({part, one.is_reversed});
  }
  std::ranges::sort(all);
  return all;
}

void move_to_part(Valve& valve, const Splits& splits, std::span<const Tap> taps) {
  const auto own = taps_on(taps, valve.edge);
  const auto after =
      valve.place == 1 ? own.end() : std::ranges::lower_bound(own, valve.place, {}, &Tap::share);
  const double start = after == own.begin() ? 0 : std::prev(after)->share;
  const double end = after == own.end() ? 1 : after->share;
  valve.edge = splits.parts_of(valve.edge)[after - own.begin()];
  if (valve.place > 0 && valve.place < 1) valve.place = (valve.place - start) / (end - start);
}

void move_question(std::span<const Tap> taps, NetworkData& network) {
  const Splits& splits = network.splits;
  const Question moved = Stakes::changed(network.question, [&](Stakes& stakes) {
    // Naming every member makes a new rule fail to compile until it has been carried to the parts.
    auto& [given, supplies, avoided, closed, unclosed, valves, shuts_segments, crossings, one_way,
           one_way_is_default, round_trips, ties, defaults, segments] = stakes;
    defaults = Stakes().defaults;
    if (given) {
      Demands demands = *given;
      demands.of.resize(network.graph.vertex_count(), 0);
      given = std::make_shared<const Demands>(std::move(demands));
    }
    avoided = splits.parts_of(avoided);
    std::ranges::sort(avoided);
    one_way = directions_of_parts(splits, one_way);
  });
  network.question = Stakes::on_graph(moved, network.graph);
  if (std::optional<std::vector<Valve>> valves = moved.valves()) {
    for (Valve& valve : *valves) move_to_part(valve, splits, taps);
    network.question = network.question.with_valves(std::move(*valves));
  }
  StricterRules& stricter = network.stricter;
  stricter.directions = directions_of_parts(splits, stricter.directions);
  if (!stricter.generation.empty()) stricter.generation.resize(network.graph.vertex_count());
}

}  // namespace

void split_edges(const Network& network, std::span<const Tap> taps, NetworkData& changed) {
  EdgeList graph = EdgeList::of(network.graph());
  Splits& splits = changed.splits = {graph.vertex_count, size32(graph.ends), {}, {}};
  std::vector<std::vector<Point>> later_shapes;
  while (splits.whole.size() < taps.size()) {
    const EdgeId edge = taps[splits.whole.size()].edge;
    const std::span<const Tap> own = taps_on(taps, edge);
    const Edge whole = network.graph().edge(edge);
    std::vector<std::vector<Point>> stretches =
        cut_polyline(polyline_of(network, changed.positions, edge), own);
    const auto up_to = [&](std::size_t tap) {
      return tap < own.size() ? length_up_to(whole.length, own[tap].share) : whole.length;
    };
    splits.shapes.set(edge, stretches[0]);
    graph.ends[edge].v = graph.vertex_count;
    graph.costs[edge] = graph.arithmetic.cost(up_to(0));
    for (std::size_t tap = 0; tap < own.size(); ++tap) {
      const Vertex customer = graph.vertex_count++;
      graph.ends.push_back({customer, tap + 1 < own.size() ? customer + 1 : whole.v});
      graph.costs.push_back(graph.arithmetic.cost(length_between(up_to(tap), up_to(tap + 1))));
      changed.positions.push_back(stretches[tap + 1][0]);
      later_shapes.push_back(std::move(stretches[tap + 1]));
      splits.whole.push_back(edge);
    }
  }
  for (std::size_t place = 0; place < later_shapes.size(); ++place)
    splits.shapes.set(splits.first_part + place, later_shapes[place]);
  changed.graph = std::move(graph).into_graph();
  move_question(taps, changed);
}

}  // namespace nonsep::detail
