#include "engines/harm/harm_query.hpp"
#include "engines/recent_indexes.hpp"
#include "engines/table.hpp"

namespace nonsep::detail {
namespace {

struct IndexedForHarm : IndexedStakes {
  explicit IndexedForHarm(const Question& asked)
      : IndexedStakes(asked), index(question, demands_of(question).of) {}

  HarmIndex index;
};

class HarmEngine final : public RouteEngine {
 public:
  void prepare(const Question& question) const override {
    static_cast<void>(indexes.get(question));
  }
  [[nodiscard]] std::unique_ptr<RouteSearch> new_search(const Tuning& tuning,
                                                        Counters& counters) const override;

  RecentIndexes<IndexedForHarm> indexes;
};

class SearchByDebts final : public RouteSearch {
 public:
  SearchByDebts(const HarmEngine& engine, Counters& counters)
      : engine_(engine), counters_(counters) {}

  Solution solve(const Question& question, Vertex source, Vertex target,
                 const Options& options) override {
    if (!method_ || !stakes_->serves(question)) {
      method_.reset();
      stakes_ = engine_.indexes.get(question);
      method_.emplace(stakes_->index, counters_);
    }
    return HarmQuery(question, stakes_->index, *method_, source, target).solve(options, counters_);
  }

 private:
  const HarmEngine& engine_;
  Counters& counters_;
  std::shared_ptr<const IndexedForHarm> stakes_;
  std::optional<HarmMethod> method_;
};

std::unique_ptr<RouteSearch> HarmEngine::new_search(const Tuning& /*tuning*/,
                                                    Counters& counters) const {
  return std::make_unique<SearchByDebts>(*this, counters);
}

}  // namespace

constexpr RouteEngine::Offer harm_engine{
    {Method::label,
     {Method::automatic},
     {Goal::shortest_path, Goal::any_path, Goal::least_harm, Goal::tradeoff},
     {Rule::shape_points, Rule::demand, Rule::supplies, Rule::avoided_edges, Rule::budget}},
    []() -> std::unique_ptr<RouteEngine> { return std::make_unique<HarmEngine>(); }};

}  // namespace nonsep::detail
