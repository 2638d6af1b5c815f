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

constexpr BlockEngine::Offer fewest_edges_engine{
    {Method::strip,
     {Method::automatic, Method::paper, Method::incremental},
     {Goal::any_path},
     {Rule::shape_points}},
    make_block_engine<ChordalEngine<FewestEdgesSearch>>};

}  // namespace nonsep::detail
