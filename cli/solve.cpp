#include "commands.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

void print_length(const Solution& result, Goal goal) {
  if (result.stopped_by == Limit::none) {
    print(to_string(result.length.value_or(-1)) + "\n");
    return;
  }
  std::string upper =
      result.length ? " and at most " + to_string(*result.length) : ", if there is a path";
  if (goal == Goal::least_harm) upper.clear();  // a less harmful route may be longer
  // A bare number would pass for the exact answer.
  tell(describe(result.stopped_by),
       "the length is at least " + to_string(result.lower_bound) + upper);
}

Exit find_route(const Arguments& arguments, Goal goal) {
  Outcome outcome = ask(arguments, goal);
  auto& [report, solver, answer] = outcome;
  const Question& question = report.question();
  const Solution& result = answer.result;
  const auto compare = [&] {
    Answer& found = outcome.answer;
    if (!found.plain)
      found.plain = plain_path(outcome.solver, question, found.source, found.target);
  };
  if (arguments.explain || (question.counts_harm() && goal != Goal::tradeoff)) compare();
  if (arguments.explain && arguments.search.method == Method::paper && !result.edges.empty())
    answer.stages = paper_stages(solver, answer.source, answer.target, arguments.search);
  if (arguments.length_only) {
    print_length(result, question.goal());
  } else {
    print(arguments.json ? report.json(answer) : report.text(answer));
  }
  if (!arguments.picture.empty()) {
    compare();
    if (goal != Goal::tradeoff)
      answer.tradeoff = tradeoff_for_page(arguments, solver, answer.source, answer.target);
    write_picture(arguments.picture, report, answer);
  }
  if (result.stopped_by != Limit::none) return Exit::stopped;
  return result.length || arguments.length_only ? Exit::yes : Exit::no;
}

}  // namespace

Exit solve(const Arguments& arguments) {
  return find_route(arguments, Goal::shortest_path);
}

Exit tradeoff(const Arguments& arguments) {
  return find_route(arguments, Goal::tradeoff);
}

Exit exists(const Arguments& arguments) {
  const auto [report, solver, answer] = ask(arguments, Goal::any_path);
  print(arguments.json ? report.json(answer) : report.text(answer));
  if (answer.result.status == Status::unknown) return Exit::stopped;
  return answer.result.length ? Exit::yes : Exit::no;
}

}  // namespace nonsep::cli
