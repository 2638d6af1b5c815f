// Exact answers on any block. docs/label-method.md explains the steps.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engines/cuts/cut_filter.hpp"
#include "engines/cuts/cut_finder.hpp"
#include "engines/cuts/cut_pool.hpp"
#include "engines/findings.hpp"
#include "engines/label/label_search.hpp"
#include "engines/limit_monitor.hpp"
#include "engines/task.hpp"
#include "engines/tuning.hpp"
#include "graph/cut_classes.hpp"
#include "graph/dijkstra.hpp"

namespace nonsep::detail {

class LabelMethod {
 public:
  LabelMethod(const OrderedGraph& graph, const CutClasses& classes, StageSchedule schedule,
              Counters& counters)
      : graph_(graph),
        schedule_(schedule),
        counters_(counters),
        filter_(graph, classes),
        potential_(graph),
        local_potential_(graph),
        search_(graph, filter_, pool_, schedule.signatures) {}

  /// Improves `findings` until it meets the goal or a limit is reached. The block is no bridge.
  void cross(const Task& task, LimitMonitor& monitor, Findings& findings);

 private:
  class Run;

  const OrderedGraph& graph_;
  StageSchedule schedule_;
  Counters& counters_;
  CutFilter filter_;
  Dijkstra potential_;
  Dijkstra local_potential_;
  CutFinder finder_;
  CutPool pool_;
  LabelSearch search_;
};

}  // namespace nonsep::detail
