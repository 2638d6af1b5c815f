#include "solver/probe.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "question/stakes.hpp"
#include "support/disjoint_sets.hpp"
#include "support/heap.hpp"

namespace nonsep::detail {
namespace {

class Probe {
 public:
  Probe(const EdgeList& input, const PackedGraph& packed)
      : input_(input),
        packed_(packed),
        arcs_left_(static_cast<std::int64_t>(input.ends.size() / 8) + 1000) {}

  /// The shortest path through no vertex of two edges, since that would cut the vertex off.
  bool search(Vertex source, Vertex target) {
    constexpr std::size_t patience = 2000;
    constexpr std::size_t wide = 256;
    ends_ = {source, target};
    for (const std::size_t side : {0, 1}) {
      labels_[ends_[side]].distance[side] = zero_cost;
      heaps_[side].push({zero_cost, ends_[side]});
    }
    std::array<std::size_t, 2> work{};
    for (std::size_t steps = 0; !heaps_[0].empty() && !heaps_[1].empty(); ++steps) {
      const Cost least = input_.arithmetic.add(heaps_[0].top().distance, heaps_[1].top().distance);
      if (least > tie_ || (least == tie_ && !has_edge_of_no_length())) break;
      if (steps > patience && heaps_[0].size() + heaps_[1].size() < std::max(wide, steps / 4))
        return false;
      // Counting the next vertex's arcs in advance puts off a hub for as long as possible.
      const auto then = [&](std::size_t side) {
        return work[side] + packed_.degree(heaps_[side].top().vertex);
      };
      const std::size_t side = then(0) <= then(1) ? 0 : 1;
      work[side] = then(side);
      if (packed_.degree(heaps_[side].top().vertex) > arcs_left_) return false;
      settle(side);
    }
    return best_ != infinite_cost;
  }

  [[nodiscard]] Solution path() const {
    Solution found;
    found.status = Status::optimal;
    found.method = Method::automatic;
    found.path = {meeting_};
    for (const std::size_t side : {0, 1}) {
      while (found.path.back() != ends_[side]) {
        found.edges.push_back(labels_.at(found.path.back()).via[side]);
        found.path.push_back(input_.ends[found.edges.back()].opposite(found.path.back()));
      }
      if (side == 1) break;
      std::reverse(found.path.begin(), found.path.end());
      std::reverse(found.edges.begin(), found.edges.end());
    }
    Cost length = zero_cost;
    for (const EdgeId edge : found.edges)
      length = input_.arithmetic.add(length, input_.costs[edge]);
    found.length = found.lower_bound = input_.arithmetic.length(length);
    found.harm = 0;
    return found;
  }

  /// Another path as short would join the two searches by another edge, or merge with this path
  /// within one of them.
  [[nodiscard]] bool is_alone(const Solution& found) const {
    const std::unordered_set<EdgeId> own(found.edges.begin(), found.edges.end());
    const auto is_rival = [&](const auto& joint) {
      return joint.first <= tie_ && !own.contains(joint.second);
    };
    const auto has_second_way = [&](Vertex vertex) {
      const Label& label = labels_.at(vertex);
      return is_tied(label.distance[0], label.runner_up[0]) ||
             is_tied(label.distance[1], label.runner_up[1]);
    };
    return std::ranges::none_of(joints_, is_rival) &&
           std::ranges::none_of(found.path, has_second_way);
  }

  /// Whether searches from the path's vertices all meet without its edges, and soon.
  bool is_surely_safe(const Solution& found) {
    DisjointSets groups(size32(found.path));
    std::size_t apart = found.path.size();
    // A hub is searched a few arcs at a turn, since its neighbours mostly meet it first.
    constexpr std::uint32_t arcs_a_turn = 32;
    std::deque<std::pair<Vertex, std::uint32_t>> queue;
    const auto claim = [&](Vertex vertex, std::uint32_t group) {
      std::uint32_t& own = labels_[vertex].group;
      if (own == none) queue.emplace_back(vertex, packed_.first[vertex]);
      return own == none ? own = group : own;
    };
    for (std::uint32_t place = 0; place < found.path.size(); ++place) {
      if (claim(found.path[place], place) != place) return false;  // a loop of no length
    }
    const std::unordered_set<EdgeId> removed(found.edges.begin(), found.edges.end());
    for (; apart > 1 && arcs_left_ >= 0 && !queue.empty(); queue.pop_front()) {
      const auto [vertex, first] = queue.front();
      const std::uint32_t group = labels_.at(vertex).group;
      const std::uint32_t end = std::min(packed_.first[vertex + 1], first + arcs_a_turn);
      for (std::uint32_t arc = first; arc < end; ++arc) {
        if (!removed.contains(packed_.edges[arc]) &&
            groups.unite(group, claim(packed_.heads[arc], group)))
          --apart;
      }
      arcs_left_ -= end - first;
      if (end < packed_.first[vertex + 1]) queue.emplace_back(vertex, end);
    }
    return apart == 1;
  }

