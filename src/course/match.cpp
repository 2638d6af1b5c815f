// From the fixes' places to whole edges, and to the stretches that were not matched.
#include <algorithm>

#include "course/likeliest.hpp"
#include "network/edge_lines.hpp"
#include "network/network_data.hpp"
#include "network/values.hpp"
#include "nonsep/course.hpp"
#include "nonsep/errors.hpp"
#include "support/phrases.hpp"

namespace nonsep {
namespace detail {
namespace {

/// The strides between two unmatched stretches, without what noise has added.
class Run {
 public:
  explicit Run(std::span<const double> lengths) : lengths_(lengths) {}

  void add(const Stride& stride) {
    if (stride.length() == 0 && lengths_[stride.edge] > 0) return;
    if (visits_.empty() || visits_.back().edge != stride.edge)
      visits_.push_back({stride, stride.from, stride.from});
    Visit& visit = visits_.back();
    visit.to = stride.to;
    visit.low = std::min(visit.low, stride.to);
    visit.high = std::max(visit.high, stride.to);
  }

  /// The edges in order, each with whether it is taken from its first end. One on which the course
  /// turns back is there twice.
  [[nodiscard]] std::vector<std::pair<EdgeId, bool>> steps() const {
    std::vector<Visit> kept;
    double depth = 0;  // of the turn that is being undone
    for (Visit visit : visits_) {
      if (!kept.empty() && kept.back().edge == visit.edge) {
        visit = {{visit.edge, kept.back().from, visit.to},
                 std::min(visit.low, kept.back().low),
                 std::max(visit.high, kept.back().high)};
        kept.pop_back();
      } else {
        depth = 0;
      }
      if (visit.from == visit.to && lengths_[visit.edge] > 0) depth += visit.high - visit.low;
      if (visit.from != visit.to || depth == 0 || depth >= noise_reach) kept.push_back(visit);
    }
    std::vector<std::pair<EdgeId, bool>> all;
    for (const Visit& visit : kept) {
      const double length = lengths_[visit.edge];
      if (visit.high - visit.low < std::min(noise_reach, length / 2)) continue;
      const bool turns = visit.from == visit.to && length > 0;
      all.emplace_back(visit.edge, turns ? visit.from == 0 : visit.from <= visit.to);
      if (turns) all.emplace_back(visit.edge, !all.back().second);
    }
    return all;
  }

 private:
  struct Visit : Stride {
    double low;
    double high;
  };

  std::span<const double> lengths_;
  std::vector<Visit> visits_;
};

/// Edges that follow each other, with one more vertex.
struct Leg {
  std::vector<Vertex> path;
  std::vector<EdgeId> edges;

