#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "picture_file.hpp"
#include "simulation.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

Answer answer_pair(const Arguments& arguments, Report& report, const Clock& clock) {
  std::vector<Message> notes;
  const auto [source, target] = find_pair(arguments, report.network(), notes);
  add_notes(report, std::exchange(notes, {}));
  const double read = clock.seconds();
  // JSON names the method, which only a whole index knows.
  Query query(arguments.json ? Solver(report.question())
                             : Solver(report.question(), source, target));
  const double indexed = clock.seconds();
  Answer answer;
  try {
    const AttendedSearch search(arguments.search, report.network().origin());
    answer =
        ask(query, report.question(), source, target, search.options(), notes, arguments.explain);
    if (arguments.confirm) answer = confirm(report, std::move(answer), search.options());
  } catch (const InputError& error) {
    throw located(error, report.network().origin().file, report.terms());
  }
  add_notes(report, std::move(notes));
  answer.seconds = {read, indexed - read, answer.seconds->search};
  answer.hint = least_harm_command(arguments, answer.result);
  return answer;
}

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
  const Clock clock;
  Report report = load(arguments, goal);
  if (goal != Goal::any_path) prepare_confirming(arguments, report);
  tell_notes(report);
  const Answer answer = answer_pair(arguments, report, clock);
  const Solution& result = answer.result;
  const Work work{result.edges, result.path};
  if (result.length) write_model(arguments, report, work);
  if (!result.length && !arguments.exported.empty())
    tell("note", "there is no route, so " + quote(arguments.exported) + " is not written");
  if (arguments.length_only) {
    print_length(result, report.question().goal());
  } else {
    print(arguments.json ? report.json(answer) : report.text(answer));
  }
  write_pictures(arguments, report, answer);
  if (result.stopped_by != Limit::none) return Exit::stopped;
  if (arguments.confirm && result.length &&
      !report.consequences(work)->confirmed.value().failure.empty())
    return Exit::stopped;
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
  return find_route(arguments, Goal::any_path);
}

}  // namespace nonsep::cli