 private:
  struct Label {
    std::array<Cost, 2> distance{infinite_cost, infinite_cost};
    std::array<Cost, 2> runner_up{infinite_cost, infinite_cost};  ///< by another edge
    std::array<EdgeId, 2> via{none, none};
    std::uint32_t group = none;
  };
  struct Entry {
    Cost distance;
    Vertex vertex;

    bool operator<(const Entry& other) const { return distance < other.distance; }
  };

  /// Only such an edge can hide a tie from two searches whose radii add up to it.
  bool has_edge_of_no_length() {
    if (!has_zero_) has_zero_ = std::ranges::find(input_.costs, zero_cost) != input_.costs.end();
    return *has_zero_;
  }

  /// Sums of doubles tie if they differ by no more than their rounding might.
  [[nodiscard]] Cost margin() const {
    const Arithmetic arithmetic = input_.arithmetic;
    return arithmetic.integers() ? zero_cost
                                 : arithmetic.cost(arithmetic.length(best_).real() * 1e-9);
  }

  [[nodiscard]] bool is_tied(Cost least, Cost other) const {
    return other != infinite_cost && other <= input_.arithmetic.add(least, margin());
  }

  void settle(std::size_t side) {
    const auto [distance, vertex] = heaps_[side].pop();
    if (distance > labels_.at(vertex).distance[side]) return;
    arcs_left_ -= packed_.degree(vertex);
    for (std::uint32_t arc = packed_.first[vertex], end = packed_.first[vertex + 1]; arc < end;
         ++arc) {
      if (arc + lookahead < end) prefetch(&input_.costs[packed_.edges[arc + lookahead]]);
      const EdgeId edge = packed_.edges[arc];
      const Cost reach = input_.arithmetic.add(distance, input_.costs[edge]);
      if (reach > tie_) continue;
      const Vertex next = packed_.heads[arc];
      if (packed_.degree(next) <= 2 && next != ends_[1 - side]) continue;
      Label& label = labels_[next];
      const Cost rest = label.distance[1 - side];
      const Cost whole = rest == infinite_cost ? rest : input_.arithmetic.add(reach, rest);
      if (whole <= tie_ && whole < infinite_cost) joints_.emplace_back(whole, edge);
      label.runner_up[side] =
          std::min(label.runner_up[side], std::max(reach, label.distance[side]));
      if (reach >= label.distance[side]) continue;
      label.distance[side] = reach;
      label.via[side] = edge;
      heaps_[side].push({reach, next});
      if (whole >= best_) continue;
      best_ = whole;
      tie_ = input_.arithmetic.add(best_, margin());
      meeting_ = next;
    }
  }

  const EdgeList& input_;
  const PackedGraph& packed_;
  std::int64_t arcs_left_;
  std::array<Vertex, 2> ends_{};
  /// A probe meets few vertices, for which an array would have to clear all its pages.
  std::unordered_map<Vertex, Label> labels_;
  std::array<ArrayHeap<Entry>, 2> heaps_;
  Cost best_ = infinite_cost;
  Cost tie_ = infinite_cost;  ///< the most that ties with the best
  Vertex meeting_ = none;
  std::optional<bool> has_zero_;
  /// The edges by which the searches met, each with the length of that path.
  std::vector<std::pair<Cost, EdgeId>> joints_;
};

}  // namespace

bool is_worth_a_probe(const Question& question) {
  constexpr std::size_t least_edges = 100'000;
  return question.graph().edge_count() >= least_edges && question.goal() == Goal::shortest_path &&
         EnumSet<Rule>().includes(Stakes::rules_of(question));
}

std::optional<Solution> probe(const EdgeList& input, const PackedGraph& packed, Vertex source,
                              Vertex target) {
  Probe search(input, packed);
  if (source == target || !search.search(source, target)) return std::nullopt;
  Solution found = search.path();
  if (!search.is_alone(found) || !search.is_surely_safe(found)) return std::nullopt;
  return found;
}

}  // namespace nonsep::detail
