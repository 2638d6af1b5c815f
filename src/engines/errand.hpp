#pragma once

#include <vector>

#include "engines/ledger.hpp"

namespace nonsep::detail {

/// Without supplies, a search by walks takes some sets for lost when they are cut off. That
/// overcharges a route whose kept piece lies within one, but such a route loses all the demand
/// outside the set. The set is a *suspect* if that does not rule it out.
class Suspects {
 public:
  /// `all_demand` is 0 if there are supplies.
  Suspects(const Ledger& ledger, Units all_demand) : ledger_(ledger), all_demand_(all_demand) {}

  /// A search asks this of each set that it takes for lost.
  bool matters(Units demand) {
    if (all_demand_ == 0 || demand == 0) return false;
    least_harm_ = std::clamp(all_demand_ - demand, Units{0}, least_harm_);
    return ledger_.wants({all_demand_ - demand, zero_cost});
  }
  /// Of the routes that may have been overcharged so far.
  [[nodiscard]] Units least_harm() const { return least_harm_; }

  /// Each has its vertices with demand, in ascending order.
  std::vector<std::vector<Vertex>> sets;

 private:
  const Ledger& ledger_;
  Units all_demand_;
  Units least_harm_ = unlimited_harm;
};

/// One run of a search by walks. It offers its routes to the ledger, and ends when it has no more.
struct Errand {
  Ledger& ledger;
  Suspects& suspects;
  /// It keeps this up to date.
  std::size_t& bytes;
  /// If given, only this suspect's demand is in play, and `extra_harm` is that of the rest.
  const std::vector<Vertex>* suspect = nullptr;
  Units extra_harm = 0;

  [[nodiscard]] Array<Units> in_play(const Array<Units>& demand) const {
    Array<Units> own(demand.size(), 0);
    for (const Vertex vertex : *suspect) own[vertex] = demand[vertex];
    return own;
  }
  /// As the ledger's, for bounds on what the search charges.
  void raise_lacking(const Price& bound) const {
    if (suspect != nullptr) return;
    const Units doubtful = suspects.least_harm();
    const bool is_sure = doubtful == unlimited_harm || !ledger.wants({doubtful, zero_cost});
    ledger.raise_lacking(is_sure ? bound : Price{std::min(bound.harm, doubtful), zero_cost});
  }
  void raise_harm_bound(Units harm) const {
    if (suspect == nullptr) ledger.raise_harm_bound(std::min(harm, suspects.least_harm()));
  }
};

}  // namespace nonsep::detail
