#pragma once

#include <vector>

#include "engines/engine.hpp"
#include "engines/harm/harm_method.hpp"

namespace nonsep::detail {

/// Answers one pair on one index, in the caller's terms.
class HarmQuery {
 public:
  HarmQuery(const Question& question, const HarmIndex& index, HarmMethod& method, Vertex source,
            Vertex target);

  Solution solve(const Options& options, Counters& counters);

 private:
  bool search_suspects(LimitMonitor& monitor, Counters& counters);
  [[nodiscard]] Progress progress() const;
  std::pair<Price, Route> price_of(const std::vector<EdgeId>& edges, Units most_harm);
  void fall_back(const std::vector<EdgeId>& plain, Solution& solution);

  const Question& question_;
  const Demands& demands_;
  const HarmIndex& index_;
  HarmMethod& method_;
  Vertex source_;
  Vertex target_;
  Front front_;
};

}  // namespace nonsep::detail
