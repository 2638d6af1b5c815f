#pragma once

#include "engines/outage/outage_method.hpp"

namespace nonsep::detail {

/// Answers one pair on one index, in the caller's terms.
class OutageQuery {
 public:
  OutageQuery(const Question& question, const OutageIndex& index, Vertex source, Vertex target,
              const Tuning& tuning);

  /// A route to start from.
  void suggest(const std::vector<EdgeId>& route);
  /// `least_harm` is a bound that is known already.
  Solution solve(const Options& options, Units least_harm, Counters& counters);

 private:
  [[nodiscard]] Trail trail_of(const std::vector<EdgeId>& edges) const;
  [[nodiscard]] std::pair<Price, Route> describe(const std::vector<EdgeId>& edges) const;
  [[nodiscard]] std::optional<std::vector<EdgeId>> plain_route() const;
  bool search(LimitMonitor& monitor, Units least_harm, Counters& counters);
  [[nodiscard]] Progress progress() const;

  const Question& question_;
  const OutageIndex& index_;
  Vertex source_;
  Vertex target_;
  std::size_t patience_;
  /// Without supplies, only that of the source's component.
  Array<Units> demand_;
  bool is_connected_;
  Front front_;
  Cost plain_length_ = zero_cost;
  Price bounds_;
};

}  // namespace nonsep::detail
