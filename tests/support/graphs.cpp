#include "support/graphs.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "support/array.hpp"

namespace nonsep::testing {
namespace {

std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  for (EdgeId id = 0; id < graph.edge_count(); ++id) edges.push_back(graph.edge(id));
  return edges;
}

Graph shuffled(Vertex size, std::vector<Edge> edges, Random& random) {
  std::vector<Vertex> number(size);
  std::iota(number.begin(), number.end(), 0);
  random.shuffle(number);
  random.shuffle(edges);
  for (Edge& edge : edges) edge = {number[edge.u], number[edge.v], edge.length};
  return {size, edges};
}

std::string output_of(const std::string& command) {
  FILE* pipe = popen(command.c_str(), "r");  // NOLINT(bugprone-command-processor)
  if (pipe == nullptr) throw std::runtime_error("cannot run " + command);
  std::string text;
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) text += static_cast<char>(c);
  if (pclose(pipe) != 0 || text.empty()) throw std::runtime_error(command + " failed");
  return text;
}

Length draw(Weighting weighting, Random& random) {
  switch (weighting) {
    case Weighting::distinct:
      return (std::int64_t{1} << random.between(10, 20)) + random.below(1000);
    case Weighting::ties:
      return random.between(1, 3);
    case Weighting::zeros:
      return random.below(3);
    case Weighting::two_levels:
      return random.one_in(3) ? random.between(3, 9) : 1;
    default:
      return std::array{0.1, 0.1, 0.2, 0.3, 0.4, 0.7}[random.below(6)];
  }
}

}  // namespace

int scaled(int count) {
  const char* scale = std::getenv("NONSEP_TEST_SCALE");
  // Never fewer: the assertions on the share of hard cases need the whole sample.
  return count * (scale == nullptr ? 1 : std::max(1, std::stoi(scale)));
}

int scaled_unless_sanitized(int count) {
#ifdef __SANITIZE_ADDRESS__
  count = (count + 3) / 4;
#endif
  return scaled(count);
}

Graph parse_graph(const std::string& edges) {
  std::istringstream words(edges);
  std::vector<Edge> list;
  Vertex size = 0;
  for (std::string word; words >> word;) {
    std::istringstream parts(word);
    Vertex u = 0;
    Vertex v = 0;
    char mark = 0;
    std::string length = "1";
    parts >> u >> mark >> v >> mark >> length;
    const bool is_real = length.find('.') != std::string::npos;
    list.push_back({u - 1, v - 1, is_real ? Length(std::stod(length)) : std::stoll(length)});
    size = std::max({size, u, v});
  }
  return {size, list};
}

std::string to_text(const Graph& graph) {
  std::ostringstream text;
  for (const auto& [u, v, length] : edges_of(graph)) {
    text << u + 1 << '-' << v + 1 << ':' << length << ' ';
  }
  return text.str();
}

std::filesystem::path data_folder() {
  return NONSEP_TEST_DATA;
}

Instance read_case(const std::filesystem::path& name) {
  std::ifstream file(data_folder() / name);
  std::size_t size = 0;
  std::size_t count = 0;
  file >> size >> count;
  GraphBuilder builder(size);
  for (std::int64_t u = 0, v = 0, length = 0; count > 0 && file >> u >> v >> length; --count) {
    builder.add_edge(static_cast<Vertex>(u - 1), static_cast<Vertex>(v - 1), length);
  }
  if (!file) throw std::runtime_error("cannot read " + name.string());
  Vertex source = 1;
  Vertex target = 1;
  file >> source >> target;
  return {builder.build(), source - 1, target - 1};
}

std::vector<Graph> all_graphs(int most_vertices, const std::string& flags) {
  std::vector<Graph> graphs;
  for (int size = 1; size <= most_vertices; ++size) {
    std::istringstream text(output_of(std::string(NONSEP_GENG) + " -q " + flags + " " +
                                      std::to_string(size) + " | " + NONSEP_LISTG + " -eq"));
    for (std::size_t vertices = 0, count = 0; text >> vertices >> count;) {
      std::vector<Edge> edges(count);
      for (Edge& edge : edges) text >> edge.u >> edge.v;
      graphs.emplace_back(vertices, edges);
    }
  }
  return graphs;
}

Graph reweighted(const Graph& graph, Weighting weighting, Random& random) {
  std::vector<Edge> edges = edges_of(graph);
  for (Edge& edge : edges) edge.length = draw(weighting, random);
  return shuffled(static_cast<Vertex>(graph.vertex_count()), edges, random);
}

