// What the tests use to reach every stage on small graphs, and to see that they did.
#pragma once

#include <cstddef>
#include <cstdint>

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
  /// The work that one search does at a time, between two looks at the limits.
  std::size_t turn = 20'000;
  /// Beyond this the walks stop, as if they had run out of memory.
  std::size_t most_walk_work = SIZE_MAX;
  /// The work, for each edge, that the walks do before the border method joins in.
  std::size_t border_delay = 200;
  /// It may begin a rung that it expects to take so many times their work.
  double boldness = 5;
  /// A rung of the border method with less work is not worth splitting.
  double cheap_rung = 3e6;
  /// Without the tolls, the border method shares no bound with the walks.
  bool narrows_by_tolls = true;
  /// Whether its narrow tables get a layout of their own.
  bool packs_rows = true;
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

  std::size_t rungs = 0;
  std::size_t declined_rungs = 0;
  std::size_t border_routes = 0;
};

}  // namespace nonsep::detail
