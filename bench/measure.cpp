// Times the library beside its peers in one process, and prints seconds as JSON for the driver.
//
//   nonsep_measure search FILE   index and search for the file's pair, and both peers
//   nonsep_measure call FILE     from an array of edges to the answer
//   nonsep_measure paper FILE    the paper's method on both heaps
//   nonsep_measure heaps FILE    a plain search on each kind of heap
//   nonsep_measure near FILE     10,000 pairs at most ten edges apart
//   nonsep_measure pairs FILE    the lines "s t shape_points" of standard input, and LEMON
//   nonsep_measure read FILE     reading alone
//   nonsep_measure least FILE    least harm, or the trade-off, for what standard input asks
//   nonsep_measure tradeoff FILE
#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <nlohmann/json.hpp>

#include "nonsep/nonsep.hpp"
#include "peers.hpp"
#include "solver/index.hpp"
#include "support/fibonacci_heap.hpp"
#include "support/heap.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace nonsep::bench {
namespace {

using detail::Cost;
using nlohmann::json;
using Tasks = std::vector<std::pair<std::string, std::function<void()>>>;

/// Each task's median. The tasks take turns, so that a change in the machine's load hits them all.
json medians(int rounds, const Tasks& tasks) {
  std::map<std::string, std::vector<double>> samples;
  for (int round = 0; round < rounds; ++round) {
    for (const auto& [name, task] : tasks) {
      const detail::Stopwatch clock;
      task();
      samples[name].push_back(clock.seconds());
    }
  }
  json result;
  for (auto& [name, seconds] : samples) {
    std::sort(seconds.begin(), seconds.end());
    result[name] = seconds[seconds.size() / 2];
  }
  return result;
}

std::vector<PlainEdge> plain_edges(const Graph& graph) {
  std::vector<PlainEdge> edges;
  for (EdgeId id = 0; id < graph.edge_count(); ++id) {
    const auto [u, v, length] = graph.edge(id);
    edges.push_back({static_cast<int>(u), static_cast<int>(v),
                     length.is_integer() ? length.integer() : std::llround(100 * length.real())});
  }
  return edges;
}

json measure_search(const Graph& graph, Vertex source, Vertex target) {
  const int size = static_cast<int>(graph.vertex_count());
  const PeerSearch lemon = lemon_search(size, plain_edges(graph));
  const PeerSearch boost = boost_search(size, plain_edges(graph));
  const auto s = static_cast<int>(source);
  const auto t = static_cast<int>(target);
  std::optional<Solver> solver;
  Result result;
  Result once;
  json seconds =
      medians(9, {{"lemon", [&] { lemon(s, t); }},
                  {"boost", [&] { boost(s, t); }},
                  {"index", [&] { solver.emplace(graph); }},
                  {"search", [&] { result = Query(solver.value()).shortest_path(source, target); }},
                  {"release", [&] { solver.reset(); }},
                  {"once", [&] { once = shortest_path(graph, source, target); }}});
  verify(graph, source, target, once);
  if (once.length != result.length) throw InternalError("the two ways disagree");
  verify(graph, source, target, result);
  if (lemon(s, t) != boost(s, t) || result.length < lemon(s, t))
    throw InternalError("the peers disagree");
  return seconds;
}

json measure_call(const Graph& graph, Vertex source, Vertex target) {
  const std::vector<PlainEdge> edges = plain_edges(graph);
  const auto call = [&] {
    GraphBuilder builder(graph.vertex_count());
    builder.reserve(edges.size());
    for (const auto& [u, v, length] : edges) builder.add_edge(u, v, length);
    shortest_path(builder.build(), source, target);
  };
  return medians(3, {{"call", call}});
}

json measure_paper(const Graph& graph, Vertex source, Vertex target) {
  Query query{Solver(graph)};
  const std::optional<Length> expected = query.shortest_path(source, target).length;
  const auto run = [&](Heap heap) {
    if (query.shortest_path(source, target, {.method = Method::paper, .heap = heap}).length !=
        expected) {
      throw InternalError("the methods disagree");
    }
  };
  return medians(
      3, {{"array", [&] { run(Heap::array); }}, {"fibonacci", [&] { run(Heap::fibonacci); }}});
}

struct Key {
  Cost distance;
  Vertex vertex;

