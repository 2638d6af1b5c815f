#include "engines/label/label_method.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>

#include "engines/cuts/chain_graph.hpp"
#include "engines/sat/sat_stage.hpp"
#include "engines/sweep/sweep.hpp"

namespace nonsep::detail {

/// One call of LabelMethod::cross().
class LabelMethod::Run {
 public:
  Run(LabelMethod& method, const Task& task, LimitMonitor& monitor, Findings& findings)
      : workspace_(method),
        task_(task),
        monitor_(monitor),
        findings_(findings),
        work_at_start_(method.search_.work()),
        stall_at_(work_allowed_for(method.graph_.edge_count() / 32)) {}

  void run() {
    if (!find_first_walk()) return;
    workspace_.pool_.reset(workspace_.graph_);
    std::size_t rounds = 0;
    do {
      workspace_.counters_.later_rounds += rounds++ > 0 ? 1 : 0;
      Inspection inspection = workspace_.finder_.inspect(task_, walk_);
      if (inspection.cuts.empty()) {
        findings_.offer(workspace_.graph_, inspection.path);
        findings_.conclude();
        return;
      }
      if (!learn(walk_, inspection)) return;
      if (round_work_ >= workspace_.schedule_.costly_round) mend(std::move(inspection));
      if (done() || exhausted_) return;
      // Beyond its radius the potential is only an underestimate.
      grow(workspace_.potential_,
           [&] { return workspace_.potential_.radius() > findings_.lower_bound; });
    } while (find_next_walk());
  }

 private:
  static constexpr std::size_t effort_between_checks = 50'000;

  [[nodiscard]] bool done() const {
    return findings_.settled() ||
           (task_.question->goal() == Goal::any_path && findings_.has_path());
  }

  [[nodiscard]] std::size_t work() const {
    return workspace_.search_.work() - work_at_start_ + workspace_.pool_.work();
  }

  template <class Predicate>
  void grow(Dijkstra& potential, const Predicate& enough) {
    const auto allowed = [&](Vertex from, const Arc& arc) {
      return workspace_.filter_.allows(from, arc);
    };
    for (std::size_t steps = 1; !potential.exhausted() && !enough(); ++steps) {
      if (steps % 16384 == 0 && monitor_.must_stop()) return;
      potential.step(allowed);
    }
  }

  /// With nothing learnt yet, the shortest walk is the one that the potential's own search finds.
  bool find_first_walk() {
    Dijkstra& potential = workspace_.potential_;
    const Vertex entry = task_.leg.entry;
    if (workspace_.filter_.prepare(task_)) {
      potential.start(task_.leg.exit);
      grow(potential, [&] { return potential.next() == entry; });
      if (!potential.exhausted()) {
        findings_.raise_bound(potential.radius());
        if (potential.next() != entry || findings_.settled()) return false;
        potential.trace(entry, walk_);
        return true;
      }
    }
    findings_.reason = workspace_.filter_.explain();
    findings_.conclude();
    return false;
  }

  bool learn(std::span<const EdgeId> walk, const Inspection& inspection) {
    if (workspace_.pool_.learn(walk, inspection, workspace_.filter_, monitor_)) return true;
    if (!monitor_.must_stop()) give_up_on_labels();
    return false;
  }

  /// A round on a large graph repeats the whole search to get past one knot of cuts. Rerouting
  /// only the stretch around the knot learns much the same cuts far more cheaply, and often ends
  /// in a safe path. It proves nothing, so a full round follows.
  void mend(Inspection inspection) {
    std::vector<EdgeId> walk = walk_;
    const std::size_t end =
        std::min(work() + (8 * std::max(round_work_, effort_between_checks)), stall_at_);
    while (work() < end && !monitor_.must_stop()) {
      if (!reroute(walk, inspection, (end - work()) / 2)) return;
      ++workspace_.counters_.mended_stretches;
      inspection = workspace_.finder_.inspect(task_, walk);
      if (inspection.cuts.empty()) {
        findings_.offer(workspace_.graph_, inspection.path);
        return;
      }
      if (!learn(walk, inspection)) return;
    }
  }

