#include "commands.hpp"
#include "nonsep/io.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

CheckedPath check_given(const Arguments& arguments, Report& report) {
  const Network& network = report.network();
  if (arguments.edges)
    return CheckedPath::of_edges(report.question(),
                                 choose_edges(network, "--edges", {*arguments.edges}));
  VertexList path = arguments.path
                        ? parse_vertices(*arguments.path, "--path", network)
                        : read_vertices(*arguments.path_file, network, arguments.reading.encoding);
  for (Message& note : path.notes) {
    tell("note", note.text(report.terms()));
    report.add_note(std::move(note));
  }
  try {
    return CheckedPath::of_path(report.question(), path.vertices);
  } catch (const InputError& error) {
    const Terms quoted{report.terms().setting,
                       [&](Vertex vertex) { return quote(network.name(vertex)); }};
    throw located(error, arguments.path_file.value_or("--path"), quoted);
  }
}

void add_alternatives(const Arguments& arguments, const Question& asked, Verdict& verdict) {
  const std::vector<Vertex>& path = verdict.checked.path;
  if (path.empty()) return;
  const Question question = asked.counts_harm() ? asked.with_goal(Goal::least_harm) : asked;
  const Solver solver(question);
  verdict.tradeoff = tradeoff_for_page(arguments, solver, path.front(), path.back());
  if (verdict.checked.check.safe) return;
  verdict.alternative = Query(solver).solve(path.front(), path.back(), {.time_limit = 5});
  verify(question, path.front(), path.back(), verdict.alternative);
}

}  // namespace

Exit check(const Arguments& arguments) {
  if (!arguments.path && !arguments.path_file && !arguments.edges)
    throw InputError(
        "give the path to check, as in --path A,B,C, or any edges, as in --edges 3,7,9");
  Report report = load(arguments, Goal::shortest_path);
  tell_notes(report);
  Verdict verdict{check_given(arguments, report)};
  print(arguments.json ? report.json(verdict) : report.text(verdict));
  if (!arguments.picture.empty()) {
    add_alternatives(arguments, report.question(), verdict);
    write_picture(arguments.picture, report, verdict);
  }
  return verdict.checked.check.safe ? Exit::yes : Exit::no;
}

}  // namespace nonsep::cli
