#include "nonsep/commands.hpp"

#include <utility>

#include "checker/verify.hpp"
#include "commands/comparison.hpp"
#include "consequences/parts.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "solver/router.hpp"
#include "support/stopwatch.hpp"
#include "support/two_cores.hpp"

namespace nonsep {
namespace {

CheckedPath as_checked(std::vector<Vertex> path, std::vector<EdgeId> edges, Outage outage) {
  return {std::move(path),
          {outage.cut_off.empty(), outage.length, std::move(edges), std::move(outage.cut_off)},
          outage.harm};
}

std::optional<CheckedPath> as_checked(std::optional<Route> route) {
  if (!route) return std::nullopt;
  return as_checked(std::move(route->path), std::move(route->edges),
                    {route->length, route->harm, std::move(route->cut_off)});
}

Verdict judge_work(const Question& question, Work work, std::vector<Message>& notes) {
  const detail::Fallout fallout(question, work);
  detail::note_kept_piece(question, fallout.loss.kept_in_smaller_piece, notes);
  detail::note_shut_supplies(question, fallout.shutdown, notes);
  return {as_checked(std::move(work.path), std::move(work.edges), fallout.loss)};
}

/// A page offers all good routes, whatever was asked.
std::optional<Solution> tradeoff_for(const Question& question, Vertex source, Vertex target,
                                     const Options& options) {
  if (question.goal() == Goal::tradeoff) return std::nullopt;
  return detail::solve_to_compare(question.with_goal(Goal::tradeoff).with_max_harm_percent(100),
                                  source, target, options);
}

Answer checked_answer(detail::Router& router, const Question& question, detail::Ends ends,
                      const Options& options, std::vector<Message>& notes, bool explain,
                      const std::function<Solution()>& search) {
  const Vertex source = ends.u;
  const Vertex target = ends.v;
  const detail::Index& index = router.index();
  // The probe is a plain search itself, and ordering the graph for another would undo its gain.
  const bool compares =
      explain || index.probed(question, source, target, options.method) == nullptr;

  Answer answer{source, target};
  std::optional<Route> plain;
  detail::run_both(
      question.graph().edge_count(),
      [&] {
        const detail::Stopwatch clock;
        answer.result = search();
        answer.seconds = {.search = clock.seconds()};
        detail::note_kept_piece(
            question, detail::verify_routes(question, source, target, answer.result), notes);
      },
      [&] {
        const bool shares_order = compares && question.avoided().empty();
        if (compares)
          plain = detail::find_plain_route(question, source, target,
                                           shares_order ? &index.ordered() : nullptr);
      });
  if (question.needs_crew())
    detail::note_shut_supplies(question, detail::Shutdown(question, {answer.result.edges}), notes);
  if (plain) detail::verify_against(question, answer.result, *plain);

  const bool is_one_route =
      question.goal() == Goal::shortest_path || question.goal() == Goal::least_harm;
  if (explain || (question.counts_harm() && is_one_route))
    answer.plain = as_checked(std::move(plain));
  if (explain && options.method == Method::paper && !answer.result.edges.empty())
    answer.stages = router.paper_stages(question, source, target, options);
  return answer;
}

}  // namespace

CheckedPath CheckedPath::of_path(const Question& question, std::vector<Vertex> path) {
  std::vector<Message> unread;
  return judge_path(question, std::move(path), unread).checked;
}

CheckedPath CheckedPath::of_edges(const Question& question, std::vector<EdgeId> edges) {
  std::vector<Message> unread;
  return judge_edges(question, std::move(edges), unread).checked;
}

std::optional<CheckedPath> plain_path(const Solver& solver, const Question& question, Vertex source,
                                      Vertex target) {
  const bool is_its_graph =
      &detail::EdgeList::of(solver.graph()) == &detail::EdgeList::of(question.graph());
  return as_checked(detail::find_plain_route(
      question, source, target, is_its_graph ? &detail::Index::of(solver)->ordered() : nullptr));
}

Answer ask(Query& query, const Question& asked, Vertex source, Vertex target,
           const Options& options, std::vector<Message>& notes, bool explain) {
  const Question question = asked.with_shape_points(asked.shape_points() || options.shape_points);
  detail::Router& router = detail::Router::of(query);
  router.validate(question, source, target, options);
  return checked_answer(router, question, {source, target}, options, notes, explain,
                        [&] { return query.solve(question, source, target, options); });
}

Answer ask_on(Query& query, const Options& options, std::vector<Message>& notes) {
  detail::Router& router = detail::Router::of(query);
  const detail::Router::Pending asked = router.pending();
  Options own = options;
  own.method = asked.method;
  return checked_answer(router, asked.question, {asked.source, asked.target}, own, notes, false,
                        [&] { return query.resume(own); });
}

Verdict judge(const Report& report, Work work, std::vector<Message>& notes) {
  const Network& network = report.network();
  if (work.edges.empty() && !work.path.empty())
    work.edges = detail::edges_along(report.question(), work.path);
  if (!report.question().valves() && !work.digs.empty()) {
    const detail::Splits& splits = detail::NetworkData::of(network).splits;
    for (const Spot& dig : std::exchange(work.digs, {}))
      std::ranges::copy(splits.parts_of(network.edge_of_record(network.record(dig.edge))),
                        std::back_inserter(work.edges));
    detail::sort_uniquely(work.edges);
    work.path.clear();
  }
  detail::sort_uniquely(work.vertices);
  const std::shared_ptr<const Consequences> found = report.consequences(work);
  notes.insert(notes.end(), found->notes.begin(), found->notes.end());
  return {.checked = as_checked(std::move(work.path), std::move(work.edges), *found),
          .vertices = std::move(work.vertices),
          .digs = std::move(work.digs)};
}

Verdict judge_path(const Question& question, std::vector<Vertex> path,
                   std::vector<Message>& notes) {
  std::vector<EdgeId> edges = detail::edges_along(question, path);
  return judge_work(question, {std::move(edges), std::move(path)}, notes);
}

Verdict judge_edges(const Question& question, std::vector<EdgeId> edges,
                    std::vector<Message>& notes) {
  return judge_work(question, {std::move(edges)}, notes);
}

Verdict judge_course(const Network& network, const Question& question, const Course& course,
                     std::vector<Message>& notes) {
  CourseMatch match = match_course(network, course);
  // An edge goes out whole, with all its customers.
  std::vector<EdgeId> edges;
  for (const std::size_t record : records_of(network, match.edges))
    edges.push_back(network.edge_of_record(record));
  Work work{detail::NetworkData::of(network).splits.parts_of(edges)};
  std::vector<Vertex> distinct = match.path;
  detail::sort_uniquely(distinct);
  if (distinct.size() == match.path.size() && distinct.size() == match.edges.size() + 1 &&
      match.edges.size() == work.edges.size())
    work = {match.edges, match.path};
  Verdict verdict = judge_work(question, std::move(work), notes);
  if (2 * match.matched < match.length) verdict.checked.check.safe = false;
  verdict.course = std::move(match);
  return verdict;
}

Answer with_comparisons(const Report& report, Answer answer, bool is_for_page,
                        const Options& options) {
  const Question& question = report.question();
  if (!answer.plain)
    answer.plain = as_checked(detail::find_plain_route(question, answer.source, answer.target));
  answer.tradeoff =
      is_for_page ? tradeoff_for(question, answer.source, answer.target, options) : std::nullopt;
  return answer;
}

Verdict with_comparisons(const Report& report, Verdict verdict, bool is_for_page,
                         const Options& options) {
  const Question& question = report.question();
  const std::vector<Vertex>& path = verdict.checked.path;
  if (verdict.work() == Work()) throw InputError("there are no edges to draw");
  if (path.empty()) return verdict;
  verdict.tradeoff =
      is_for_page ? tradeoff_for(question, path.front(), path.back(), options) : std::nullopt;
  if (verdict.checked.check.safe) return verdict;
  const Question better = question.counts_harm()
                              ? detail::Stakes::without_budget(question).with_goal(Goal::least_harm)
                              : question;
  verdict.alternative = detail::solve_to_compare(better, path.front(), path.back(), options);
  return verdict;
}

std::string draw(const Report& report, Answer answer, std::string_view format,
                 const Graphviz& graphviz, const Options& options) {
  return report.picture(with_comparisons(report, std::move(answer), format == "html", options),
                        format, graphviz);
}

std::string draw(const Report& report, Verdict verdict, std::string_view format,
                 const Graphviz& graphviz, const Options& options) {
  return report.picture(with_comparisons(report, std::move(verdict), format == "html", options),
                        format, graphviz);
}

bool has_only_harmful_routes(const Result& result) {
  return result.status == Status::none && result.reason.kind != Reason::Kind::disconnected &&
         result.reason.kind != Reason::Kind::avoided;
}

}  // namespace nonsep
