#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/io.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

Verdict judge_given(const Arguments& arguments, const Report& report, std::vector<Message>& notes) {
  const Network& network = report.network();
  if (!arguments.course.empty())
    return judge_course(network, report.question(), read_course(arguments.course), notes);
  if (arguments.edges) {
    if (arguments.edges_are_bare) notes = notes_on(network, *arguments.edges);
    return judge(report, {choose_edges(network, "--edges", {*arguments.edges})}, notes);
  }
  VertexList path = arguments.path
                        ? parse_vertices(*arguments.path, "--path", network)
                        : read_vertices(*arguments.path_file, network, arguments.reading.encoding);
  notes = std::move(path.notes);
  try {
    if (path.vertices.empty())
      throw InputError(Message{"the path is empty", "give at least one vertex"});
    return judge(report, {.path = through_customers(network, path.vertices)}, notes);
  } catch (const InputError& error) {
    const Terms quoted{report.terms().setting,
                       [&](Vertex vertex) { return quote(network.name(vertex)); }};
    throw located(error, arguments.path_file.value_or("--path"), quoted);
  }
}

}  // namespace

Exit check(const Arguments& arguments) {
  if (!arguments.path && !arguments.path_file && !arguments.edges && arguments.course.empty())
    throw InputError(
        "give the path to check, as in --path A,B,C, any edges, as in --edges 3,7,9, or a line, as "
        "in --course race.gpx");
  Report report = load(arguments, Goal::shortest_path);
  tell_notes(report);
  std::vector<Message> notes;
  const Verdict verdict = judge_given(arguments, report, notes);
  add_notes(report, std::move(notes));
  print(arguments.json ? report.json(verdict) : report.text(verdict));
  write_pictures(arguments, report, verdict);
  return verdict.checked.check.safe ? Exit::yes : Exit::no;
}

}  // namespace nonsep::cli
