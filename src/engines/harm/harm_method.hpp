// Exact answers about harm. docs/harm-method.md explains the steps.
#pragma once

#include <optional>
#include <vector>

#include "engines/harm/debt_search.hpp"
#include "engines/limit_monitor.hpp"

namespace nonsep::detail {

/// What is known of the routes that a Front still lacks.
struct Bounds {
  /// No route at all does less harm.
  Units harm = 0;
  /// The least length of such a route, if it does no more harm than `harm` or the goal is by
  /// length.
  Cost length = zero_cost;
};

/// One thread's rounds of searching and learning, on one index.
///
/// Without supplies, it takes each pocket and each pooled piece for lost when it is cut off. That
/// is wrong only for a route whose most valuable piece lies within one of them; see suspects().
class HarmMethod {
 public:
  /// The index must outlive this.
  HarmMethod(const HarmIndex& index, Counters& counters);

  /// Completes the front, with `extra_harm` added to each route. Returns false if a limit struck.
  /// The two ends must be connected.
  bool run(Vertex source, Vertex target, Units extra_harm, LimitMonitor& monitor, Front& front);
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }

  /// After run() without supplies: the sets of vertices with demand that were taken for lost,
  /// although a route that the front lacks might keep one. Each lacks some of the demand.
  [[nodiscard]] std::vector<std::vector<Vertex>> suspects(Units all_demand, const Front& front);

  /// No suspect has more demand.
  [[nodiscard]] Units suspect_limit() const;

  /// The shortest route, whatever its harm.
  std::optional<std::vector<EdgeId>> plain_route(Vertex source, Vertex target);
  /// What a simple route does, in the network itself. Its harm is known to be at most `most`.
  Damage assess(const Walk& route, Units most);

 private:
  struct Arrival {
    Walk walk;
    std::vector<std::uint32_t> places;  ///< of the steps that remain without the loops
    Damage damage;
  };
  /// For the rounds that start at one of the trip's two ends.
  struct Side {
    Vertex start = none;
    Potentials potentials;
    PiecePool pool;
  };
  struct Visit {
    std::uint32_t last = none;
    std::uint32_t stamp = 0;
  };

  bool approach(Vertex source, Vertex target);
  bool run_round(LimitMonitor& monitor, Front& front, std::vector<Arrival>& undercharged);
  [[nodiscard]] Side& near() { return sides_[is_turned_ ? 1 : 0]; }
  [[nodiscard]] Side& far() { return sides_[is_turned_ ? 0 : 1]; }
  bool must_stop(LimitMonitor& monitor) const;
  bool turn_round(LimitMonitor& monitor, const Front& front);
  void raise_bounds(const Price& reached);
  Arrival inspect(Walk walk, Units charged, Front& front);
  void learn(std::vector<Arrival>& arrivals);
  static bool learn(PiecePool& pool, const std::vector<Arrival>& arrivals, Counters& counters);
  static void reverse(Arrival& arrival);
  [[nodiscard]] std::vector<Vertex> in_network(const PiecePool::Piece& piece) const;

  const HarmIndex& index_;
  Counters& counters_;
  Core core_;
  Extent extent_;
  Potential<false> plain_;
  PieceFinder finder_;
  std::array<Side, 2> sides_;
  /// Whether the rounds start at the target.
  bool is_turned_ = false;
  DebtSearch search_;
  StampedArray<Visit> visits_;

  Trip trip_;
  /// From the source to the trip's, and from the trip's target to the target.
  std::vector<EdgeId> lead_in_;
  std::vector<EdgeId> lead_out_;
  Price start_;
  bool is_reachable_ = false;
  Bounds bounds_;
};

}  // namespace nonsep::detail
