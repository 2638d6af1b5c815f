#include "steps.hpp"

#include "nonsep/io.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

std::pair<Vertex, Vertex> find_pair(const Arguments& arguments, const Network& network) {
  const Origin& origin = network.origin();
  if (!arguments.from || !arguments.to) {
    if (origin.pair) return *origin.pair;
    throw InputError(
        Message{"the file names no pair of vertices", "give --from S and --to T", {}, origin.file});
  }
  const auto find = [&](const char* option, const std::string& name) {
    try {
      return network.find(name);
    } catch (const InputError& error) {
      throw located(error, origin.file + ": " + option, flag_terms());
    }
  };
  const Vertex source = find("--from", *arguments.from);
  return {source, find("--to", *arguments.to)};
}

}  // namespace

Report load(const Arguments& arguments, Goal goal) {
  ReadOptions reading = arguments.reading;
  reading.attributes.emplace();
  reading.shapes = !arguments.picture.empty();
  const Network network = read(arguments.file, reading);
  return {network, network.question().with_goal(goal).with_shape_points(arguments.shape_points),
          flag_terms()};
}

void tell_notes(const Report& report) {
  for (const Message& note : report.network().notes())
    tell("note", note.located_text(report.terms()));
}

InputError located(const InputError& error, const std::string& place, const Terms& terms) {
  const Message& message = error.message();
  return InputError(
      Message{message.problem.text(terms), message.remedy.text(terms), message.value, place});
}

Outcome ask(const Arguments& arguments, Goal goal) {
  const Clock clock;
  const Report report = load(arguments, goal);
  tell_notes(report);
  const auto [source, target] = find_pair(arguments, report.network());
  Answer::Seconds seconds{.read = clock.seconds()};
  const Solver solver(report.question());
  seconds.index = clock.seconds() - seconds.read;

  Answer answer{source, target};
  try {
    const AttendedSearch search(arguments.search);
    answer.result = Query(solver).solve(source, target, search.options());
  } catch (const InputError& error) {
    throw located(error, report.network().origin().file, report.terms());
  }
  seconds.search = clock.seconds() - seconds.read - seconds.index;
  answer.seconds = seconds;
  verify(report.question(), source, target, answer.result);
  return {report, solver, std::move(answer)};
}

}  // namespace nonsep::cli
