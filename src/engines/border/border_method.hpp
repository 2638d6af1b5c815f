// Exact answers by tables over the narrow places of a network. docs/border-method.md explains them.
#pragma once

#include <memory>
#include <vector>

#include "engines/border/harm_tables.hpp"
#include "engines/border/order.hpp"
#include "engines/inquiry.hpp"
#include "engines/outage/outage_pair.hpp"

namespace nonsep::detail {

/// Completes the ledger from the least harm upwards, in *rungs* that each settle all routes up to
/// some harm.
class BorderMethod {
 public:
  BorderMethod(const OutagePair& pair, Ledger& ledger, const Tuning& tuning, Counters& counters)
      : pair_(pair), ledger_(ledger), tuning_(tuning), counters_(counters) {}

  /// Ends early at a rung that the allowance does not cover. It may then be called again.
  Steps run(const Allowance& allowance);

 private:
  /// The network for the routes up to some harm, and a way to take it apart.
  struct Draft {
    Draft(const OutagePair& pair, Units most_harm, const std::vector<char>& is_usable)
        : limit(most_harm),
          outline(pair.index, pair.demand(), {pair.source, pair.target}, is_usable) {}

    Units limit;
    /// Whether no higher limit is worth trying yet.
    bool is_top = false;
    Outline outline;
    OrderFinder orders;

    [[nodiscard]] double work() const { return orders.work() + (500.0 * outline.site_count); }
  };

  [[nodiscard]] Units next_limit() const;
  [[nodiscard]] Cost longest_wanted() const;
  [[nodiscard]] bool is_usable(EdgeId edge, Units limit) const;
  Steps choose_draft(std::unique_ptr<Draft>& best);
  Steps climb(Draft& draft);
  void learn_prices(const Outline& outline, const Plan& plan, const HarmTables& harms, Units limit);
  Steps find_routes(const Outline& outline, const Plan& plan, const HarmTables& harms,
                    Units budget);
  void offer(const Front::Entry& found);

  const OutagePair& pair_;
  Ledger& ledger_;
  const Tuning& tuning_;
  Counters& counters_;
  Random random_{1};
  /// Per edge, the least that a wanted route costs if it takes the edge.
  std::vector<Price> prices_;
  double work_since_top_ = 0;
  std::size_t routes_found_ = 0;
  std::size_t bytes_ = 0;
  /// The guess at the work of the last rung that ran out of memory, and how much that had.
  std::pair<double, std::size_t> too_much_{HUGE_VAL, 0};
};

}  // namespace nonsep::detail
