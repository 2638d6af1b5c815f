#include "nonsep/commands.hpp"

#include <utility>

#include "checker/shutdown.hpp"
#include "checker/verify.hpp"
#include "network/network_data.hpp"
#include "nonsep/errors.hpp"
#include "question/stakes.hpp"
#include "solver/router.hpp"
#include "support/phrases.hpp"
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

void note_kept_piece(const Question& question, std::optional<Vertex> kept,
                     std::vector<Message>& notes) {
  if (!kept || !question.has_demand()) return;
  notes.push_back({"there is no supply, so the piece with " + Phrase::vertex(*kept) +
                       " counts as served for having most demand, although it is cut off from a "
                       "larger one",
                   "say where service comes from with " + detail::setting("supply")});
}

void note_shut_supplies(const Question& question, const std::vector<EdgeId>& edges,
                        std::vector<Message>& notes) {
  if (!question.valves() && !question.closes_junctions()) return;
  const detail::Shutdown shutdown(question, edges);
  std::vector<Vertex> shut = question.supplies();
  std::erase_if(shut, [&](Vertex supply) { return !shutdown.vertex[supply]; });
  if (shut.empty()) return;
  notes.push_back(
      {std::string(question.valves() ? "inside a shut segment" : "at a closed junction") +
       ", and so serving nobody, " + (shut.size() == 1 ? "is the supply " : "are the supplies ") +
       detail::list_vertices(shut, ", ", 5)});
}

/// A verified answer for a picture, whatever method the user's own question had.
Solution solve_for_picture(const Question& question, Vertex source, Vertex target,
                           Options options) {
  constexpr double default_seconds = 5;
  options.method = Method::automatic;
  options.time_limit = options.time_limit.value_or(default_seconds);
  Solution solution = Query(Solver(question)).solve(source, target, options);
  detail::verify_routes(question, source, target, solution);
  return solution;
}

/// A page offers all good routes, whatever was asked.
std::optional<Solution> tradeoff_for(std::string_view format, const Question& question,
                                     Vertex source, Vertex target, const Options& options) {
  if (format != "html" || question.goal() == Goal::tradeoff) return std::nullopt;
  return solve_for_picture(question.with_goal(Goal::tradeoff).with_max_harm_percent(100), source,
                           target, options);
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
        answer.result = query.solve(question, source, target, options);
        answer.seconds = {.search = clock.seconds()};
        note_kept_piece(question, detail::verify_routes(question, source, target, answer.result),
                        notes);
      },
      [&] {
        const bool shares_order = compares && question.avoided().empty();
        if (compares)
          plain = detail::find_plain_route(question, source, target,
                                           shares_order ? &index.ordered() : nullptr);
      });
  note_shut_supplies(question, answer.result.edges, notes);
  if (plain) detail::verify_against(question, answer.result, *plain);

  const bool is_one_route =
      question.goal() == Goal::shortest_path || question.goal() == Goal::least_harm;
  if (explain || (question.counts_harm() && is_one_route))
    answer.plain = as_checked(std::move(plain));
  if (explain && options.method == Method::paper && !answer.result.edges.empty())
    answer.stages = router.paper_stages(question, source, target, options);
  return answer;
}

Verdict judge_path(const Question& question, std::vector<Vertex> path,
                   std::vector<Message>& notes) {
  std::vector<EdgeId> edges = detail::edges_along(question, path);
  detail::Loss loss = detail::find_loss(question, edges, path);
  note_kept_piece(question, loss.kept_in_smaller_piece, notes);
  note_shut_supplies(question, edges, notes);
  return {as_checked(std::move(path), std::move(edges), std::move(loss))};
}

Verdict judge_edges(const Question& question, std::vector<EdgeId> edges,
                    std::vector<Message>& notes) {
  detail::Loss loss = detail::find_loss_of_edges(question, edges);
  note_kept_piece(question, loss.kept_in_smaller_piece, notes);
  note_shut_supplies(question, edges, notes);
  return {as_checked({}, std::move(edges), std::move(loss))};
}

Verdict judge_course(const Network& network, const Question& question, const Course& course,
                     std::vector<Message>& notes) {
  CourseMatch match = match_course(network, course);
  // An edge goes out whole, with all its customers.
  std::vector<EdgeId> edges;
  for (const std::size_t record : records_of(network, match.edges))
    edges.push_back(network.edge_of_record(record));
  Verdict verdict =
      judge_edges(question, detail::NetworkData::of(network).splits.parts_of(edges), notes);
  std::vector<Vertex> distinct = match.path;
  detail::sort_uniquely(distinct);
  if (distinct.size() == match.path.size() && distinct.size() == match.edges.size() + 1 &&
      match.edges.size() == verdict.checked.check.edges.size()) {
    verdict.checked.path = match.path;
    verdict.checked.check.edges = match.edges;
  }
  verdict.course = std::move(match);
  return verdict;
}

std::string draw(const Report& report, Answer answer, std::string_view format,
                 const Graphviz& graphviz, const Options& options) {
  const Question& question = report.question();
  if (!answer.plain)
    answer.plain = as_checked(detail::find_plain_route(question, answer.source, answer.target));
  answer.tradeoff = tradeoff_for(format, question, answer.source, answer.target, options);
  return report.picture(answer, format, graphviz);
}

std::string draw(const Report& report, Verdict verdict, std::string_view format,
                 const Graphviz& graphviz, const Options& options) {
  const Question& question = report.question();
  const std::vector<Vertex>& path = verdict.checked.path;
  if (path.empty() && verdict.checked.check.edges.empty())
    throw InputError("there are no edges to draw");
  if (!path.empty())
    verdict.tradeoff = tradeoff_for(format, question, path.front(), path.back(), options);
  if (!path.empty() && !verdict.checked.check.safe) {
    const Question better =
        question.counts_harm()
            ? detail::Stakes::without_budget(question).with_goal(Goal::least_harm)
            : question;
    verdict.alternative = solve_for_picture(better, path.front(), path.back(), options);
  }
  return report.picture(verdict, format, graphviz);
}

bool has_only_harmful_routes(const Result& result) {
  return result.status == Status::none && result.reason.kind != Reason::Kind::disconnected &&
         result.reason.kind != Reason::Kind::avoided;
}

}  // namespace nonsep
