#include "nonsep/solver.hpp"

#include "nonsep/paper.hpp"
#include "solver/index.hpp"
#include "solver/router.hpp"

namespace nonsep {
namespace {

Question as_asked(const Question& question, Goal goal, const Options& options) {
  return question.with_goal(goal).with_shape_points(question.shape_points() ||
                                                    options.shape_points);
}

Solution solve_once(const Question& question, Vertex source, Vertex target,
                    const Options& options) {
  return detail::Router(detail::Index::of(Solver(question, source, target)))
      .route(question, source, target, options);
}

}  // namespace

Solver::Solver(Graph graph) : Solver(Question(std::move(graph))) {}

Solver::Solver(Question question)
    : index_(std::make_shared<const detail::Index>(std::move(question))) {}

Solver::Solver(Question question, Vertex source, Vertex target)
    : index_(std::make_shared<const detail::Index>(std::move(question), source, target)) {}

const Graph& Solver::graph() const {
  return question().graph();
}

bool Solver::has_parallel_edges() const {
  return index_->has_parallel_edges();
}

const Question& Solver::question() const {
  return index_->question();
}

Query::Query(const Solver& solver)
    : router_(std::make_unique<detail::Router>(detail::Index::of(solver))) {}

Query::Query(Query&&) noexcept = default;
Query& Query::operator=(Query&&) noexcept = default;
Query::~Query() = default;

Solution Query::solve(Vertex source, Vertex target, const Options& options) {
  return solve(router_->index().question(), source, target, options);
}

Solution Query::solve(const Question& question, Vertex source, Vertex target,
                      const Options& options) {
  if (options.cancel != nullptr && options.cancel->cancelled())
    return router_->put_off(
        question.with_shape_points(question.shape_points() || options.shape_points), source, target,
        options.method);
  if (!options.shape_points) return router_->route(question, source, target, options);
  return router_->route(question.with_shape_points(), source, target, options);
}

Solution Query::resume(const Options& options) {
  return router_->resume(options);
}

Result Query::shortest_path(Vertex source, Vertex target, const Options& options) {
  return router_->route(as_asked(router_->index().question(), Goal::shortest_path, options), source,
                        target, options);
}

Result Query::any_path(Vertex source, Vertex target, const Options& options) {
  return router_->route(as_asked(router_->index().question(), Goal::any_path, options), source,
                        target, options);
}

Result shortest_path(const Graph& graph, Vertex source, Vertex target, const Options& options) {
  return shortest_path(Question(graph), source, target, options);
}

Solution shortest_path(const Question& question, Vertex source, Vertex target,
                       const Options& options) {
  return solve_once(as_asked(question, Goal::shortest_path, options), source, target, options);
}

Solution least_harm(const Question& question, Vertex source, Vertex target,
                    const Options& options) {
  return solve_once(as_asked(question, Goal::least_harm, options), source, target, options);
}

Solution tradeoff(const Question& question, Vertex source, Vertex target, const Options& options) {
  return solve_once(as_asked(question, Goal::tradeoff, options), source, target, options);
}

PaperStages paper_stages(const Solver& solver, Vertex source, Vertex target,
                         const Options& options) {
  return detail::Router(detail::Index::of(solver))
      .paper_stages(as_asked(solver.question(), Goal::shortest_path, options), source, target,
                    options);
}

std::string_view to_string(Method method) {
  constexpr std::array names{"auto", "strip", "paper", "incremental", "label", "border"};
  return names.at(static_cast<std::size_t>(method));
}

std::string_view to_string(Status status) {
  constexpr std::array names{"optimal", "none", "feasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(Limit limit) {
  constexpr std::array names{"none", "time", "memory", "cancelled"};
  return names.at(static_cast<std::size_t>(limit));
}

}  // namespace nonsep
