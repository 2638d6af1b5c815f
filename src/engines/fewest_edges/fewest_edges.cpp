#include "engines/fewest_edges/fewest_edges.hpp"

#include "engines/chordal_engine.hpp"
#include "engines/table.hpp"

namespace nonsep::detail {

void FewestEdgesSearch::run(const Job& job, LimitMonitor& /*monitor*/, Findings& findings) {
  cross_each_leg(parts_, job, piece_, findings, [&](const Task& task, std::vector<EdgeId>& path) {
    const auto is_inside = [&](Vertex from, const Arc& arc) { return task.contains(from, arc); };
    search_.run(task.leg.entry, task.leg.exit, is_inside, path);
  });
}

std::unique_ptr<Engine> make_fewest_edges_engine(const Decomposition& parts) {
  return std::make_unique<ChordalEngine<FewestEdgesSearch, Goal::any_path>>(parts);
}

}  // namespace nonsep::detail
