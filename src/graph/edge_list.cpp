#include "graph/edge_list.hpp"

#include <cmath>
#include <limits>
#include <memory>
#include <string>

#include "nonsep/errors.hpp"

namespace nonsep::detail {

Message describe(LengthFault fault, std::string value, const std::string& shown) {
  const auto message = [&](const char* problem, const char* remedy) {
    return Message{"the length " + shown + " " + problem, remedy, std::move(value)};
  };
  if (fault == LengthFault::not_finite)
    return message("is not finite", "lengths must be finite numbers");
  if (fault == LengthFault::negative) return message("is negative", "lengths must be 0 or more");
  return message(fault == LengthFault::integer_total
                     ? "makes the total of all lengths overflow 64 bits"
                     : "makes the total of all lengths overflow a double",
                 "use a larger unit");
}

LengthFault CostColumn::append_unusual(Length length) {
  const double value = length.real();
  if (!std::isfinite(value)) return LengthFault::not_finite;
  if (value < 0) return LengthFault::negative;
  if (arithmetic_.integers() && length.is_integer()) return LengthFault::integer_total;
  // The margin covers the earlier integers, and searches that add two path lengths.
  if (real_total_ + value > std::numeric_limits<double>::max() / 4)
    return LengthFault::double_total;
  if (arithmetic_.integers()) {
    const Arithmetic doubles(false);
    for (Cost& cost : costs_) cost = doubles.cost(arithmetic_.length(cost));
    arithmetic_ = doubles;
  }
  real_total_ += value;
  costs_.push_back(arithmetic_.cost(length));
  return LengthFault::sound;
}

Graph EdgeList::into_graph() && {
  return Graph(std::make_shared<const EdgeList>(std::move(*this)));
}

Message EdgeList::describe_stranger(Vertex vertex, std::string_view role) const {
  return {.problem = std::string(role) + " " + std::to_string(vertex) + " is not one of the " +
                     std::to_string(vertex_count) + " vertices, which are numbered from 0",
          .value = std::to_string(vertex)};
}

void EdgeList::require_vertex(Vertex vertex, std::string_view role) const {
  if (vertex >= vertex_count) throw InputError(describe_stranger(vertex, role));
}

}  // namespace nonsep::detail
