#pragma once

#include <algorithm>

#include "engines/engine.hpp"

namespace nonsep::detail {

/// How many of the job's first legs are chordal.
inline std::size_t count_chordal_legs(const Decomposition& parts, const Job& job) {
  const auto is_chordal = [&](const Leg& leg) { return parts.is_chordal(leg.block); };
  return std::find_if_not(job.legs.begin(), job.legs.end(), is_chordal) - job.legs.begin();
}

/// An engine for chordal blocks that needs no index of its own.
template <class ItsSearch>
class ChordalEngine final : public BlockEngine {
 public:
  explicit ChordalEngine(const Decomposition& parts) : parts_(parts) {}

  [[nodiscard]] std::size_t legs_accepted(const Job& job) const override {
    return count_chordal_legs(parts_, job);
  }
  [[nodiscard]] std::unique_ptr<Search> new_search(const Tuning& /*tuning*/,
                                                   Counters& /*counters*/) const override {
    return std::make_unique<ItsSearch>(parts_);
  }

 private:
  const Decomposition& parts_;
};

/// Sets the findings' path to the pieces that `cross(task, piece)` gives for the job's legs.
template <class Cross>
void cross_each_leg(const Decomposition& parts, const Job& job, std::vector<EdgeId>& piece,
                    Findings& findings, const Cross& cross) {
  cross(job.task(parts, job.legs.front()), findings.path);
  for (const Leg& leg : job.legs.subspan(1)) {
    cross(job.task(parts, leg), piece);
    findings.path.insert(findings.path.end(), piece.begin(), piece.end());
  }
  findings.length = parts.graph.cost_of(findings.path);
  findings.status = Status::feasible;
  findings.raise_bound(zero_cost);
}

}  // namespace nonsep::detail