  void turn_round() {
    std::ranges::reverse(path);
    std::ranges::reverse(edges);
  }
};

void append_run(const Run& run, const EdgeList& graph, std::vector<Leg>& legs) {
  for (const auto& [edge, is_forward] : run.steps()) {
    const Ends ends = graph.ends[edge];
    if (legs.empty() || (legs.back().path.back() != ends.u && legs.back().path.back() != ends.v))
      legs.push_back({{is_forward ? ends.u : ends.v}, {}});
    legs.back().path.push_back(ends.opposite(legs.back().path.back()));
    legs.back().edges.push_back(edge);
  }
}

/// Noise blurs where a course ends, and a junction within its `reach` is likelier than a bend.
void end_at_junction(const NetworkData& network, const Overlay& overlay, const Point& end,
                     double reach, Leg& leg) {
  const Adjacency& arcs = network.adjacency();
  const auto away = [&](std::size_t place) {
    const EdgeId edge = leg.edges[place - 1];
    const Polyline& line = overlay.polylines[edge];
    if (line.empty()) return HUGE_VAL;
    const bool is_first = EdgeList::of(network.graph).ends[edge].u == leg.path[place];
    return distance(is_first ? line.front() : line.back(), end, overlay.coordinates) *
           overlay.metres;
  };
  const std::size_t given = leg.edges.size();
  while (arcs[leg.path.back()].size() == 2 && leg.edges.size() < given + network.names.size() &&
         (leg.edges.size() == given || away(leg.edges.size()) < reach)) {
    const auto own = arcs[leg.path.back()];
    const Arc next = own[own[0].edge == leg.edges.back() ? 1 : 0];
    leg.path.push_back(next.to);
    leg.edges.push_back(next.edge);
  }
  std::pair best{reach, given};
  for (std::size_t place = leg.edges.size(); place > 0 && (place >= given || away(place) < reach);
       --place) {
    if (arcs[leg.path[place]].size() != 2 && away(place) < best.first) best = {away(place), place};
  }
  leg.path.resize(best.second + 1);
  leg.edges.resize(best.second);
}

/// In a unit of the coordinates, from the edges' lengths. Without those, metres must be plausible.
double guess_metres(const Network& network, const Overlay& overlay, const NamedFile& file) {
  constexpr double shortest_mean_edge = 10;
  double drawn = 0;
  double stated = 0;
  for (EdgeId edge = 0; edge < overlay.polylines.size(); ++edge) {
    drawn += length_of(overlay.polylines[edge], Coordinates::planar);
    if (!overlay.polylines[edge].empty()) stated += network.graph().edge(edge).length.real();
  }
  const std::string& unit = network.origin().length_unit;
  if ((unit == "m" || unit == "ft") && std::isnormal(stated / drawn))
    return stated / drawn * (unit == "m" ? 1 : metres_per_foot);
  if (drawn >= shortest_mean_edge * static_cast<double>(overlay.polylines.size())) return 1;
  file.fail(0, {}, "the network's coordinates have no known unit, so nobody can tell what is near",
            "give the network its coordinate system");
}

void measure_match(const Course& course, std::span<const Fix> fixes, std::span<const Placed> placed,
                   CourseMatch& match) {
  match.matched = match.length = fixes.back().along;
  std::vector<double> offsets;
  for (std::size_t fix = 0; fix < fixes.size(); ++fix) {
    if (!placed[fix].is_off) offsets.push_back(placed[fix].offset);
    if (fixes[fix].starts_line || !placed[fix].way.empty()) continue;
    if (fixes[fix - 1].starts_line || !placed[fix - 1].is_off)
      match.unmatched.push_back(
          {fixes[fix - 1].along, 0, course.points[fixes[fix - 1].row], {}, true});
    CourseMatch::Stretch& stretch = match.unmatched.back();
    stretch.to = fixes[fix].along;
    stretch.end = course.points[fixes[fix].row + (fixes[fix].is_between ? 1 : 0)];
    for (const std::size_t own : {fix - 1, fix})
      stretch.is_gap = stretch.is_gap && (fixes[own].is_between || !placed[own].is_off);
  }
  for (const CourseMatch::Stretch& stretch : match.unmatched)
    match.matched -= stretch.to - stretch.from;
  std::ranges::sort(offsets);
  match.offset = offsets[offsets.size() / 2];
  match.largest_offset = offsets.back();
}

}  // namespace
}  // namespace detail

CourseMatch match_course(const Network& network, const Course& course) {
  const detail::NamedFile file(course.file);
  const detail::NetworkData& data = detail::NetworkData::of(network);
  if (network.coordinates() == Coordinates::none)
    file.fail(0, {}, "the network has no coordinates to match the course to",
              "give them with " + detail::setting("nodes", "FILE"));
  detail::Overlay overlay(data, {course.points, course.crs});
  if (overlay.refusal) file.fail(0, *overlay.refusal);
  if (course.points.size() < 2 || !std::ranges::all_of(course.points, detail::is_known))
    file.fail(0, {}, "the course has a point without usable coordinates, or only one",
              "correct it");
  if (const auto lost = std::ranges::find_if_not(overlay.points, detail::is_known);
      lost != overlay.points.end())
    file.fail(0, {}, "the course has a point that is no place in the network's coordinates",
              overlay.remedy_for(lost - overlay.points.begin()));
  overlay.polylines.resize(network.graph().edge_count());
  for (EdgeId edge = 0; !data.splits.empty() && edge < overlay.polylines.size(); ++edge)
    overlay.polylines[edge] = detail::polyline_of(network, data.positions, edge);
  if (overlay.metres == 0) overlay.metres = detail::guess_metres(network, overlay, file);
  detail::Streets streets{detail::EdgeList::of(network.graph()), data.adjacency(), {}, {}};
  const detail::Attribute* const tunnels = data.record_attributes.find("tunnel");
  for (EdgeId edge = 0; edge < overlay.polylines.size(); ++edge) {
    streets.lengths.push_back(detail::length_of(overlay.polylines[edge], overlay.coordinates) *
                              overlay.metres);
    streets.is_tunnel.push_back(tunnels != nullptr &&
                                detail::is_off_the_ground((*tunnels)[data.record_of(edge)]));
  }
  const std::vector<double>& lengths = streets.lengths;
  const std::vector<detail::Fix> fixes = detail::make_fixes(overlay, course);
  const std::vector<detail::Placed> placed = detail::place_fixes(overlay, streets, fixes);

  std::vector<detail::Leg> legs;
  for (std::size_t fix = 1; fix < fixes.size(); ++fix) {
    detail::Run run(lengths);
    for (; fix < fixes.size() && !placed[fix].way.empty(); ++fix) {
      for (const detail::Stride& stride : placed[fix].way) run.add(stride);
    }
    detail::append_run(run, detail::EdgeList::of(network.graph()), legs);
  }
  if (legs.empty())
    file.fail(0, {}, "the course follows no edge of the network", overlay.remedy_for(0));
  CourseMatch match;
  detail::measure_match(course, fixes, placed, match);
  const double reach = std::min(8 * match.offset, detail::noise_reach);
  detail::end_at_junction(data, overlay, fixes.back().point, reach, legs.back());
  legs[0].turn_round();
  detail::end_at_junction(data, overlay, fixes[0].point, reach, legs[0]);
  legs[0].turn_round();
  std::vector<bool> is_taken(lengths.size());
  for (const detail::Leg& leg : legs) {
    std::ranges::copy(leg.path, std::back_inserter(match.path));
    for (const EdgeId edge : leg.edges) {
      if (!is_taken[edge]) match.edges.push_back(edge);
      is_taken[edge] = true;
    }
  }
  return match;
}

}  // namespace nonsep
