#include "commands.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/io.hpp"
#include "output_file.hpp"
#include "picture_file.hpp"
#include "simulation.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

Work given_work(const Arguments& arguments, const Network& network, std::vector<Message>& notes) {
  Work work;
  if (arguments.edges) {
    if (arguments.edges_are_bare) notes = notes_on(network, *arguments.edges);
    work.edges = choose_edges(network, "--edges", {*arguments.edges});
  }
  for (const std::string& names : arguments.vertices_out) {
    const VertexList list = parse_vertices(names, "--vertices", network);
    if (list.vertices.empty()) throw InputError("--vertices is empty; name some, as in A,B");
    work.vertices.insert(work.vertices.end(), list.vertices.begin(), list.vertices.end());
    notes.insert(notes.end(), list.notes.begin(), list.notes.end());
  }
  try {
    for (const std::string& place : arguments.digs)
      work.digs.push_back(find_spot(network, place, notes));
  } catch (const InputError& error) {
    throw located(error, network.origin().file + ": --at", flag_terms());
  }
  return work;
}

Verdict judge_given(const Arguments& arguments, const Report& report, std::vector<Message>& notes) {
  const Network& network = report.network();
  if (!arguments.course.empty())
    return judge_course(network, report.question(), read_course(arguments.course), notes);
  if (arguments.route) {
    const auto [source, target] = find_pair(arguments, network, notes);
    try {
      return judge(report, route_along(network, source, target, *arguments.route), notes);
    } catch (const InputError& error) {
      throw located(error, network.origin().file + ": --route", report.terms());
    }
  }
  if (!arguments.path && !arguments.path_file)
    return judge(report, given_work(arguments, network, notes), notes);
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
  if (!arguments.path && !arguments.path_file && !arguments.edges && arguments.course.empty() &&
      arguments.digs.empty() && arguments.vertices_out.empty() && !arguments.route)
    throw InputError(
        "give the path to check, as in --path A,B,C, any edges, as in --edges 3,7,9, a place to "
        "dig, as in --at @X,Y, any vertices, as in --vertices A,B, or a line, as in --course "
        "race.gpx");
  Report report = load(arguments, Goal::shortest_path);
  prepare_confirming(arguments, report);
  tell_notes(report);
  std::vector<Message> notes;
  const Verdict verdict = judge_given(arguments, report, notes);
  add_notes(report, std::move(notes));
  write_model(arguments, report, verdict.work());
  if (arguments.csv) {
    for (const std::string& caution : report.cautions(verdict)) tell("caution", caution);
  }
  OutputFile out(arguments.output);
  out.write(arguments.json  ? report.json(verdict)
            : arguments.csv ? report.csv(verdict)
                            : report.text(verdict));
  out.commit();
  write_pictures(arguments, report, verdict);
  const Confirmation confirmed =
      report.consequences(verdict.work())->confirmed.value_or(Confirmation());
  if (!verdict.checked.check.cut_off.empty() || !confirmed.low.empty()) return Exit::no;
  return verdict.checked.check.safe && confirmed.passes() ? Exit::yes : Exit::stopped;
}

}  // namespace nonsep::cli
