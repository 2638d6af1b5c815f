#include "engines/chordal_engine.hpp"
#include "engines/strip/strip_search.hpp"
#include "engines/table.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {
namespace {

class SearchByStrips final : public Search {
 public:
  SearchByStrips(const Decomposition& parts, const Strips& strips, const Tuning& tuning)
      : parts_(parts), search_(parts.graph, parts.degrees, strips, tuning.wide_heap) {}

  void run(const Job& job, LimitMonitor& /*monitor*/, Findings& findings) override {
    cross_each_leg(parts_, job, piece_, findings,
                   [&](const Task& task, std::vector<EdgeId>& path) { search_.run(task, path); });
    findings.conclude();
  }

 private:
  const Decomposition& parts_;
  StripSearch search_;
  std::vector<EdgeId> piece_;
};

class StripEngine final : public BlockEngine {
 public:
  explicit StripEngine(const Decomposition& parts) : parts_(parts) {}

  void prepare() const override { strips_.get(parts_); }

  [[nodiscard]] std::size_t legs_accepted(const Job& job) const override {
    return count_chordal_legs(parts_, job);
  }
  [[nodiscard]] std::unique_ptr<Search> new_search(const Tuning& tuning,
                                                   Counters& /*counters*/) const override {
    return std::make_unique<SearchByStrips>(parts_, strips_.get(parts_), tuning);
  }

 private:
  const Decomposition& parts_;
  Lazy<Strips> strips_;
};

}  // namespace

constexpr BlockEngine::Offer strip_engine{
    {Method::strip, {Method::automatic}, {Goal::shortest_path}, {Rule::shape_points}},
    make_block_engine<StripEngine>};

}  // namespace nonsep::detail
