#include "engines/label/label_method.hpp"
#include "engines/table.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {
namespace {

class SearchByLabels final : public Search {
 public:
  SearchByLabels(const Decomposition& parts, const CutClasses& classes, const Tuning& tuning,
                 Counters& counters)
      : parts_(parts), method_(parts.graph, classes, tuning.schedule, counters) {}

  void run(const Job& job, LimitMonitor& monitor, Findings& findings) override {
    method_.cross(job.task(parts_, job.legs.front()), monitor, findings);
  }

 private:
  const Decomposition& parts_;
  LabelMethod method_;
};

class LabelEngine final : public BlockEngine {
 public:
  explicit LabelEngine(const Decomposition& parts) : parts_(parts) {}

  void prepare() const override {
    if (!parts_.is_chordal()) classes_.get(parts_.graph);
  }
  [[nodiscard]] std::size_t legs_accepted(const Job& /*job*/) const override { return 1; }
  [[nodiscard]] bool may_stall() const override { return true; }
  [[nodiscard]] std::unique_ptr<Search> new_search(const Tuning& tuning,
                                                   Counters& counters) const override {
    return std::make_unique<SearchByLabels>(parts_, classes_.get(parts_.graph), tuning, counters);
  }

 private:
  const Decomposition& parts_;
  Lazy<CutClasses> classes_;
};

}  // namespace

constexpr BlockEngine::Offer label_engine{{Method::label,
                                           {Method::automatic},
                                           {Goal::shortest_path, Goal::any_path},
                                           {Rule::shape_points}},
                                          make_block_engine<LabelEngine>};

}  // namespace nonsep::detail
