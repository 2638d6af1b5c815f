#include "solver/router.hpp"

#include <algorithm>
#include <string>

#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

[[noreturn]] void refuse(Method method, std::vector<Vertex> cycle) {
  constexpr std::size_t most = 50;
  const std::string name(to_string(method));
  Message message{"the method '" + name +
                      "' needs a chordal graph between the two vertices, but the cycle " +
                      list_vertices(cycle, " -- ", most) + " has no chord",
                  "use the method 'auto' or 'label'", name};
  throw NotChordalError(std::move(cycle), std::move(message));
}

}  // namespace

Router::Router(std::shared_ptr<const Index> index, Tuning tuning)
    : index_(std::move(index)), tuning_(tuning) {}

Solution Router::route(const Question& question, Vertex source, Vertex target,
                       const Options& options) {
  const EdgeList& input = EdgeList::of(index_->question().graph());
  if (&input != &EdgeList::of(question.graph())) {
    throw InputError(
        Message{"the question is about another graph than the Solver's", "build a Solver for it"});
  }
  input.require_vertex(source, "source");
  input.require_vertex(target, "target");
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError("the time limit " + to_string(Length(*options.time_limit)) +
                     " is not 0 or more seconds");
  }

  if (!question.counts_harm()) {
    const Solution* const probed = index_->probed(source, target);
    if (probed != nullptr && options.method == Method::automatic && !question.shape_points())
      return *probed;
    return route_by_blocks(question, source, target, options);
  }
  if (is_about_safety(question, source, target)) {
    const bool wants_any = question.goal() == Goal::any_path;
    Solution safe =
        route_by_blocks(question.with_goal(wants_any ? Goal::any_path : Goal::shortest_path),
                        source, target, options);
    if (safe.length || question.goal() != Goal::least_harm) return safe;
  }
  return route_whole(question, source, target, options);
}

/// Whether the engines for safe paths should have the first word on a question about harm.
bool Router::is_about_safety(const Question& question, Vertex source, Vertex target) const {
  if (question.has_demand() || !question.supplies().empty() || !question.avoided().empty())
    return false;
  // For them the two ends have demand, which matters only if they lie on one chain.
  if (question.shape_points() && question.demand(source) == 0 && question.demand(target) == 0)
    return false;
  if (question.goal() == Goal::least_harm) return parts().is_chordal();
  return question.goal() != Goal::tradeoff && Stakes::budget(question) == 0;
}

Solution Router::route_whole(const Question& question, Vertex source, Vertex target,
                             const Options& options) {
  for (std::size_t place = 0; place < engine_table.size(); ++place) {
    const Engine& engine = index_->engine(place);
    if (!engine_table[place].serves(options.method) || !engine.accepts_route(question)) continue;
    if (!route_searches_[place]) route_searches_[place] = engine.new_route_search(counters_);
    return route_searches_[place]->solve(question, source, target, options);
  }
  const std::string name(to_string(options.method));
  throw InputError(
      Message{"the method '" + name + "' knows nothing of harm, supplies or avoided edges",
              "use the method 'auto' or 'label'", name});
}

Solution Router::route_by_blocks(const Question& question, Vertex source, Vertex target,
                                 const Options& options) {
  const OrderedGraph& graph = parts().graph;
  Solution result;
  result.method = options.method == Method::automatic ? Method::strip : options.method;
  const Vertex start = graph.from_input[source];
  if (std::optional<Reason> obstacle = find_obstacle(start, graph.from_input[target])) {
    result.status = Status::none;
    result.reason = std::move(*obstacle);
    return result;
  }
  plan(question, options);
  LimitMonitor monitor(options, [this] { return progress(); });
  cross(question, options, monitor);
  Findings& route = join();

  for (const Stretch& stretch : stretches()) {
    result.method = std::max(result.method, engine_table[stretch.engine].reported);
  }
  result.status = route.status;
  result.reason = std::move(route.reason);
  if (!route.settled() && !(question.goal() == Goal::any_path && route.has_path())) {
    result.stopped_by = monitor.limit();
  }
  result.lower_bound =
      graph.arithmetic.length(route.status == Status::none ? zero_cost : route.lower_bound);
  if (route.has_path()) {
    result.length = graph.arithmetic.length(route.length);
    result.harm = 0;
    result.path = graph.to_input(graph.vertices_of(start, route.path));
    result.edges = route.path;
    for (EdgeId& edge : result.edges) edge = graph.input_edge[edge];
  }
  return result;
}

