#pragma once

#include <cstdint>
#include <string_view>

#include "graph/cost.hpp"
#include "nonsep/graph.hpp"
#include "nonsep/message.hpp"
#include "support/array.hpp"

namespace nonsep::detail {

struct Ends {
  Vertex u;
  Vertex v;

  [[nodiscard]] Vertex opposite(Vertex end) const { return u ^ v ^ end; }
};

enum class LengthFault : std::uint8_t { sound, not_finite, negative, integer_total, double_total };

/// `shown` is the value as the message is to show it.
Message describe(LengthFault fault, std::string value, const std::string& shown);

/// Collects lengths, as integers until the first double arrives.
class CostColumn {
 public:
  void reserve(std::size_t count) { costs_.reserve(count); }

  /// Appends the length, or says what is wrong with it.
  [[nodiscard]] LengthFault append(Length length) {
    if (length.is_integer() && arithmetic_.integers()) {
      const auto value = static_cast<std::uint64_t>(length.integer());
      if (value < room_) {
        room_ -= value;
        costs_.push_back(Cost{value});
        return LengthFault::sound;
      }
    }
    return append_unusual(length);
  }

  [[nodiscard]] Arithmetic arithmetic() const { return arithmetic_; }
  [[nodiscard]] std::size_t size() const { return costs_.size(); }
  [[nodiscard]] Array<Cost> take() { return std::move(costs_); }

 private:
  LengthFault append_unusual(Length length);

  Array<Cost> costs_;
  Arithmetic arithmetic_;
  std::uint64_t room_ = static_cast<std::uint64_t>(infinite_cost);
  double real_total_ = 0;
};

/// What a Graph holds. End points are in range, and the costs have a finite total.
struct EdgeList {
  Vertex vertex_count = 0;
  Array<Ends> ends;
  Array<Cost> costs;
  Arithmetic arithmetic;

  static const EdgeList& of(const Graph& graph) { return *graph.edges_; }
  [[nodiscard]] Graph into_graph() &&;

  /// The complaint about a number that is no vertex. `role` names it.
  [[nodiscard]] Message describe_stranger(Vertex vertex, std::string_view role) const;
  /// Throws it as an InputError, unless `vertex` is one.
  void require_vertex(Vertex vertex, std::string_view role) const;
};

}  // namespace nonsep::detail
