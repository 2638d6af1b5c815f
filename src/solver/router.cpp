#include "solver/router.hpp"

#include <algorithm>
#include <string>

#include "engines/paper/paper_engine.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

/// A search adds the parts of an edge one by one, and so rounds otherwise than the file's own edges
/// would. A route that it took for shorter by that rounding alone is beaten by the next.
Solution with_true_lengths(const Question& question, Solution found) {
  if (!found.length || found.length->is_integer() || Stakes::of(question)->taps.empty())
    return found;
  const bool is_tight = found.lower_bound == *found.length;
  found.length = length_of(question, found.edges);
  if (is_tight || (question.goal() != Goal::tradeoff && found.lower_bound > *found.length))
    found.lower_bound = *found.length;
  std::vector<Route> routes;
  for (Route& route : found.routes) {
    route.length = length_of(question, route.edges);
    while (!routes.empty() && routes.back().length >= route.length) routes.pop_back();
    routes.push_back(std::move(route));
  }
  found.routes = std::move(routes);
  return found;
}

}  // namespace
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

void Router::validate(const Question& question, Vertex source, Vertex target,
                      const Options& options) const {
  const EdgeList& input = EdgeList::of(index_->question().graph());
  if (&input != &EdgeList::of(question.graph())) {
    throw InputError(
        Message{"the question is about another graph than the Solver's", "build a Solver for it"});
  }
  require_coherent(question);
  input.require_vertex(source, "source");
  input.require_vertex(target, "target");
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError("the time limit " + to_string(Length(*options.time_limit)) +
                     " is not 0 or more seconds");
  }
}

Solution Router::route(const Question& question, Vertex source, Vertex target,
                       const Options& options) {
  pending_.reset();
  validate(question, source, target, options);
  put_off(question, source, target, options.method);
  if (options.method == pending_->method) return go_on(options);
  return resume(options);
}

Solution Router::put_off(const Question& question, Vertex source, Vertex target, Method method) {
  if (method == Method::border && !question.counts_harm()) method = Method::automatic;
  pending_ = {question, source, target, method};
  Solution nothing;
  nothing.method = method;
  nothing.stopped_by = Limit::cancelled;
  return nothing;
}

const Router::Pending& Router::pending() const {
  if (pending_) return *pending_;
  throw InputError(
      Message{"there is no query to go on with", "resume only one that was ended early"});
}

Solution Router::resume(Options options) {
  const Pending& asked = pending();
  validate(asked.question, asked.source, asked.target, options);
  options.method = asked.method;
  return go_on(options);
}

Solution Router::go_on(const Options& options) {
  Solution found = answer(options);
  if (options.on_improvement) options.on_improvement(found);
  if (found.stopped_by == Limit::none) pending_.reset();
  return found;
}

Solution Router::answer(const Options& options) {
  const auto& [question, source, target, method, is_planned, whole] = *pending_;
  if (whole != nullptr) return run_whole(options);
  if (const Solution* probed = index_->probed(question, source, target, method)) return *probed;

  const std::optional<Question> safe = index_->as_safe_path(question, method);
  // For the block engines the two ends have demand, which matters only if they lie on one chain.
  const bool may_differ = question.counts_harm() && question.shape_points() &&
                          question.demand(source) == 0 && question.demand(target) == 0;
  if (safe && !may_differ) {
    Solution found = route_by_blocks(*safe, options);
    if (found.length || question.goal() != Goal::least_harm) return found;
  }
  start_whole(method);
  return run_whole(options);
}

PaperStages Router::paper_stages(const Question& question, Vertex source, Vertex target,
                                 Options options) {
  options.method = Method::paper;
  Result result = route(question, source, target, options);
  PaperStages stages;
  if (!result.edges.empty()) stages = find_paper_stages(parts(), {question, options, legs_});
  stages.result = std::move(result);
  return stages;
}

void Router::start_whole(Method method) {
  for (std::size_t place = 0; place < route_engines.size(); ++place) {
    if (!route_engines[place]->support.covers(pending_->question, method)) continue;
    std::unique_ptr<RouteSearch>& search = route_searches_[place];
    if (!search) search = index_->route_engine(place).new_search(tuning_, counters_);
    search->start(pending_->question, pending_->source, pending_->target, method);
    pending_->whole = search.get();
    return;
  }
  if (method == Method::automatic) throw InternalError("no engine supports this question");
  const std::string name(to_string(method));
  throw InputError(Message{"the method '" + name +
                               "' finds only safe paths, and knows nothing of harm, supplies or "
                               "avoided edges",
                           "use the method 'auto', 'label' or 'border'", name});
}

Solution Router::run_whole(const Options& options) {
  const Question& question = pending_->question;
  if (!options.on_improvement) return with_true_lengths(question, pending_->whole->run(options));
  Options own = options;
  own.on_improvement = [&](const Solution& found) {
    options.on_improvement(with_true_lengths(question, found));
  };
  return with_true_lengths(question, pending_->whole->run(own));
}

Solution Router::route_by_blocks(const Question& question, const Options& options) {
  const OrderedGraph& graph = parts().graph;
  const Method least = options.method == Method::automatic ? Method::strip : options.method;
  if (!pending_->is_planned) {
    if (std::optional<Reason> obstacle =
            find_obstacle(graph.from_input[pending_->source], graph.from_input[pending_->target])) {
      Solution result;
      result.method = least;
      result.status = Status::none;
      result.reason = std::move(*obstacle);
      return result;
    }
    plan(question, options);
    pending_->is_planned = true;
  }
  LimitMonitor monitor(options, false, [&] { return standing(least); });
  cross(question, options, monitor);
  Solution result = standing(least);
  const bool is_open = result.status == Status::unknown ||
                       (result.status == Status::feasible && question.goal() != Goal::any_path);
  if (is_open) result.stopped_by = monitor.limit();
  return result;
}

/// Of the stretches. `method` is the least that it reports.
Solution Router::standing(Method method) {
  const OrderedGraph& graph = parts().graph;
  const Findings& route = join();
  Solution result;
  result.method = method;
  for (const Stretch& stretch : stretches()) {
    result.method = std::max(result.method, block_engines[stretch.engine]->support.method);
  }
  result.status = route.status;
  result.reason = route.reason;
  result.lower_bound =
      graph.arithmetic.length(route.status == Status::none ? zero_cost : route.lower_bound);
  if (route.has_path()) {
    result.length = graph.arithmetic.length(route.length);
    result.harm = 0;
    result.path = graph.to_input(graph.vertices_of(graph.from_input[pending_->source], route.path));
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
  for (std::size_t engine = 0; engine < block_engines.size(); ++engine) {
    if (!block_engines[engine]->support.covers(job.question, job.options.method)) continue;
    const std::size_t count = index_->block_engine(engine).legs_accepted(job);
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
    if (index_->block_engine(stretch.engine).may_stall()) {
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
  if (stretch.findings.settled()) return;
  std::unique_ptr<Search>& search = searches_[stretch.engine];
  if (!search) search = index_->block_engine(stretch.engine).new_search(tuning_, counters_);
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

}  // namespace nonsep::detail
