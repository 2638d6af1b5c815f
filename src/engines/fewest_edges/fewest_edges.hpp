#pragma once

#include <vector>

#include "engines/engine.hpp"
#include "graph/breadth_first.hpp"

namespace nonsep::detail {

/// Some safe path across chordal blocks, in linear time. A path with the fewest edges has no chord,
/// and so contains no strip (Mao, Theorem 1.5).
class FewestEdgesSearch final : public Search {
 public:
  explicit FewestEdgesSearch(const Decomposition& parts) : parts_(parts), search_(parts.graph) {}

  void run(const Job& job, LimitMonitor& monitor, Findings& findings) override;

 private:
  const Decomposition& parts_;
  BreadthFirstSearch search_;
  std::vector<EdgeId> piece_;
};

}  // namespace nonsep::detail
