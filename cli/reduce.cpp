#include <algorithm>
#include <cstdlib>

#include "commands.hpp"
#include "counted_list.hpp"
#include "nonsep/io.hpp"
#include "nonsep/network_builder.hpp"
#include "steps.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

/// What is known about a formula.
struct Decision {
  Exit exit;
  std::vector<Vertex> path;
  std::vector<std::int64_t> literals;
};

Decision decode(const Formula& formula, const Reduction& reduction, std::vector<Vertex> path) {
  const std::vector<bool> values = reduction.assignment(path);
  const auto is_true = [&](std::int32_t literal) {
    return values[std::abs(literal) - 1] == (literal > 0);
  };
  for (const auto& clause : formula.clauses) {
    if (std::none_of(clause.begin(), clause.end(), is_true)) {
      throw InternalError("the assignment of a safe path leaves a clause unsatisfied");
    }
  }
  Decision decision{Exit::yes, std::move(path), {}};
  for (std::int64_t variable = 1; variable <= std::ssize(values); ++variable) {
    decision.literals.push_back(values[variable - 1] ? variable : -variable);
  }
  return decision;
}

/// The vertices are numbered from 1, as in the counted list that the command writes.
std::vector<Vertex> read_given_path(const std::string& text, const Graph& graph) {
  NetworkBuilder numbers;
  for (std::size_t vertex = 1; vertex <= graph.vertex_count(); ++vertex)
    numbers.add_vertex(std::to_string(vertex));
  std::vector<Vertex> path = parse_vertices(text, "--path", std::move(numbers).build()).vertices;
  try {
    check_path(graph, path);
  } catch (const InputError& error) {
    throw located(error, "--path",
                  {.vertex = [](Vertex vertex) { return std::to_string(vertex + 1); }});
  }
  return path;
}

Decision decide(const Arguments& arguments, const Formula& formula, const Reduction& reduction) {
  if (arguments.path) {
    return decode(formula, reduction, read_given_path(*arguments.path, reduction.graph()));
  }
  const AttendedSearch search(arguments.search);
  Result result = Query(Solver(reduction.graph()))
                      .any_path(reduction.source(), reduction.target(), search.options());
  verify(reduction.graph(), reduction.source(), reduction.target(), result);
  if (result.length) return decode(formula, reduction, std::move(result.path));
  return {result.status == Status::none ? Exit::no : Exit::stopped, {}, {}};
}

std::string as_json(const Decision& decision) {
  std::string literals;
  for (const std::int64_t literal : decision.literals)
    literals += (literals.empty() ? "" : ", ") + std::to_string(literal);
  std::string path;
  for (const Vertex vertex : decision.path)
    path += (path.empty() ? "\"" : ", \"") + std::to_string(vertex + 1) + "\"";
  std::string satisfiable = decision.exit == Exit::yes ? "true" : "false";
  if (decision.exit == Exit::stopped) satisfiable = "null";
  return "{\"satisfiable\": " + satisfiable + ", \"assignment\": [" + literals + "], \"path\": [" +
         path + "]}\n";
}

/// As the SAT competition has it.
std::string as_text(const Decision& decision) {
  if (decision.exit != Exit::yes)
    return decision.exit == Exit::no ? "s UNSATISFIABLE\n" : "s UNKNOWN\n";
  std::string text = "s SATISFIABLE\nv ";
  for (const std::int64_t literal : decision.literals) text += std::to_string(literal) + " ";
  return text + "0\n";
}

}  // namespace

Exit reduce(const Arguments& arguments) {
  const bool wants_assignment = arguments.solve || arguments.path;
  if (arguments.json && !wants_assignment)
    throw InputError("--json needs --solve or --path; add one");
  const Formula formula = read_formula(arguments.file);
  const Reduction reduction(formula);
  OutputFile out(arguments.output);
  Exit exit = Exit::yes;
  if (wants_assignment) {
    const Decision decision = decide(arguments, formula, reduction);
    out.write(arguments.json ? as_json(decision) : as_text(decision));
    exit = decision.exit;
  } else {
    write_counted_list(out, reduction.graph(), reduction.source(), reduction.target());
  }
  out.commit();
  return exit;
}

}  // namespace nonsep::cli
