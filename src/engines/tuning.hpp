// What the tests use to reach every stage on small graphs, and to see that they did.
#pragma once

#include <cstddef>

namespace nonsep::detail {

/// Which aids the labels get, and when. Work is counted, not timed, so that runs repeat.
struct StageSchedule {
  std::size_t base_work = 1'000'000;
  std::size_t work_per_edge = 400;
  std::size_t costly_round = 100'000;
  bool sweep = true;
  bool sat = true;
  bool signatures = true;
};

/// Thresholds that affect speed alone.
struct Tuning {
  /// A heap of so many entries is the sign of a bushy block, where a search from both ends settles
  /// far fewer vertices and seldom meets a strip.
  std::size_t wide_heap = 256;
  StageSchedule schedule = {};
  /// The work, for each cell, after which the outage method turns round or dives.
  std::size_t outage_patience = 30;
};

/// How often each stage has done its job for one Router.
struct Counters {
  std::size_t later_rounds = 0;
  std::size_t mended_stretches = 0;
  std::size_t sweep_answers = 0;
  std::size_t sat_answers = 0;

  std::size_t later_harm_rounds = 0;
  std::size_t tolls = 0;
  std::size_t deducted_tolls = 0;
  std::size_t overlapping_pieces = 0;
  std::size_t shared_debts = 0;
  std::size_t prepaid_walks = 0;
  std::size_t forbidden_loops = 0;
  std::size_t turns = 0;
  std::size_t suspects = 0;

  std::size_t two_way_answers = 0;
  std::size_t later_outage_rounds = 0;
  std::size_t turned_rounds = 0;
  std::size_t hanging_parts = 0;
  std::size_t paid_debts = 0;
  std::size_t waived_charges = 0;
  std::size_t dives = 0;
};

}  // namespace nonsep::detail