Graph roughened(const Graph& graph, Random& random) {
  const std::int64_t coarseness = random.one_in(2) ? 1 : random.between(2, 5);
  const bool in_tenths = random.one_in(3);
  const std::uint32_t odds = random.one_in(3) ? 15 : 0;
  std::vector<Edge> edges;
  for (const auto& [u, v, length] : edges_of(graph)) {
    const auto add = [&](Vertex a, Vertex b, std::int64_t value) {
      edges.push_back({a, b, in_tenths ? Length(static_cast<double>(value) / 10) : value});
    };
    add(u, v, length.integer() / coarseness);
    if (odds > 0 && random.one_in(odds)) add(v, u, random.below(20));
    if (odds > 0 && random.one_in(odds)) add(u, u, 1);
  }
  return {graph.vertex_count(), edges};
}

Graph random_strips(Vertex size, Random& random) {
  const std::uint32_t lightest = random.between(1, 4);
  const std::uint32_t heaviest = 2 * lightest + random.between(1, 20);
  const std::uint32_t calm = random.between(7, 18);
  const auto light = [&] { return random.between(1, lightest); };
  const auto heavy = [&] { return random.between(2 * lightest, heaviest); };
  std::vector<Edge> edges{{0, 1, light()}};
  Vertex before = detail::none;
  Vertex back = 0;
  Vertex front = 1;
  for (Vertex next = 2; next < size; ++next) {
    const std::uint32_t move = random.below(calm);
    if (move == 0) {  // an ear on any edge
      const Edge base = edges[random.below(edges.size())];
      edges.insert(edges.end(), {{base.u, next, light()}, {base.v, next, light()}});
    } else if (move == 1 && random.one_in(3)) {  // a cut vertex
      edges.push_back({front, next, light()});
      before = detail::none;
      back = std::exchange(front, next);
    } else if (move == 2 && before != detail::none && random.one_in(2)) {  // a K4
      for (const Vertex v : {before, back, front}) edges.push_back({v, next, heavy()});
    } else if (move <= 4 && before != detail::none) {  // a new strip on the last chord
      edges.insert(edges.end(), {{before, next, light()}, {front, next, light()}});
      back = next;
      if (random.one_in(2)) std::swap(before, front);
    } else {
      if (move == 5) std::swap(back, front);  // a turn around a hub
      edges.insert(edges.end(), {{back, next, heavy()}, {front, next, light()}});
      before = std::exchange(back, std::exchange(front, next));
    }
  }
  return shuffled(size, edges, random);
}

Graph hard_strips(Vertex size, Random& random) {
  Graph hardest(0, {});
  int most = -1;
  for (int candidate = 0; candidate < 30; ++candidate) {
    const Solver solver(roughened(random_strips(size, random), random));
    Query query(solver);
    int count = 0;
    for (int sample = 0; sample < 40; ++sample) {
      const Vertex source = random.below(size);
      const Vertex target = random.below(size);
      const auto plain = plain_path(solver, solver.question(), source, target);
      const auto length = query.shortest_path(source, target).length;
      count += plain && length > plain->check.length ? 1 : 0;
    }
    if (count > most) hardest = solver.graph();
    most = std::max(most, count);
  }
  return hardest;
}

Graph random_network(Vertex size, Random& random) {
  std::vector<Edge> edges;
  const std::uint32_t kind = random.below(3);
  // A light line through all vertices lures the search into one cut after another.
  for (Vertex v = 1; v < size; ++v) {
    if (!random.one_in(25)) edges.push_back({v - 1, v, random.between(1, 4)});
  }
  std::vector<Vertex> partners(size);
  std::iota(partners.begin(), partners.end(), 0);
  random.shuffle(partners);
  const Vertex width = random.between(2, 5);
  for (Vertex v = 0; v < size; ++v) {
    const Vertex far = kind == 0 ? v + width : v + random.between(2, 4);
    if (kind == 2 && v % 2 == 1) {
      edges.push_back({partners[v - 1], partners[v], random.between(5, 40)});
    } else if (kind != 2 && far < size && !random.one_in(4)) {
      edges.push_back({v, far, random.between(5, 40)});
    }
  }
  return shuffled(size, edges, random);
}

Graph honeycomb(Vertex rows, Vertex columns, Random& random) {
  GraphBuilder builder(std::size_t{rows} * columns);
  for (Vertex v = 0; v < rows * columns; ++v) {
    if ((v + 1) % rows != 0) builder.add_edge(v, v + 1, random.between(100, 1000));
    if (v / rows + 1 < columns && (v / rows + v % rows) % 2 == 0) {
      builder.add_edge(v, v + rows, random.between(100, 1000));
    }
  }
  return builder.build();
}

}  // namespace nonsep::testing
