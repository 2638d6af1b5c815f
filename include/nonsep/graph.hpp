/// \file
/// Undirected multigraphs with non-negative lengths.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

namespace nonsep {

namespace detail {
struct EdgeList;
}

/// Vertices are numbered from 0.
using Vertex = std::uint32_t;
/// Edges are numbered from 0, in the order in which they were given.
using EdgeId = std::uint32_t;

/// The most vertices, and the most edges, that a graph may have.
inline constexpr std::size_t max_graph_size = 500'000'000;

/// An exact 64-bit integer or a double. Either converts to a Length implicitly.
class Length {
 public:
  constexpr Length() = default;
  template <std::integral Integer>
  constexpr Length(Integer value) : bits_(static_cast<std::int64_t>(value)) {}
  constexpr Length(double value) : bits_(std::bit_cast<std::int64_t>(value)), is_integer_(false) {}

  [[nodiscard]] constexpr bool is_integer() const { return is_integer_; }
  /// The exact value. Throws InputError unless is_integer().
  [[nodiscard]] std::int64_t integer() const {
    if (!is_integer_) refuse_integer();
    return bits_;
  }
  /// The value as a double, rounded if it is an integer above 2^53.
  [[nodiscard]] constexpr double real() const {
    return is_integer_ ? static_cast<double>(bits_) : std::bit_cast<double>(bits_);
  }

  friend constexpr std::partial_ordering operator<=>(Length a, Length b) {
    if (a.is_integer_ && b.is_integer_) return a.bits_ <=> b.bits_;
    return a.real() <=> b.real();
  }
  friend constexpr bool operator==(Length a, Length b) { return std::is_eq(a <=> b); }

 private:
  [[noreturn]] void refuse_integer() const;

  std::int64_t bits_ = 0;  // one word for both kinds, so that a Length is passed in registers
  bool is_integer_ = true;
};

/// The shortest text that reads back as the same number.
std::string to_string(Length length);
std::ostream& operator<<(std::ostream& out, Length length);

struct Edge {
  Vertex u = 0;
  Vertex v = 0;
  Length length = 1;
};

/// An immutable graph. Copies are cheap and share their data, also between threads.
///
/// Parallel edges are distinct. Loops keep their edge number and are otherwise ignored. If every
/// length is an integer then all sums are exact; one double makes them all doubles.
class Graph {
 public:
  /// Throws InputError for an end point that is no vertex, a negative or non-finite length, or
  /// lengths whose total overflows.
  Graph(std::size_t vertex_count, const std::vector<Edge>& edges);

  [[nodiscard]] std::size_t vertex_count() const;
  [[nodiscard]] std::size_t edge_count() const;
  [[nodiscard]] bool has_integer_lengths() const;
  /// Throws InputError if there is no such edge.
  [[nodiscard]] Edge edge(EdgeId id) const;

 private:
  friend struct detail::EdgeList;
  explicit Graph(std::shared_ptr<const detail::EdgeList> edges);

  std::shared_ptr<const detail::EdgeList> edges_;
};

/// Builds a Graph edge by edge, in less memory than a vector of Edge.
class GraphBuilder {
 public:
  explicit GraphBuilder(std::size_t vertex_count);
  GraphBuilder(GraphBuilder&& other) noexcept;
  GraphBuilder& operator=(GraphBuilder&& other) noexcept;
  ~GraphBuilder();

  void reserve(std::size_t edge_count);
  /// Returns the new edge's number. Throws InputError for what Graph's constructor refuses.
  EdgeId add_edge(Vertex u, Vertex v, Length length = 1);
  /// Hands over the graph, and leaves the builder with the same vertices and no edges.
  [[nodiscard]] Graph build();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace nonsep
