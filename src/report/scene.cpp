#include "report/scene.hpp"

#include <algorithm>
#include <map>

#include "report/figures.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

std::string with_length(const std::string& what, Length length) {
  return what + ", length " + to_string(length);
}

void add_answer(Scene& scene, const Report& report, const Solution& result) {
  if (!result.length) return;
  const Figures figures(report);
  std::string what =
      result.status == Status::optimal ? "shortest safe path" : "safe path, not proven shortest";
  if (figures.tells_harm()) what = figures.heading(result) + ", harm " + figures.harm(*result.harm);
  scene.layers.push_back({Role::answer, with_length(what, *result.length), result.edges, {}});
  if (!result.cut_off.empty())
    scene.layers.push_back({Role::cut_off, "cut off by it", {}, result.cut_off});
}

void add_unsafe(Scene& scene, const std::string& what, const PathCheck& check) {
  scene.layers.push_back({Role::unsafe, with_length(what, check.length), check.edges, {}});
  const std::string count = count_of(check.cut_off.size(), "vertex", "vertices");
  scene.layers.push_back({Role::cut_off, count + " that it cuts off", {}, check.cut_off});
}

/// The shortest edge for each step of the paths.
std::vector<EdgeId> edges_of(const Graph& graph, const std::vector<std::vector<Vertex>>& paths) {
  std::map<std::pair<Vertex, Vertex>, std::optional<EdgeId>> steps;
  for (const std::vector<Vertex>& path : paths) {
    for (std::size_t i = 1; i < path.size(); ++i) steps[std::minmax(path[i - 1], path[i])];
  }
  for (EdgeId id = 0; id < graph.edge_count() && !steps.empty(); ++id) {
    const Edge edge = graph.edge(id);
    const auto step = steps.find(std::minmax(edge.u, edge.v));
    if (step == steps.end()) continue;
    std::optional<EdgeId>& best = step->second;
    if (!best || edge.length < graph.edge(*best).length) best = id;
  }
  std::vector<EdgeId> edges;
  for (const auto& [ends, edge] : steps) {
    if (edge) edges.push_back(*edge);
  }
  return edges;
}

void add_paper_stages(Scene& scene, const Graph& graph, const PaperStages& stages) {
  const auto add = [&](Role role, const char* legend,
                       const std::vector<std::vector<Vertex>>& paths) {
    std::vector<EdgeId> edges = edges_of(graph, paths);
    if (!edges.empty()) scene.layers.push_back({role, legend, std::move(edges), {}});
  };
  add(Role::first_path, "P, the shortest path without bad vertices", {stages.first_path});
  add(Role::source_separator, "S-separator paths", stages.source_separators);
  add(Role::target_separator, "T-separator paths", stages.target_separators);
  add(Role::second_path, "P0, the shortest path in G0", {stages.second_path});
  add(Role::extra_separator, "extra separator paths, within P0", stages.extra_separators);
  if (!stages.bad_vertices.empty()) {
    scene.layers.push_back({Role::bad_vertex, "bad vertices", {}, stages.bad_vertices});
  }
}

Scene titled_scene(const Report& report, Vertex source, Vertex target) {
  return {source,
          target,
          "From " + report.terms().vertex(source) + " to " + report.terms().vertex(target),
          {}};
}

}  // namespace

Scene make_scene(const Report& report, const Answer& answer) {
  Scene scene = titled_scene(report, answer.source, answer.target);
  const Solution& result = answer.result;
  add_answer(scene, report, result);
  if (result.status == Status::unknown) scene.title += ": stopped before finding a safe path";
  if (result.status == Status::none) {
    scene.title += ": no safe path";
    Layer obstacle{Role::obstacle, "two-edge cuts that leave no way", {}, {}};
    for (const auto& cut : result.reason.cuts)
      obstacle.edges.insert(obstacle.edges.end(), cut.begin(), cut.end());
    if (result.reason.bridge)
      obstacle = {Role::obstacle, "bridge on every route", {*result.reason.bridge}, {}};
    if (!obstacle.edges.empty()) scene.layers.push_back(std::move(obstacle));
  }
  const auto& plain = answer.plain;
  if (plain && !result.cut_off.empty()) {
    const std::string what = "plain shortest path, harm " + Figures(report).harm(plain->harm);
    scene.layers.push_back(
        {Role::unsafe, with_length(what, plain->check.length), plain->check.edges, {}});
  } else if (plain && !plain->check.safe) {
    add_unsafe(scene, "plain shortest path", plain->check);
  } else if (plain && result.status == Status::optimal) {
    scene.layers[0].legend += " (no path is shorter)";
  }
  if (answer.stages) add_paper_stages(scene, report.network().graph(), *answer.stages);
  return scene;
}

Scene make_scene(const Report& report, const Verdict& verdict) {
  const auto& [path, check, harm] = verdict.checked;
  if (path.empty()) {
    PathCheck all = check;
    for (const Spot& dig : verdict.digs) all.edges.push_back(dig.edge);
    const Edge first = all.edges.empty() ? Edge{verdict.vertices.at(0), verdict.vertices[0]}
                                         : report.network().graph().edge(all.edges[0]);
    Scene scene{first.u, first.v, "Outage of " + Figures(report).work(verdict.work()), {}, false};
    add_unsafe(scene, "taken out", all);
    if (!verdict.vertices.empty())
      scene.layers.push_back({Role::bad_vertex, "vertices taken out", {}, verdict.vertices});
    return scene;
  }
  Scene scene = titled_scene(report, path.front(), path.back());
  if (check.safe) {
    scene.layers.push_back(
        {Role::answer, with_length("your path: safe", check.length), check.edges, {}});
  } else {
    add_unsafe(scene, "your path: separating", check);
    if (verdict.alternative.cut_off.empty()) add_answer(scene, report, verdict.alternative);
  }
  return scene;
}

}  // namespace nonsep::detail
