#include "commands.hpp"
#include "nonsep/io.hpp"
#include "picture_file.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

CheckedPath check_given_path(const Arguments& arguments, const Report& report) {
  const Network& network = report.network();
  const std::vector<Vertex> path =
      arguments.path ? parse_vertices(*arguments.path, "--path", network)
                     : read_vertices(*arguments.path_file, network, arguments.reading.encoding);
  try {
    return {path, check_path(report.question(), path)};
  } catch (const InputError& error) {
    const Terms quoted{report.terms().setting,
                       [&](Vertex vertex) { return quote(network.name(vertex)); }};
    throw located(error, arguments.path_file.value_or("--path"), quoted);
  }
}

Solution find_alternative(const Question& question, const std::vector<Vertex>& path) {
  Solution alternative = shortest_path(question, path.front(), path.back(), {.time_limit = 5});
  verify(question, path.front(), path.back(), alternative);
  return alternative;
}

}  // namespace

Exit check(const Arguments& arguments) {
  if (!arguments.path && !arguments.path_file)
    throw InputError("give the path to check, as in --path A,B,C");
  const Report report = load(arguments, Goal::shortest_path);
  tell_notes(report);
  Verdict verdict{check_given_path(arguments, report)};
  const bool is_safe = verdict.checked.check.safe;
  print(arguments.json ? report.json(verdict) : report.text(verdict));
  if (!arguments.picture.empty()) {
    if (!is_safe) verdict.alternative = find_alternative(report.question(), verdict.checked.path);
    write_picture(arguments.picture, report.dot(verdict));
  }
  return is_safe ? Exit::yes : Exit::no;
}

}  // namespace nonsep::cli
