// The whole-process peer: reads a counted list, and prints the plain shortest path's length.
// With a second argument it only reads.
#include <lemon/dijkstra.h>
#include <lemon/smart_graph.h>

#include <cstdint>
#include <fstream>
#include <iostream>

int main(int count, char** words) {
  using lemon::SmartGraph;
  if (count < 2) return 2;
  std::ifstream file(words[1]);
  int vertex_count = 0;
  int edge_count = 0;
  file >> vertex_count >> edge_count;

  SmartGraph graph;
  graph.reserveNode(vertex_count);
  graph.reserveEdge(edge_count);
  SmartGraph::EdgeMap<std::int64_t> lengths(graph);
  for (int i = 0; i < vertex_count; ++i) graph.addNode();
  const auto read_vertex = [&] {
    int number = 1;
    file >> number;
    return SmartGraph::nodeFromId(number - 1);
  };
  for (int i = 0; i < edge_count; ++i) {
    const SmartGraph::Node u = read_vertex();
    file >> lengths[graph.addEdge(u, read_vertex())];
  }
  const SmartGraph::Node source = read_vertex();
  const SmartGraph::Node target = read_vertex();
  if (!file) return 2;
  if (count > 2) return 0;

  lemon::Dijkstra<SmartGraph, SmartGraph::EdgeMap<std::int64_t>> search(graph, lengths);
  std::cout << (search.run(source, target) ? search.dist(target) : -1) << '\n';
}
