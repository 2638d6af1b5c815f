#include "engines/harm/harm_method.hpp"
#include "engines/inquiry.hpp"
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

class HarmTerrain final : public Terrain {
 public:
  HarmTerrain(const IndexedForHarm& stakes, HarmMethod& method, Vertex source, Vertex target,
              Counters& counters)
      : stakes_(stakes), method_(method), source_(source), target_(target), counters_(counters) {}

  [[nodiscard]] bool is_connected() const override {
    return stakes_.index.connects(source_, target_);
  }
  [[nodiscard]] const Array<Units>& demand() const override {
    return demands_of(stakes_.question).of;
  }
  [[nodiscard]] Units all_demand() const override {
    const Trip whole = stakes_.index.uncut(source_, target_);
    return whole.supplies == 0 ? whole.demand : 0;
  }
  std::optional<std::vector<EdgeId>> plain_route() override {
    return method_.plain_route(source_, target_);
  }

  std::pair<Price, Route> describe(const std::vector<EdgeId>& edges, Units most_harm) override {
    const EdgeList& input = EdgeList::of(stakes_.question.graph());
    Route route{{source_}, edges, {}, {}, {}};
    Walk walk{source_, {}};
    Price price;
    for (const EdgeId edge : edges) {
      route.path.push_back(input.ends[edge].opposite(route.path.back()));
      walk.steps.push_back({route.path.back(), edge, input.costs[edge], 0});
      price.length = input.arithmetic.add(price.length, input.costs[edge]);
    }
    const Damage damage = method_.assess(walk, most_harm);
    const Demands& demands = demands_of(stakes_.question);
    for (const LostPiece& piece : damage.pieces) {
      std::ranges::copy_if(piece.vertices, std::back_inserter(route.cut_off),
                           [&](Vertex vertex) { return demands.of[vertex] > 0; });
    }
    std::ranges::sort(route.cut_off);
    price.harm = damage.harm;
    route.length = input.arithmetic.length(price.length);
    route.harm = demands.amount(price.harm);
    return {price, std::move(route)};
  }

  Steps walk(Errand errand) override {
    return errand.suspect == nullptr ? method_.run(source_, target_, errand)
                                     : walk_in_suspect(errand);
  }

 private:
  Steps walk_in_suspect(Errand errand) {
    const HarmIndex index(stakes_.question, errand.in_play(demand()));
    HarmMethod method(index, counters_);
    co_yield 20 * demand().size();
    co_yield method.run(source_, target_, errand);
  }

  const IndexedForHarm& stakes_;
  HarmMethod& method_;
  Vertex source_;
  Vertex target_;
  Counters& counters_;
};

class SearchByDebts final : public RouteSearch {
 public:
  SearchByDebts(const HarmEngine& engine, const Tuning& tuning, Counters& counters)
      : engine_(engine), tuning_(tuning), counters_(counters) {}

  void start(const Question& question, Vertex source, Vertex target, Method method) override {
    inquiry_.reset();
    if (!method_ || !stakes_->serves(question)) {
      method_.reset();
      stakes_ = engine_.indexes.get(question);
      method_.emplace(stakes_->index, counters_);
    }
    inquiry_.emplace(question,
                     std::make_unique<HarmTerrain>(*stakes_, *method_, source, target, counters_),
                     method, tuning_, counters_);
  }
  Solution run(const Options& options) override { return inquiry_->run(options); }

 private:
  const HarmEngine& engine_;
  const Tuning& tuning_;
  Counters& counters_;
  std::shared_ptr<const IndexedForHarm> stakes_;
  std::optional<HarmMethod> method_;
  std::optional<Inquiry> inquiry_;
};

std::unique_ptr<RouteSearch> HarmEngine::new_search(const Tuning& tuning,
                                                    Counters& counters) const {
  return std::make_unique<SearchByDebts>(*this, tuning, counters);
}

}  // namespace

constexpr RouteEngine::Offer harm_engine{
    {Method::label,
     {Method::automatic},
     {Goal::shortest_path, Goal::any_path, Goal::least_harm, Goal::tradeoff},
     {Rule::shape_points, Rule::demand, Rule::supplies, Rule::avoided_edges, Rule::budget}},
    []() -> std::unique_ptr<RouteEngine> { return std::make_unique<HarmEngine>(); }};

}  // namespace nonsep::detail
