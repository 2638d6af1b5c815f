#pragma once

#include <vector>

#include "graph/ordered_graph.hpp"
#include "nonsep/solver.hpp"

namespace nonsep::detail {

/// What is known so far about the way across some blocks.
struct Findings {
  Status status = Status::unknown;
  std::vector<EdgeId> path;  ///< safe, if the status is `feasible` or `optimal`
  Cost length = infinite_cost;
  Cost lower_bound = zero_cost;
  Reason reason;  ///< in the input's edge numbers

  [[nodiscard]] bool has_path() const { return length != infinite_cost; }
  [[nodiscard]] bool settled() const { return status == Status::optimal || status == Status::none; }

  /// Forgets everything, but keeps the path's storage.
  void clear() {
    path.clear();
    *this = {Status::unknown, std::move(path), infinite_cost, zero_cost, {}};
  }

  /// Keeps a safe path if it is the best so far.
  void offer(const OrderedGraph& graph, std::vector<EdgeId> safe_path) {
    const Cost cost = graph.cost_of(safe_path);
    if (cost >= length) return;
    path = std::move(safe_path);
    length = cost;
    status = Status::feasible;
    raise_bound(lower_bound);
  }

  void raise_bound(Cost bound) {
    lower_bound = std::max(lower_bound, bound);
    if (has_path() && lower_bound >= length) conclude();
  }

  /// Records that nothing beats the path in hand or, without one, that there is none.
  void conclude() {
    if (has_path()) {
      status = Status::optimal;
      lower_bound = length;
    } else {
      status = Status::none;
      if (reason.kind == Reason::Kind::none) reason.kind = Reason::Kind::exhausted;
    }
  }
};

}  // namespace nonsep::detail
