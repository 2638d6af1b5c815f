#include "commands.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {

Exit solve(const Arguments& arguments) {
  auto [report, solver, answer] = ask(arguments, Goal::shortest_path);
  const Result& result = answer.result;
  const bool decided = result.stopped_by == Limit::none;
  if (arguments.explain) {
    answer.plain = plain_path(solver, report.question(), answer.source, answer.target);
    if (arguments.search.method == Method::paper && !result.edges.empty()) {
      answer.stages = paper_stages(solver, answer.source, answer.target, arguments.search);
    }
  }
  if (!arguments.length_only) {
    print(arguments.json ? report.json(answer) : report.text(answer));
  } else if (decided) {
    print(to_string(result.length.value_or(-1)) + "\n");
  } else {
    // A bare number would pass for the exact answer.
    tell(
        describe(result.stopped_by),
        "the length is at least " + to_string(result.lower_bound) +
            (result.length ? " and at most " + to_string(*result.length) : ", if there is a path"));
  }
  if (!arguments.picture.empty()) {
    if (!answer.plain)
      answer.plain = plain_path(solver, report.question(), answer.source, answer.target);
    write_picture(arguments.picture, report.dot(answer));
  }
  if (!decided) return Exit::stopped;
  return result.length || arguments.length_only ? Exit::yes : Exit::no;
}

Exit exists(const Arguments& arguments) {
  const auto [report, solver, answer] = ask(arguments, Goal::any_path);
  print(arguments.json ? report.json(answer) : report.text(answer));
  if (answer.result.status == Status::unknown) return Exit::stopped;
  return answer.result.length ? Exit::yes : Exit::no;
}

}  // namespace nonsep::cli
