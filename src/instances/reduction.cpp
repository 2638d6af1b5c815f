#include "nonsep/reduction.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>

#include "nonsep/check.hpp"
#include "nonsep/errors.hpp"

namespace nonsep {
namespace {

struct Occurrence {
  std::size_t variable;  ///< from 0
  bool positive;
  std::size_t clause;

  auto operator<=>(const Occurrence&) const = default;
};

std::vector<Occurrence> sorted_occurrences(const Formula& formula) {
  std::vector<Occurrence> occurrences;
  for (std::size_t clause = 0; clause < formula.clauses.size(); ++clause) {
    for (const std::int64_t literal : formula.clauses[clause]) {
      const auto variable = static_cast<std::size_t>(std::abs(literal));
      if (variable == 0 || variable > formula.variable_count) {
        throw InputError("clause " + std::to_string(clause) + " has the literal " +
                         std::to_string(literal) + "; variables are numbered from 1 to " +
                         std::to_string(formula.variable_count));
      }
      occurrences.push_back({variable - 1, literal > 0, clause});
    }
  }
  std::sort(occurrences.begin(), occurrences.end());
  return occurrences;
}

}  // namespace

// Each variable is a choice of two chains, with one vertex for each occurrence of a literal. The
// path takes the chain of the literal that it makes false, which leaves those vertices hanging on
// their clauses. A clause stays attached to the rest exactly if one of its literals is true.
Reduction::Reduction(const Formula& formula)
    : graph_(0, {}), variable_count_(formula.variable_count) {
  const std::vector<Occurrence> occurrences = sorted_occurrences(formula);
  std::vector<Edge> edges;
  std::size_t vertex_count = 1;
  const auto add_vertex = [&] { return static_cast<Vertex>(vertex_count++); };
  // An empty clause has nothing to hang on. A bridge says "unsatisfiable" in its place.
  std::vector<Vertex> clause_vertex;
  for (const auto& clause : formula.clauses) {
    clause_vertex.push_back(add_vertex());
    if (!clause.empty()) continue;
    edges.push_back({target_, clause_vertex.back()});
    target_ = clause_vertex.back();
  }

  for (auto next = occurrences.begin(); next != occurrences.end();) {
    const std::size_t variable = next->variable;
    const Vertex fork = std::exchange(target_, add_vertex());
    witnesses_.push_back({variable, static_cast<Vertex>(vertex_count), !next->positive});
    for (const bool positive : {false, true}) {
      Vertex last = fork;
      for (; next != occurrences.end() && next->variable == variable && next->positive == positive;
           ++next) {
        const Vertex joint = add_vertex();
        const Vertex middle = add_vertex();  // of a "fat edge", which no safe path can take
        edges.insert(edges.end(),
                     {{last, joint}, {joint, middle}, {middle, clause_vertex[next->clause]}});
        last = joint;
      }
      edges.push_back({last, target_});
    }
  }
  graph_ = Graph(vertex_count, edges);
}

std::vector<bool> Reduction::assignment(const std::vector<Vertex>& path) const {
  if (!check_path(graph_, path).safe) {
    throw InputError("the path separates the graph, so it stands for no satisfying assignment");
  }
  if (std::minmax(path.front(), path.back()) != std::minmax(source_, target_)) {
    throw InputError("the path must join the reduction's source and target");
  }
  std::vector<bool> visited(graph_.vertex_count());
  for (const Vertex vertex : path) visited[vertex] = true;
  std::vector<bool> values(variable_count_);
  for (const Witness& witness : witnesses_) {
    values[witness.variable] = visited[witness.vertex] == witness.true_if_visited;
  }
  return values;
}

}  // namespace nonsep