/// Fills `legs_`, and says what rules out a path in any graph.
std::optional<Reason> Router::find_obstacle(Vertex source, Vertex target) {
  if (!find_legs(parts().blocks, source, target, legs_)) {
    return Reason{Reason::Kind::disconnected, std::nullopt, {}};
  }
  const BlockDegrees& degrees = parts().degrees;
  for (const Leg& leg : legs_) {
    if (!degrees.is_bridge(leg.block)) continue;
    const EdgeId bridge = parts().graph.first_edge[std::max(leg.entry, leg.exit)];
    return Reason{Reason::Kind::bridge, parts().graph.input_edge[bridge], {}};
  }
  return std::nullopt;
}

void Router::plan(const Question& question, const Options& options) {
  stretch_count_ = 0;
  for (std::span<const Leg> rest = legs_; !rest.empty();) {
    add_stretch({question, options, rest});
    rest = rest.subspan(stretches().back().legs.size());
  }
}

/// Gives the job's first legs to the first engine that accepts them.
void Router::add_stretch(const Job& job) {
  for (std::size_t engine = 0; engine < engine_table.size(); ++engine) {
    if (!engine_table[engine].serves(job.options.method)) continue;
    const std::size_t count = index_->engine(engine).legs_accepted(job);
    if (count == 0) continue;
    if (stretch_count_ == stretches_.size()) stretches_.emplace_back();
    Stretch& stretch = stretches_[stretch_count_++];
    stretch.engine = engine;
    stretch.legs = job.legs.first(count);
    stretch.findings.clear();
    return;
  }
  refuse(job.options.method, parts().chordless_cycle(job.legs.front().block));
}

/// Some path across every stretch comes before a better one across any: a limit may strike, and a
/// later stretch may have none at all.
void Router::cross(const Question& question, const Options& options, LimitMonitor& monitor) {
  std::vector<Stretch*> slow;
  for (Stretch& stretch : stretches()) {
    if (index_->engine(stretch.engine).may_stall()) {
      slow.push_back(&stretch);
    } else {
      run(stretch, question, options, monitor);
    }
  }
  for (Stretch* stretch : slow) {
    run(*stretch, stretch == slow.back() ? question : question.with_goal(Goal::any_path), options,
        monitor);
    if (stretch->findings.status == Status::none) return;
  }
  if (question.goal() == Goal::any_path) return;
  for (Stretch* stretch : slow) {
    if (stretch == slow.back() || stretch->findings.status != Status::feasible) continue;
    run(*stretch, question, options, monitor);
  }
}

void Router::run(Stretch& stretch, const Question& question, const Options& options,
                 LimitMonitor& monitor) {
  std::unique_ptr<Search>& search = searches_[stretch.engine];
  if (!search) search = index_->engine(stretch.engine).new_search(tuning_, counters_);
  search->run({question, options, stretch.legs}, monitor, stretch.findings);
}

Findings& Router::join() {
  if (stretch_count_ == 1) return stretches_[0].findings;
  bool all_optimal = true;
  bool all_have_paths = true;
  std::vector<EdgeId> path;
  Cost bound = zero_cost;
  for (Stretch& stretch : stretches()) {
    Findings& part = stretch.findings;
    if (part.status == Status::none) return part;
    all_optimal = all_optimal && part.status == Status::optimal;
    all_have_paths = all_have_paths && part.has_path();
    bound = parts().graph.arithmetic.add(bound, part.lower_bound);
    path.insert(path.end(), part.path.begin(), part.path.end());
  }
  whole_.clear();
  if (all_have_paths) whole_.offer(parts().graph, std::move(path));
  whole_.raise_bound(all_optimal ? whole_.length : bound);
  return whole_;
}

Progress Router::progress() {
  const Arithmetic arithmetic = parts().graph.arithmetic;
  Cost bound = zero_cost;
  Cost best = zero_cost;
  for (const Stretch& stretch : stretches()) {
    bound = arithmetic.add(bound, stretch.findings.lower_bound);
    const bool has_path = best != infinite_cost && stretch.findings.has_path();
    best = has_path ? arithmetic.add(best, stretch.findings.length) : infinite_cost;
  }
  Progress progress;
  progress.lower_bound = arithmetic.length(bound);
  if (best != infinite_cost) progress.best = arithmetic.length(best);
  return progress;
}

}  // namespace nonsep::detail
