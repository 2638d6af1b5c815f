#include "engines/sat/sat_stage.hpp"

#ifdef NONSEP_HAS_CADICAL
#include <algorithm>
#include <cadical.hpp>
#include <exception>
#include <limits>
#include <vector>

namespace nonsep::detail {
namespace {

/// One variable per chain. Entry and exit take one chain and other junctions none or two, so a
/// model is a path and perhaps some cycles. The cycles are ignored.
class CadicalStage final : public SatStage, private CaDiCaL::Terminator {
 public:
  CadicalStage(const ChainGraph& graph, CutFinder& finder, LimitMonitor& monitor)
      : graph_(graph),
        finder_(finder),
        monitor_(monitor),
        last_variable_(variable(size32(graph.chains))) {
    solver_.set("quiet", 1);
    solver_.set("phase", 0);
    solver_.set("lucky", 0);
    solver_.set("elim", 0);  // later cuts would bring the eliminated variables back
    solver_.connect_terminator(this);
    solver_.reserve(last_variable_);
  }

  void run(const CutPool& pool, std::span<const EdgeId> hint, std::size_t conflicts,
           Findings& findings) override {
    for (; junctions_encoded_ < graph_.junctions.size(); ++junctions_encoded_) {
      if (junctions_encoded_ % 1024 == 0 && monitor_.must_stop()) return;
      encode(junctions_encoded_);
    }
    for (; cuts_encoded_ < pool.cuts().size(); ++cuts_encoded_) forbid(pool.cuts()[cuts_encoded_]);

    // The hint guides the first call alone. After that the solver's saved phases do.
    for (const EdgeId edge : hint) solver_.phase(variable(graph_.chain_of_edge[edge]));
    constexpr std::size_t conflicts_per_call = 20;
    for (std::size_t calls = 0; calls * conflicts_per_call < conflicts; ++calls) {
      const int verdict = solve(conflicts);
      for (const EdgeId edge : std::exchange(hint, {})) {
        solver_.unphase(variable(graph_.chain_of_edge[edge]));
      }
      if (verdict == unsatisfiable) findings.conclude();
      if (verdict != satisfiable || accept_model(findings) || monitor_.must_stop()) return;
    }
  }

 private:
  static constexpr int satisfiable = 10;
  static constexpr int unsatisfiable = 20;

  static int variable(EdgeId chain) { return static_cast<int>(chain) + 1; }

  bool terminate() override {
    // The progress callback may throw, and the solver is not written to be unwound.
    try {
      return monitor_.must_stop();
    } catch (...) {
      thrown_ = std::current_exception();
      return true;
    }
  }

  int solve(std::size_t conflicts) {
    const auto most = static_cast<std::size_t>(std::numeric_limits<int>::max());
    solver_.limit("conflicts", static_cast<int>(std::min(conflicts, most)));
    const int verdict = solver_.solve();
    if (thrown_) std::rethrow_exception(thrown_);
    if (verdict == satisfiable) {
      model_.resize(graph_.chains.size());
      for (EdgeId chain = 0; chain < model_.size(); ++chain) {
        model_[chain] = solver_.val(variable(chain)) > 0;
      }
    }
    return verdict;
  }

  /// Offers the model's path if it is safe, and else forbids its cuts.
  bool accept_model(Findings& findings) {
    const std::vector<EdgeId> walk = graph_.path_within(model_);
    const Inspection inspection = finder_.inspect(graph_.task, walk);
    if (inspection.cuts.empty()) findings.offer(*graph_.task.graph, inspection.path);
    for (std::vector<EdgeId> cut : inspection.cuts) {
      for (EdgeId& member : cut) member = walk[member];
      forbid(cut);
    }
    return inspection.cuts.empty();
  }

  void add(const std::vector<int>& clause) {
    for (const int literal : clause) solver_.add(literal);
    solver_.add(0);
  }

  void forbid(std::span<const EdgeId> cut) {
    for (const EdgeId edge : cut) solver_.add(-variable(graph_.chain_of_edge[edge]));
    solver_.add(0);
  }

  void encode(Vertex junction) {
    std::vector<int> chains;
    for (const Arc& arc : graph_.adjacency[junction]) {
      if (graph_.chains[arc.edge].usable) {
        chains.push_back(variable(arc.edge));
      } else {
        add({-variable(arc.edge)});
      }
    }
    const bool is_end = junction <= ChainGraph::exit;
    if (!is_end && chains.size() <= 3) {
      encode_small(chains);
      return;
    }
    // A unary counter: `one` and `two` say that at least so many of the chains so far are taken.
    int one = ++last_variable_;
    int two = one;
    add({-one});
    for (const int chain : chains) {
      const int next_one = ++last_variable_;
      const int next_two = ++last_variable_;
      add({-chain, -two});
      add({-one, next_one});
      add({-chain, next_one});
      add({-next_one, one, chain});
      add({-two, next_two});
      add({-chain, -one, next_two});
      add({-next_two, two, chain});
      add({-next_two, one});
      one = next_one;
      two = next_two;
    }
    if (is_end) {
      add({one});
      add({-two});
    } else {
      add({-one, two});
    }
  }

  /// None or two of at most three chains, without helper variables.
  void encode_small(std::vector<int> chains) {
    for (int& chain : chains) {
      chain = -chain;
      add(chains);
      chain = -chain;
    }
    if (chains.size() == 3) add({-chains[0], -chains[1], -chains[2]});
  }

  const ChainGraph& graph_;
  CutFinder& finder_;
  LimitMonitor& monitor_;
  CaDiCaL::Solver solver_;
  int last_variable_;
  Vertex junctions_encoded_ = 0;
  std::size_t cuts_encoded_ = 0;
  std::vector<bool> model_;
  std::exception_ptr thrown_;
};

}  // namespace

std::unique_ptr<SatStage> SatStage::create(const ChainGraph& graph, CutFinder& finder,
                                           LimitMonitor& monitor) {
  return std::make_unique<CadicalStage>(graph, finder, monitor);
}

}  // namespace nonsep::detail

bool nonsep::has_sat_stage() {
  return true;
}
#else
std::unique_ptr<nonsep::detail::SatStage> nonsep::detail::SatStage::create(
    const ChainGraph& /*graph*/, CutFinder& /*finder*/, LimitMonitor& /*monitor*/) {
  return nullptr;
}

bool nonsep::has_sat_stage() {
  return false;
}
#endif
