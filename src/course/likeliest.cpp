#include "course/likeliest.hpp"

#include <algorithm>
#include <queue>
#include <unordered_map>

namespace nonsep::detail {
namespace {

// Distances are in metres, and costs are negative logarithms of likelihoods.
constexpr double gps_noise = 12;
constexpr double detour_scale = 12;
constexpr double candidate_radius = 55;
constexpr std::size_t most_candidates = 16;
/// As likely as being 35 m from the edge.
constexpr double off_cost = 4.2;
constexpr double switch_cost = 5;
/// A point that was recorded is likelier on the street above than in the tunnel.
constexpr double tunnel_cost = 1.5;

/// A place on an edge, or off the network.
struct Candidate {
  EdgeId edge = none;
  double position = 0;
  double offset = 0;
  double cost = HUGE_VAL;
  std::uint32_t before = 0;
};

/// The shortest ways from one place, as far as a limit.
class NearbyWays {
 public:
  NearbyWays(const EdgeList& graph, const Adjacency& arcs, std::span<const double> lengths,
             const Candidate& start, double limit)
      : graph_(graph), lengths_(lengths), start_(start) {
    using Entry = std::tuple<double, Vertex, EdgeId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    queue.emplace(start.position, graph.ends[start.edge].u, none);
    queue.emplace(lengths[start.edge] - start.position, graph.ends[start.edge].v, none);
    while (!queue.empty()) {
      const auto [away, vertex, via] = queue.top();
      queue.pop();
      if (away > limit || !reached_.try_emplace(vertex, away, via).second) continue;
      for (const Arc& arc : arcs[vertex]) {
        if (!reached_.contains(arc.to)) queue.emplace(away + lengths[arc.edge], arc.to, arc.edge);
      }
    }
  }

  [[nodiscard]] double distance_to(const Candidate& goal) const {
    return std::min({directly(goal), by_end(goal, false), by_end(goal, true)});
  }

  [[nodiscard]] std::vector<Stride> way_to(const Candidate& goal) const {
    if (directly(goal) == distance_to(goal)) return {{goal.edge, start_.position, goal.position}};
    const bool is_second = by_end(goal, true) < by_end(goal, false);
    Vertex vertex = is_second ? graph_.ends[goal.edge].v : graph_.ends[goal.edge].u;
    std::vector<Stride> way{{goal.edge, is_second ? lengths_[goal.edge] : 0, goal.position}};
    for (EdgeId via = reached_.at(vertex).second; via != none; via = reached_.at(vertex).second) {
      const Vertex before = graph_.ends[via].opposite(vertex);
      way.push_back({via, position_of(before, via), position_of(vertex, via)});
      vertex = before;
    }
    way.push_back({start_.edge, start_.position, position_of(vertex, start_.edge)});
    std::ranges::reverse(way);
    return way;
  }

 private:
  [[nodiscard]] double position_of(Vertex end, EdgeId edge) const {
    return graph_.ends[edge].u == end ? 0 : lengths_[edge];
  }
  [[nodiscard]] double directly(const Candidate& goal) const {
    return goal.edge == start_.edge ? std::abs(goal.position - start_.position) : HUGE_VAL;
  }
  [[nodiscard]] double by_end(const Candidate& goal, bool is_second) const {
    const auto found =
        reached_.find(is_second ? graph_.ends[goal.edge].v : graph_.ends[goal.edge].u);
    if (found == reached_.end()) return HUGE_VAL;
    return found->second.first + (is_second ? lengths_[goal.edge] - goal.position : goal.position);
  }