  [[nodiscard]] Vertex item() const { return vertex; }
  bool operator<(const Key& other) const { return distance < other.distance; }
};

template <class Queue>
Cost plain_distance(const detail::OrderedGraph& graph, Vertex source, Vertex target, Queue queue) {
  detail::Array<Cost> distance(graph.vertex_count(), detail::infinite_cost);
  const auto reach = [&](Vertex vertex, Cost cost) {
    if (cost >= distance[vertex]) return;
    const bool is_new = std::exchange(distance[vertex], cost) == detail::infinite_cost;
    is_new ? queue.push({cost, vertex}) : queue.decrease({cost, vertex});
  };
  queue.reset(graph.vertex_count());
  for (reach(graph.from_input[source], detail::zero_cost); !queue.empty();) {
    const auto [cost, vertex] = queue.pop();
    if (vertex == graph.from_input[target]) return cost;
    for (const detail::Arc& arc : graph.adjacency[vertex])
      reach(arc.to, graph.arithmetic.add(cost, graph.costs[arc.edge]));
  }
  return detail::infinite_cost;
}

json measure_heaps(const Graph& input, Vertex source, Vertex target) {
  const detail::OrderedGraph graph(detail::EdgeList::of(input));
  const Cost expected = plain_distance(graph, source, target, detail::ArrayHeap<Key>());
  const auto run = [&](auto queue) {
    if (plain_distance(graph, source, target, std::move(queue)) != expected)
      throw InternalError("the heaps disagree");
  };
  return medians(5, {{"2", [&] { run(detail::ArrayHeap<Key, 2>()); }},
                     {"4", [&] { run(detail::ArrayHeap<Key, 4>()); }},
                     {"8", [&] { run(detail::ArrayHeap<Key, 8>()); }},
                     {"fibonacci", [&] { run(detail::FibonacciHeap<Key>()); }}});
}

/// A source at random, and a target at random among the vertices within ten edges of it.
std::pair<Vertex, Vertex> near_pair(const detail::OrderedGraph& graph, detail::Random& random) {
  std::vector<Vertex> ball{random.below(graph.vertex_count())};
  std::size_t head = 0;
  for (int radius = 0; radius < 10; ++radius) {
    for (const std::size_t end = ball.size(); head < end; ++head) {
      for (const detail::Arc& arc : graph.adjacency[ball[head]]) {
        if (std::find(ball.begin(), ball.end(), arc.to) == ball.end()) ball.push_back(arc.to);
      }
    }
  }
  return {graph.input_vertex[ball[0]], graph.input_vertex[ball[1 + random.below(ball.size() - 1)]]};
}

json measure_near(const Graph& graph) {
  const Solver solver(graph);
  detail::Random random(1);
  std::vector<std::pair<Vertex, Vertex>> pairs(10'000);
  for (auto& pair : pairs) pair = near_pair(detail::Index::of(solver)->parts().graph, random);
  const auto ask_all = [&] {
    Query query(solver);
    for (const auto& [source, target] : pairs) query.shortest_path(source, target);
  };
  return medians(9, {{"index", [&] { Solver{graph}; }}, {"queries", ask_all}});
}

json measure_pairs(const Graph& graph) {
  const PeerSearch lemon = lemon_search(static_cast<int>(graph.vertex_count()), plain_edges(graph));
  const detail::Stopwatch clock;
  Query query{Solver(graph)};
  json report{{"index", clock.seconds()}, {"pairs", json::array()}};
  Options options{.time_limit = 20};
  for (int s = 0, t = 0; std::cin >> s >> t >> options.shape_points;) {
    Result result;
    json row =
        medians(3, {{"lemon", [&] { lemon(s - 1, t - 1); }},
                    {"search", [&] { result = query.shortest_path(s - 1, t - 1, options); }}});
    verify(graph, s - 1, t - 1, result, options.shape_points);
    row["status"] = to_string(result.status);
    row["length"] = result.length.value_or(-1).integer();
    report["pairs"].push_back(row);
  }
  return report;
}

/// Not from getrusage, which starts at the size of the parent process.
long peak_bytes() {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    if (long kilobytes = 0; word == "VmHWM:" && status >> kilobytes) return kilobytes * 1024;
  }
  throw InternalError("the peak memory is not known");
}

/// Of the form {"column": ["value", ...]}.
std::vector<EdgeChoice> choices_in(const json& asked, const char* key) {
  std::vector<EdgeChoice> choices;
  const json given = asked.value(key, json::object());
  for (const auto& [column, values] : given.items()) choices.push_back({column, values});
  return choices;
}

/// "valves" is a file or TCV.
Rules rules_in(const json& asked, const Network& network) {
  Rules rules{.close_junctions = asked.value("close_junctions", false)};
  if (const std::string valves = asked.value("valves", ""); valves == "TCV") {
    rules.valve_edges = find_edges(network, {"valve", {valves}});
  } else if (!valves.empty()) {
    rules.valve_table = read_valve_table(valves);
  }
  rules.skipped_valves = choices_in(asked, "skip_valves");
  rules.closed_valves = choices_in(asked, "closed_valves");
  rules.link_columns = asked.value("link_columns", rules.link_columns);
  if (asked.contains("records")) {
    rules.directions = Directions::given;
    for (const std::size_t record : asked["records"])
      rules.one_way.push_back(network.edge_of_record(record));
    rules.round_trip = true;
  }
  if (asked.contains("one_way"))
    rules.directions = asked["one_way"] ? Directions::of_file : Directions::given;
  return rules;
}

/// The input is {"seconds", "shape_points", "nodes", "supplies", "pairs"} with vertices from 1, and
/// perhaps rules.
json measure_harm(Network network, Goal goal) {
  const json asked = json::parse(std::cin);
  if (const std::string nodes = asked["nodes"]; !nodes.empty()) {
    Scenario scenario{.nodes = read_vertex_table(nodes),
                      .closed_where = choices_in(asked, "closed")};
    scenario.link_columns = asked.value("link_columns", scenario.link_columns);
    if (asked.contains("tanks"))
      scenario.supply_tables = {read_vertex_table(asked["tanks"].get<std::string>())};
    network = with_scenario(network, scenario);
  }
  network = with_rules(network, rules_in(asked, network));
  Question question = network.question().with_goal(goal).with_shape_points(asked["shape_points"]);
  if (!asked["supplies"].is_null()) {
    std::vector<Vertex> supplies = asked["supplies"];
    for (Vertex& supply : supplies) --supply;
    question = question.with_supplies(supplies);
  }
  const PeerSearch lemon =
      lemon_search(static_cast<int>(network.graph().vertex_count()), plain_edges(network.graph()));
  const detail::Stopwatch clock;
  Query query{Solver(question)};
  json report{{"index", clock.seconds()}, {"pairs", json::array()}};
  Options options{.time_limit = asked["seconds"].get<double>()};
  for (const Method method : all_methods) {
    if (to_string(method) == asked.value("method", "auto")) options.method = method;
  }
  for (const auto& [s, t] : asked["pairs"].get<std::vector<std::pair<int, int>>>()) {
    Solution solution;
    json row = medians(
        1,
        {{"lemon", [&, from = s, to = t] { lemon(from - 1, to - 1); }},
         {"search", [&, from = s, to = t] { solution = query.solve(from - 1, to - 1, options); }}});
    verify(question, s - 1, t - 1, solution);
    row["proven"] = solution.stopped_by == Limit::none;
    row["method"] = to_string(solution.method);
    row["missing_harm"] = solution.missing_harm.real();
    row["most_harm"] = solution.routes.empty() ? 0 : solution.routes[0].harm.real();
    row["length"] = solution.length.value_or(-1).real();
    row["harm"] = solution.harm.value_or(-1).real();
    row["harm_bound"] = solution.harm_bound.real();
    report["pairs"].push_back(row);
  }
  report["peak_bytes"] = peak_bytes();
  return report;
}

json measure(const std::string& what, const std::string& path) {
  if (what == "read")
    return medians(3, {{"read", [&] { read(path, {.attributes = std::vector<std::string>()}); }}});
  const Network network = read(path);
  if (what == "least") return measure_harm(network, Goal::least_harm);
  if (what == "tradeoff") return measure_harm(network, Goal::tradeoff);
  if (what == "pairs") return measure_pairs(network.graph());
  if (what == "near") return measure_near(network.graph());
  if (!network.origin().pair) throw InputError(path + " names no pair");
  const auto [source, target] = *network.origin().pair;
  if (what == "search") return measure_search(network.graph(), source, target);
  if (what == "call") return measure_call(network.graph(), source, target);
  if (what == "paper") return measure_paper(network.graph(), source, target);
  if (what == "heaps") return measure_heaps(network.graph(), source, target);
  throw InputError("there is no measurement " + what);
}

}  // namespace
}  // namespace nonsep::bench

int main(int count, char** words) try {
  if (count != 3) throw nonsep::InputError("usage: nonsep_measure WHAT FILE");
  std::cout << nonsep::bench::measure(words[1], words[2]) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
