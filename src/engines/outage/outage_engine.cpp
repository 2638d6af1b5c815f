#include "engines/border/border_method.hpp"
#include "engines/outage/outage_method.hpp"
#include "engines/outage/two_way.hpp"
#include "engines/recent_indexes.hpp"
#include "engines/table.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {
namespace {

struct IndexedForOutages : IndexedStakes {
  explicit IndexedForOutages(const Question& asked) : IndexedStakes(asked) {
    if (TwoWay::applies_to(question)) {
      two_way.emplace(question);
    } else {
      index.get(question);
    }
  }

  std::optional<TwoWay> two_way;
  Lazy<OutageIndex> index;
};

class OutageEngine final : public RouteEngine {
 public:
  void prepare(const Question& question) const override {
    static_cast<void>(indexes.get(question));
  }
  [[nodiscard]] std::unique_ptr<RouteSearch> new_search(const Tuning& tuning,
                                                        Counters& counters) const override;

  RecentIndexes<IndexedForOutages> indexes;
};

class OutageTerrain final : public Terrain {
 public:
  OutageTerrain(const OutagePair& pair, const Tuning& tuning, Counters& counters)
      : pair_(pair), tuning_(tuning), counters_(counters) {}

  [[nodiscard]] bool is_connected() const override { return pair_.is_connected(); }
  [[nodiscard]] const Array<Units>& demand() const override { return pair_.demand(); }
  [[nodiscard]] Units all_demand() const override { return pair_.all_demand(); }
  std::optional<std::vector<EdgeId>> plain_route() override { return pair_.plain_route(); }
  std::pair<Price, Route> describe(const std::vector<EdgeId>& edges, Units /*most*/) override {
    return pair_.describe(edges);
  }

  Steps walk(Errand errand) override {
    const Array<Units> own = errand.suspect != nullptr ? errand.in_play(demand()) : Array<Units>();
    OutageMethod method(pair_, own.empty() ? demand() : own, errand, tuning_, counters_);
    co_yield method.run();
  }
  [[nodiscard]] std::optional<std::size_t> border_delay() const override {
    return tuning_.border_delay * pair_.index.cells.graph.ends.size();
  }
  Steps climb(Ledger& ledger, Allowance allowance) override {
    if (!border_) border_.emplace(pair_, ledger, tuning_, counters_);
    co_yield border_->run(allowance);
  }

 private:
  const OutagePair& pair_;
  const Tuning& tuning_;
  Counters& counters_;
  std::optional<BorderMethod> border_;
};

/// Asks the harm engine first where that may settle it.
class OutageSearch final : public RouteSearch {
 public:
  OutageSearch(const OutageEngine& engine, const Tuning& tuning, Counters& counters)
      : engine_(engine), tuning_(tuning), counters_(counters) {}

  void start(const Question& question, Vertex source, Vertex target, Method method) override {
    exact_.reset();
    if (!stakes_ || !stakes_->serves(question)) {
      two_way_search_.reset();
      stakes_ = engine_.indexes.get(question);
      if (stakes_->two_way) two_way_search_ = stakes_->two_way->new_search(tuning_, counters_);
    }
    asked_ = {question, source, target, method};
    is_relaxed_ = two_way_search_ && method != Method::border;
    if (is_relaxed_)
      two_way_search_->start(stakes_->two_way->relax(question), source, target, method);
  }

  Solution run(const Options& options) override {
    if (!is_relaxed_) return exact().run(options);
    const Stopwatch clock;
    Options own = options;
    if (options.on_improvement) {
      own.on_improvement = [&](const Solution& found) {
        if (stakes_->two_way->holds(found)) options.on_improvement(found);
      };
    }
    Solution relaxed = two_way_search_->run(own);
    // Only a tie may have joined the two ends.
    const bool is_doubtful =
        relaxed.reason.kind == Reason::Kind::avoided && !asked_->question.ties().empty();
    if (!is_doubtful && stakes_->two_way->holds(relaxed)) {
      ++counters_.two_way_answers;
      return relaxed;
    }
    is_relaxed_ = false;
    Ledger& ledger = exact().ledger();
    ledger.raise_harm_bound(demands_of(asked_->question).units_within(relaxed.harm_bound));
    const auto suggest = [&](const std::vector<EdgeId>& route) {
      const std::vector<EdgeId> edges = pair_->index.abridgement.shorten(route);
      ledger.offer(pair_->price_of(edges), edges);
    };
    if (relaxed.length) suggest(relaxed.edges);
    for (const Route& route : relaxed.routes) suggest(route.edges);
    own = options;
    if (options.time_limit) own.time_limit = std::max(0.0, *options.time_limit - clock.seconds());
    return exact_->run(own);
  }

 private:
  struct Asked {
    Question question;
    Vertex source;
    Vertex target;
    Method method;
  };

  Inquiry& exact() {
    if (exact_) return *exact_;
    const std::array ends{asked_->source, asked_->target};
    const OutageIndex* index = &stakes_->index.get(stakes_->question);
    if (index->abridgement.vertex_for(ends[0]) == none ||
        index->abridgement.vertex_for(ends[1]) == none)
      index = &own_index_.emplace(stakes_->question, ends);
    pair_.emplace(*index, index->abridgement.vertex_for(ends[0]),
                  index->abridgement.vertex_for(ends[1]));
    exact_.emplace(asked_->question, std::make_unique<OutageTerrain>(*pair_, tuning_, counters_),
                   asked_->method, tuning_, counters_);
    Ledger& ledger = exact_->ledger();
    if (const std::optional<std::vector<EdgeId>> plain = pair_->plain_route()) {
      const Price price = pair_->price_of(*plain);
      ledger.offer(price, *plain);
      ledger.raise_length_bound(price.length);
    } else {
      ledger.settle_up_to(unlimited_harm);
    }
    return *exact_;
  }

  const OutageEngine& engine_;
  const Tuning& tuning_;
  Counters& counters_;
  std::shared_ptr<const IndexedForOutages> stakes_;
  std::unique_ptr<RouteSearch> two_way_search_;
  std::optional<Asked> asked_;
  bool is_relaxed_ = false;
  /// For a query with an end that the shared index has left out.
  std::optional<OutageIndex> own_index_;
  std::optional<OutagePair> pair_;
  std::optional<Inquiry> exact_;
};

std::unique_ptr<RouteSearch> OutageEngine::new_search(const Tuning& tuning,
                                                      Counters& counters) const {
  return std::make_unique<OutageSearch>(*this, tuning, counters);
}

}  // namespace

constexpr RouteEngine::Offer outage_engine{
    {Method::label,
     {Method::automatic, Method::border},
     {Goal::shortest_path, Goal::any_path, Goal::least_harm, Goal::tradeoff},
     {Rule::shape_points, Rule::demand, Rule::supplies, Rule::avoided_edges, Rule::budget,
      Rule::valves, Rule::closed_junctions, Rule::one_way, Rule::ties, Rule::taps}},
    []() -> std::unique_ptr<RouteEngine> { return std::make_unique<OutageEngine>(); }};

}  // namespace nonsep::detail