  const EdgeList& graph_;
  std::span<const double> lengths_;
  Candidate start_;
  std::unordered_map<Vertex, std::pair<double, EdgeId>> reached_;
};

/// Per fix: being off the network, and then the nearest place on each edge around it.
std::vector<std::vector<Candidate>> find_candidates(const Overlay& overlay,
                                                    std::span<const double> lengths,
                                                    std::span<const Fix> fixes) {
  std::vector<Point> points(fixes.size());
  std::ranges::transform(fixes, points.begin(), &Fix::point);
  std::vector<std::vector<PointTree::Hit>> hits(fixes.size());
  PointTree(points, std::vector(points.size(), candidate_radius / overlay.metres),
            overlay.coordinates)
      .find_nearest(overlay.polylines, [&](std::uint32_t fix, const PointTree::Hit& hit) {
        std::vector<PointTree::Hit>& own = hits[fix];
        const auto same = std::ranges::find(own, hit.line, &PointTree::Hit::line);
        if (same == own.end())
          own.push_back(hit);
        else if (std::pair(hit.distance, hit.segment) < std::pair(same->distance, same->segment))
          *same = hit;
        return false;
      });
  std::vector<std::vector<Candidate>> candidates(fixes.size(), {Candidate()});
  for (std::size_t fix = 0; fix < fixes.size(); ++fix) {
    std::ranges::sort(hits[fix], {},
                      [](const PointTree::Hit& hit) { return std::pair(hit.distance, hit.line); });
    hits[fix].resize(std::min(hits[fix].size(), most_candidates));
    for (const PointTree::Hit& hit : hits[fix])
      candidates[fix].push_back(
          {hit.line, overlay.share_of(hit) * lengths[hit.line], hit.distance * overlay.metres});
  }
  return candidates;
}

double cost_of_being(const Candidate& there, const Fix& fix, const Streets& streets) {
  if (there.edge == none) return off_cost;
  return (there.offset * there.offset / (2 * gps_noise * gps_noise)) +
         (streets.is_tunnel[there.edge] && !fix.is_between ? tunnel_cost : 0);
}

/// The shortest way between two places, if most of it is a tunnel. Empty otherwise.
std::vector<Stride> way_by_tunnel(const Streets& streets, const Candidate& from,
                                  const Candidate& to, double straight) {
  constexpr double most_detour = 4;
  if (from.edge == none || to.edge == none || std::ranges::count(streets.is_tunnel, true) == 0)
    return {};
  const NearbyWays ways(streets.graph, streets.arcs, streets.lengths, from, most_detour * straight);
  if (ways.distance_to(to) > most_detour * straight) return {};
  std::vector<Stride> way = ways.way_to(to);
  double below = 0;
  for (const Stride& stride : way) below += streets.is_tunnel[stride.edge] ? stride.length() : 0;
  return 2 * below >= ways.distance_to(to) ? way : std::vector<Stride>();
}

/// Where the straight line between two distant points strays from the edges, nobody knows the way.
void drop_guesses(const Streets& streets, std::span<const Fix> fixes,
                  const std::vector<std::vector<Candidate>>& all, std::vector<Placed>& placed) {
  constexpr double shortest_gap = 100;
  const auto nearest = [&](std::size_t fix) {
    return all[fix].size() > 1 && all[fix][1].offset < noise_reach ? all[fix][1] : Candidate();
  };
  for (std::size_t first = 0, end = 1; end < fixes.size(); first = end++) {
    bool strays = false;
    for (; fixes[end].is_between; ++end)
      strays = strays || placed[end].is_off || placed[end].offset > noise_reach;
    double way = 0;
    for (std::size_t fix = first + 1; fix <= end; ++fix) {
      for (const Stride& stride : placed[fix].way) way += stride.length();
    }
    const double straight = fixes[end].along - fixes[first].along;
    if (straight < shortest_gap || (!strays && way < (1.1 * straight) + noise_reach)) continue;
    std::vector<Stride> tunnel = way_by_tunnel(streets, nearest(first), nearest(end), straight);
    for (std::size_t fix = first + 1; fix < end; ++fix)
      placed[fix] = tunnel.empty()
                        ? Placed()
                        : Placed{false, 0, {{tunnel[0].edge, tunnel[0].from, tunnel[0].from}}};
    placed[end].way = std::move(tunnel);
  }
}

}  // namespace

std::vector<Placed> place_fixes(const Overlay& overlay, const Streets& streets,
                                std::span<const Fix> fixes) {
  const std::span<const double> lengths = streets.lengths;
  std::vector<std::vector<Candidate>> all = find_candidates(overlay, lengths, fixes);
  const auto step_to = [&](std::size_t fix) { return fixes[fix].along - fixes[fix - 1].along; };
  const auto ways_to = [&](std::size_t fix, const Candidate& from) {
    return NearbyWays(streets.graph, streets.arcs, lengths, from,
                      step_to(fix) + (3 * candidate_radius));
  };
  for (Candidate& first : all[0]) first.cost = cost_of_being(first, fixes[0], streets);
  for (std::size_t fix = 1; fix < fixes.size(); ++fix) {
    for (std::uint32_t place = 0; place < all[fix - 1].size(); ++place) {
      const Candidate& from = all[fix - 1][place];
      const auto ways = from.edge == none || fixes[fix].starts_line
                            ? std::nullopt
                            : std::optional(ways_to(fix, from));
      for (Candidate& to : all[fix]) {
        double cost = from.cost + cost_of_being(to, fixes[fix], streets);
        if ((from.edge == none) != (to.edge == none) && !fixes[fix].starts_line)
          cost += switch_cost;
        // Noise makes the steps longer than the way, so only a detour counts.
        if (ways && to.edge != none)
          cost += std::max(ways->distance_to(to) - (0.8 * step_to(fix)), 0.0) / detour_scale;
        if (cost >= to.cost) continue;
        to.cost = cost;
        to.before = place;
      }
    }
  }
  std::vector<Placed> placed(fixes.size());
  const Candidate* here = &*std::ranges::min_element(all.back(), {}, &Candidate::cost);
  for (std::size_t fix = fixes.size(); fix-- > 0;) {
    placed[fix] = {here->edge == none, here->offset, {}};
    if (fix == 0) break;
    const Candidate& before = all[fix - 1][here->before];
    if (here->edge != none && before.edge != none && !fixes[fix].starts_line)
      placed[fix].way = ways_to(fix, before).way_to(*here);
    here = &before;
  }
  drop_guesses(streets, fixes, all, placed);
  return placed;
}

}  // namespace nonsep::detail
