#include "engines/outage/outage_query.hpp"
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

class SearchByLessons final : public RouteSearch {
 public:
  SearchByLessons(const OutageEngine& engine, const Tuning& tuning, Counters& counters)
      : engine_(engine), tuning_(tuning), counters_(counters) {}

  Solution solve(const Question& question, Vertex source, Vertex target,
                 const Options& options) override {
    if (!stakes_ || !stakes_->serves(question)) {
      two_way_search_.reset();
      stakes_ = engine_.indexes.get(question);
      if (stakes_->two_way) two_way_search_ = stakes_->two_way->new_search(counters_);
    }
    if (!two_way_search_) return query(question, source, target).solve(options, 0, counters_);

    const Stopwatch clock;
    Solution relaxed =
        two_way_search_->solve(stakes_->two_way->relax(question), source, target, options);
    // Only a tie may have joined the two ends.
    const bool is_doubtful =
        relaxed.reason.kind == Reason::Kind::avoided && !question.ties().empty();
    if (!is_doubtful && stakes_->two_way->holds(relaxed)) {
      ++counters_.two_way_answers;
      return relaxed;
    }
    OutageQuery exact = query(question, source, target);
    if (relaxed.length) exact.suggest(relaxed.edges);
    for (const Route& route : relaxed.routes) exact.suggest(route.edges);
    Options rest = options;
    if (options.time_limit) rest.time_limit = std::max(0.0, *options.time_limit - clock.seconds());
    return exact.solve(rest, demands_of(question).units_within(relaxed.harm_bound), counters_);
  }

 private:
  OutageQuery query(const Question& question, Vertex source, Vertex target) {
    const OutageIndex* index = &stakes_->index.get(stakes_->question);
    if (index->abridgement.vertex_for(source) == none ||
        index->abridgement.vertex_for(target) == none)
      index = &own_index_.emplace(stakes_->question, std::array{source, target});
    return {question, *index, source, target, tuning_};
  }

  const OutageEngine& engine_;
  const Tuning& tuning_;
  Counters& counters_;
  /// For a query with an end that the shared index has left out.
  std::optional<OutageIndex> own_index_;
  std::shared_ptr<const IndexedForOutages> stakes_;
  std::unique_ptr<RouteSearch> two_way_search_;
};

std::unique_ptr<RouteSearch> OutageEngine::new_search(const Tuning& tuning,
                                                      Counters& counters) const {
  return std::make_unique<SearchByLessons>(*this, tuning, counters);
}

}  // namespace

constexpr RouteEngine::Offer outage_engine{
    {Method::label,
     {Method::automatic},
     {Goal::shortest_path, Goal::any_path, Goal::least_harm, Goal::tradeoff},
     {Rule::shape_points, Rule::demand, Rule::supplies, Rule::avoided_edges, Rule::budget,
      Rule::valves, Rule::closed_junctions, Rule::one_way, Rule::ties, Rule::taps}},
    []() -> std::unique_ptr<RouteEngine> { return std::make_unique<OutageEngine>(); }};

}  // namespace nonsep::detail
