#include "engines/outage/outage_query.hpp"
#include "engines/recent_indexes.hpp"
#include "engines/table.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {
namespace {

struct IndexedForOutages : IndexedStakes {
  explicit IndexedForOutages(const Question& asked) : IndexedStakes(asked), index(question) {}

  OutageIndex index;
};

class OutageEngine final : public RouteEngine {
 public:
  void prepare(const Question& question) const override { static_cast<void>(indexes.get(question)); }
  [[nodiscard]] std::unique_ptr<RouteSearch> new_search(Counters& counters) const override;

  RecentIndexes<IndexedForOutages> indexes;
};

class SearchByLessons final : public RouteSearch {
 public:
  SearchByLessons(const OutageEngine& engine, Counters& counters) : engine_(engine), counters_(counters) {}

  Solution solve(const Question& question, Vertex source, Vertex target, const Options& options) override {
    if (!stakes_ || !stakes_->serves(question)) stakes_ = engine_.indexes.get(question);
    return OutageQuery(question, stakes_->index, source, target).solve(options, 0, counters_);
  }

 private:
  const OutageEngine& engine_;
  Counters& counters_;
  std::shared_ptr<const IndexedForOutages> stakes_;
};

std::unique_ptr<RouteSearch> OutageEngine::new_search(Counters& counters) const {
  return std::make_unique<SearchByLessons>(*this, counters);
}

}  // namespace

constexpr RouteEngine::Offer outage_engine{
    {Method::label,
     {Method::automatic},
     {Goal::shortest_path, Goal::any_path, Goal::least_harm, Goal::tradeoff},
     {Rule::shape_points, Rule::demand, Rule::supplies, Rule::avoided_edges, Rule::budget, Rule::valves,
      Rule::closed_junctions, Rule::one_way, Rule::ties}},
    []() -> std::unique_ptr<RouteEngine> { return std::make_unique<OutageEngine>(); }};

}  // namespace nonsep::detail
