#include "engines/paper/paper_engine.hpp"

#include <algorithm>

#include "engines/chordal_engine.hpp"
#include "engines/fewest_edges/fewest_edges.hpp"
#include "engines/paper/bad_vertices.hpp"
#include "engines/paper/pipeline.hpp"
#include "engines/paper/pruning.hpp"
#include "engines/table.hpp"

namespace nonsep::detail {
namespace {

/// The paper's problem, and the way back from it.
class Translation {
 public:
  Translation(const Decomposition& parts, const Job& job)
      : graph_(parts.graph),
        pruned_(paper::prune(graph_, parts.blocks, job.legs)),
        bad_(paper::find_bad_vertices(pruned_.problem)) {
    if (!job.question.shape_points()) return;
    // In a chordal block a shape point's neighbours are adjacent, so a path through it cuts off
    // nothing else.
    for (Vertex vertex = 0; vertex < bad_.size(); ++vertex) {
      const Vertex origin = pruned_.vertex_origin[vertex];
      if (origin != none && graph_.has_two_edges(origin)) bad_[vertex] = 0;
    }
  }

  [[nodiscard]] const paper::Problem& problem() const { return pruned_.problem; }
  [[nodiscard]] const paper::Flags& bad() const { return bad_; }

  [[nodiscard]] std::vector<EdgeId> edges(const paper::Path& path) const {
    std::vector<EdgeId> edges = path.edges;
    for (EdgeId& edge : edges) edge = pruned_.edge_origin[edge];
    return edges;
  }

  [[nodiscard]] std::vector<Vertex> input_vertices(std::vector<Vertex> vertices) const {
    for (Vertex& vertex : vertices) vertex = pruned_.vertex_origin[vertex];
    std::erase(vertices, none);
    return graph_.to_input(std::move(vertices));
  }

  [[nodiscard]] std::vector<std::vector<Vertex>> input_paths(
      const std::vector<paper::Path>& paths) const {
    std::vector<std::vector<Vertex>> lists;
    lists.reserve(paths.size());
    for (const paper::Path& path : paths) lists.push_back(input_vertices(path.vertices));
    std::sort(lists.begin(), lists.end());
    return lists;
  }

 private:
  const OrderedGraph& graph_;
  paper::Pruned pruned_;
  paper::Flags bad_;
};

class PaperSearch final : public Search {
 public:
  explicit PaperSearch(const Decomposition& parts) : parts_(parts) {}

  void run(const Job& job, LimitMonitor& /*monitor*/, Findings& findings) override {
    const Translation paper(parts_, job);
    const paper::Stages found = paper::solve(paper.problem(), paper.bad(), job.options.heap);
    findings.offer(parts_.graph, paper.edges(found.answer));
    findings.conclude();
  }

 private:
  const Decomposition& parts_;
};

class IncrementalSearch final : public Search {
 public:
  explicit IncrementalSearch(const Decomposition& parts) : parts_(parts) {}

  void run(const Job& job, LimitMonitor& monitor, Findings& findings) override {
    const Translation paper(parts_, job);
    const paper::Path answer = paper::solve_incrementally(
        paper.problem(), paper.bad(), job.options.heap, [&](const paper::Path& separating) {
          findings.raise_bound(parts_.graph.cost_of(paper.edges(separating)));
          return !monitor.must_stop();
        });
    if (answer.vertices.empty()) {
      FewestEdgesSearch(parts_).run(job, monitor, findings);  // a limit struck; any path will do
    } else {
      findings.offer(parts_.graph, paper.edges(answer));
      findings.conclude();
    }
  }

 private:
  const Decomposition& parts_;
};

}  // namespace

constexpr BlockEngine::Offer paper_engine{
    {Method::paper, {}, {Goal::shortest_path}, {Rule::shape_points}},
    make_block_engine<ChordalEngine<PaperSearch>>};

constexpr BlockEngine::Offer incremental_engine{
    {Method::incremental, {}, {Goal::shortest_path}, {Rule::shape_points}},
    make_block_engine<ChordalEngine<IncrementalSearch>>};

PaperStages find_paper_stages(const Decomposition& parts, const Job& job) {
  const Translation paper(parts, job);
  const paper::Stages found = paper::solve(paper.problem(), paper.bad(), job.options.heap);
  PaperStages stages;
  std::vector<Vertex> bad;
  for (Vertex vertex = 0; vertex < paper.bad().size(); ++vertex) {
    if (paper.bad()[vertex] != 0) bad.push_back(vertex);
  }
  stages.bad_vertices = paper.input_vertices(std::move(bad));
  std::sort(stages.bad_vertices.begin(), stages.bad_vertices.end());
  stages.first_path = paper.input_vertices(found.first_path.vertices);
  stages.source_separators = paper.input_paths(found.source_separators);
  stages.target_separators = paper.input_paths(found.target_separators);
  stages.second_path = paper.input_vertices(found.second_path.vertices);
  stages.extra_separators = paper.input_paths(found.extra_separators);
  return stages;
}

}  // namespace nonsep::detail
