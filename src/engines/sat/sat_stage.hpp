#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "engines/cuts/chain_graph.hpp"
#include "engines/cuts/cut_pool.hpp"
#include "engines/limit_monitor.hpp"

namespace nonsep::detail {

/// Decides whether a block has any safe path, with a SAT solver that learns cuts as its answers
/// violate them.
class SatStage {
 public:
  virtual ~SatStage() = default;

  /// Offers `findings` a safe path, or concludes that there is none, unless that takes more than
  /// about `conflicts` conflicts. A later call goes on from there. The search starts from `hint`.
  virtual void run(const CutPool& pool, std::span<const EdgeId> hint, std::size_t conflicts,
                   Findings& findings) = 0;

  /// Null in a build without CaDiCaL.
  static std::unique_ptr<SatStage> create(const ChainGraph& graph, CutFinder& finder,
                                          LimitMonitor& monitor);
};

}  // namespace nonsep::detail
