#include "nonsep/graph.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <ostream>
#include <utility>

#include "graph/edge_list.hpp"
#include "nonsep/errors.hpp"

namespace nonsep {
namespace {

void require_size(std::size_t count, const char* what) {
  if (count <= max_graph_size) return;
  throw InputError("a graph can have at most " + std::to_string(max_graph_size) + " " + what +
                   ", not " + std::to_string(count));
}

std::string shortest_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

[[noreturn]] void refuse_edge(EdgeId id, Message message) {
  message.record = id;
  throw InputError(std::move(message));
}

Graph build(std::size_t vertex_count, const std::vector<Edge>& edges) {
  GraphBuilder builder(vertex_count);
  builder.reserve(edges.size());
  // Integers that come before the first double must not overflow as integers.
  const bool integers = std::all_of(edges.begin(), edges.end(),
                                    [](const Edge& edge) { return edge.length.is_integer(); });
  for (const auto& [u, v, length] : edges)
    builder.add_edge(u, v, integers ? length : length.real());
  return builder.build();
}

}  // namespace

void Length::refuse_integer() const {
  throw InputError("the length " + shortest_text(real()) + " is a double; use real()");
}

std::string to_string(Length length) {
  return length.is_integer() ? std::to_string(length.integer()) : shortest_text(length.real());
}

std::ostream& operator<<(std::ostream& out, Length length) {
  return out << to_string(length);
}

Graph::Graph(std::size_t vertex_count, const std::vector<Edge>& edges)
    : Graph(build(vertex_count, edges)) {}

Graph::Graph(std::shared_ptr<const detail::EdgeList> edges) : edges_(std::move(edges)) {}

std::size_t Graph::vertex_count() const {
  return edges_->vertex_count;
}

std::size_t Graph::edge_count() const {
  return edges_->ends.size();
}

bool Graph::has_integer_lengths() const {
  return edges_->arithmetic.integers();
}

Edge Graph::edge(EdgeId id) const {
  if (id >= edge_count()) {
    throw InputError("edge " + std::to_string(id) + " is not one of the " +
                     std::to_string(edge_count()) + " edges, which are numbered from 0");
  }
  const auto [u, v] = edges_->ends[id];
  return {u, v, edges_->arithmetic.length(edges_->costs[id])};
}

struct GraphBuilder::State {
  detail::EdgeList edges;
  detail::CostColumn costs;
};

GraphBuilder::GraphBuilder(std::size_t vertex_count) : state_(std::make_unique<State>()) {
  require_size(vertex_count, "vertices");
  state_->edges.vertex_count = static_cast<Vertex>(vertex_count);
}

GraphBuilder::GraphBuilder(GraphBuilder&&) noexcept = default;
GraphBuilder& GraphBuilder::operator=(GraphBuilder&&) noexcept = default;
GraphBuilder::~GraphBuilder() = default;

void GraphBuilder::reserve(std::size_t edge_count) {
  require_size(edge_count, "edges");
  state_->edges.ends.reserve(edge_count);
  state_->costs.reserve(edge_count);
}

EdgeId GraphBuilder::add_edge(Vertex u, Vertex v, Length length) {
  detail::EdgeList& edges = state_->edges;
  const EdgeId id = detail::size32(edges.ends);
  require_size(std::size_t{id} + 1, "edges");
  if (const Vertex highest = std::max(u, v); highest >= edges.vertex_count) {
    refuse_edge(id, edges.describe_stranger(highest, "end point"));
  }
  if (const detail::LengthFault fault = state_->costs.append(length);
      fault != detail::LengthFault::sound) {
    refuse_edge(id, detail::describe(fault, to_string(length), to_string(length)));
  }
  edges.ends.push_back({u, v});
  return id;
}

Graph GraphBuilder::build() {
  State built = std::exchange(*state_, State{});
  state_->edges.vertex_count = built.edges.vertex_count;
  built.edges.arithmetic = built.costs.arithmetic();
  built.edges.costs = built.costs.take();
  return std::move(built.edges).into_graph();
}

}  // namespace nonsep