  /// Replaces the stretch around one of the walk's cuts by the best that the pool allows.
  bool reroute(std::vector<EdgeId>& walk, const Inspection& inspection, std::size_t effort) {
    constexpr std::uint32_t margin = 16;
    const std::vector<std::uint32_t>& cut = inspection.cuts.front();
    const std::uint32_t first = cut.front() - std::min(cut.front(), margin);
    const std::uint32_t last = std::min(cut.back() + margin, size32(walk));
    const Leg stretch{task_.leg.block, inspection.vertices[first], inspection.vertices[last]};
    Dijkstra& potential = workspace_.local_potential_;
    const Cost length = workspace_.graph_.cost_of(std::span(walk).subspan(first, last - first));
    potential.start(stretch.exit);
    grow(potential, [&] { return potential.radius() > length; });
    LabelSearch& search = workspace_.search_;
    search.start(stretch, potential);
    if (advance(effort, infinite_cost) != LabelSearch::Outcome::found) return false;
    const std::vector<EdgeId> detour = search.walk();
    walk.insert(walk.erase(walk.begin() + first, walk.begin() + last), detour.begin(),
                detour.end());
    return true;
  }

  /// LabelSearch::resume(), which also pauses for a limit.
  LabelSearch::Outcome advance(std::size_t effort, Cost ceiling) {
    LabelSearch& search = workspace_.search_;
    for (const std::size_t end = search.work() + effort; search.work() < end;) {
      if (monitor_.must_stop() || is_out_of_memory()) break;
      const LabelSearch::Outcome outcome = search.resume(effort_between_checks, ceiling);
      if (outcome != LabelSearch::Outcome::paused) return outcome;
    }
    return LabelSearch::Outcome::paused;
  }

  [[nodiscard]] bool is_out_of_memory() const {
    return workspace_.search_.bytes() + workspace_.pool_.bytes() > monitor_.memory_limit();
  }

  bool find_next_walk() {
    LabelSearch& search = workspace_.search_;
    search.start(task_.leg, workspace_.potential_);
    const std::size_t work_before = search.work();
    while (!done() && !monitor_.must_stop()) {
      if (work() >= stall_at_) {
        on_stall();
        continue;
      }
      const LabelSearch::Outcome outcome = search.resume(effort_between_checks, findings_.length);
      if (outcome == LabelSearch::Outcome::no_walk) {
        findings_.conclude();
        return false;
      }
      findings_.raise_bound(search.bound());
      if (outcome == LabelSearch::Outcome::found) {
        walk_ = search.walk();
        round_work_ = search.work() - work_before;
        return !done();
      }
      if (is_out_of_memory()) {
        give_up_on_labels();
        return false;
      }
    }
    return false;
  }

  [[nodiscard]] std::size_t work_allowed_for(std::size_t edge_count) const {
    return workspace_.schedule_.base_work + (workspace_.schedule_.work_per_edge * edge_count);
  }

  /// The other stages cost as much as the block is large. The first stall finds that out, and
  /// tries the sweep, which soon knows whether the block is narrow.
  void on_stall() {
    if (chains_) {
      call_for_help();
      stall_at_ = (2 * stall_at_) + effort_between_checks;
    } else {
      stall_at_ = work_allowed_for(chains_.emplace(task_, workspace_.filter_).chains.size());
      try_sweep();
    }
  }

  /// Gives the other stages about as much time as the search has had.
  void call_for_help() {
    if (!chains_) chains_.emplace(task_, workspace_.filter_);
    if (!findings_.has_path() && workspace_.schedule_.sat) {
      if (!sat_) sat_ = SatStage::create(*chains_, workspace_.finder_, monitor_);
      if (sat_) sat_->run(workspace_.pool_, walk_, 10'000 + (stall_at_ / 1000), findings_);
      workspace_.counters_.sat_answers += findings_.has_path() || findings_.settled() ? 1 : 0;
    }
    try_sweep();
  }

  void try_sweep() {
    if (done() || !workspace_.schedule_.sweep) return;
    const std::size_t room = monitor_.memory_limit() / (2 * sizeof(std::uint32_t));
    sweep(*chains_, std::min(1'000'000 + stall_at_, room), monitor_, findings_);
    workspace_.counters_.sweep_answers += findings_.settled() ? 1 : 0;
  }

  /// The labels have used up their memory. The other stages get one last, generous turn.
  void give_up_on_labels() {
    exhausted_ = true;
    stall_at_ = std::max<std::size_t>(stall_at_, 1'000'000'000);
    call_for_help();
    if (!done()) monitor_.note_memory_exhausted();
  }

  LabelMethod& workspace_;
  const Task& task_;
  LimitMonitor& monitor_;
  Findings& findings_;
  std::size_t work_at_start_;
  std::size_t stall_at_;
  std::size_t round_work_ = 0;
  bool exhausted_ = false;
  std::vector<EdgeId> walk_;
  std::optional<ChainGraph> chains_;
  std::unique_ptr<SatStage> sat_;
};

void LabelMethod::cross(const Task& task, LimitMonitor& monitor, Findings& findings) {
  if (!monitor.must_stop()) Run(*this, task, monitor, findings).run();
}

}  // namespace nonsep::detail
