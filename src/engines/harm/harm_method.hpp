// Exact answers about harm. docs/harm-method.md explains the steps.
#pragma once

#include <optional>
#include <vector>

#include "engines/errand.hpp"
#include "engines/harm/debt_search.hpp"
#include "support/steps.hpp"

namespace nonsep::detail {

/// One thread's rounds of searching and learning, on one index.
///
/// Without supplies, it takes each pocket and each pooled piece for lost when it is cut off. That
/// is wrong only for a route whose most valuable piece lies within one of them; see Suspects.
class HarmMethod {
 public:
  /// The index must outlive this.
  HarmMethod(const HarmIndex& index, Counters& counters);

  /// The two ends must be connected.
  Steps run(Vertex source, Vertex target, Errand errand);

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
  Steps run_round(const Errand& errand, std::vector<Arrival>& undercharged);
  [[nodiscard]] Side& near() { return sides_[is_turned_ ? 1 : 0]; }
  [[nodiscard]] Side& far() { return sides_[is_turned_ ? 0 : 1]; }
  std::size_t take_work(const Errand& errand);
  Steps turn_round(const Errand& errand);
  void raise_bounds(const Price& reached, const Errand& errand);
  Arrival inspect(Walk walk, Units charged, Ledger& ledger);
  void learn(std::vector<Arrival>& arrivals);
  static bool learn(PiecePool& pool, const std::vector<Arrival>& arrivals, Counters& counters);
  static void reverse(Arrival& arrival);
  /// No set that it takes for lost has more demand.
  [[nodiscard]] Units suspect_limit() const;
  void add_suspects(const Errand& errand);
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
  std::size_t reported_work_ = 0;
};

}  // namespace nonsep::detail
