#include <deque>
#include <mutex>

#include "engines/harm/harm_query.hpp"
#include "engines/table.hpp"
#include "question/stakes.hpp"

namespace nonsep::detail {
namespace {

/// The index for a question, and for all others that differ only in their goal and budget.
struct IndexedStakes {
  explicit IndexedStakes(const Question& asked)
      : question(asked), index(question, demands_of(question).of) {}

  [[nodiscard]] bool serves(const Question& other) const {
    return Stakes::of(question) == Stakes::of(other) && &demands_of(question) == &demands_of(other);
  }

  Question question;
  HarmIndex index;
};

class HarmEngine final : public RouteEngine {
 public:
  void prepare(const Question& question) const override { static_cast<void>(index_for(question)); }
  [[nodiscard]] std::unique_ptr<RouteSearch> new_search(Counters& counters) const override;

  [[nodiscard]] std::shared_ptr<const IndexedStakes> index_for(const Question& question) const {
    constexpr std::size_t most_kept = 4;
    const std::scoped_lock lock(mutex_);
    for (const auto& kept : recent_) {
      if (kept->serves(question)) return kept;
    }
    if (recent_.size() == most_kept) recent_.pop_back();
    return recent_.emplace_front(std::make_shared<const IndexedStakes>(question));
  }

 private:
  mutable std::mutex mutex_;
  mutable std::deque<std::shared_ptr<const IndexedStakes>> recent_;
};

class SearchByDebts final : public RouteSearch {
 public:
  SearchByDebts(const HarmEngine& engine, Counters& counters)
      : engine_(engine), counters_(counters) {}

  Solution solve(const Question& question, Vertex source, Vertex target,
                 const Options& options) override {
    if (!method_ || !stakes_->serves(question)) {
      method_.reset();
      stakes_ = engine_.index_for(question);
      method_.emplace(stakes_->index, counters_);
    }
    return HarmQuery(question, stakes_->index, *method_, source, target).solve(options, counters_);
  }

 private:
  const HarmEngine& engine_;
  Counters& counters_;
  std::shared_ptr<const IndexedStakes> stakes_;
  std::optional<HarmMethod> method_;
};

std::unique_ptr<RouteSearch> HarmEngine::new_search(Counters& counters) const {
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
