#pragma once

#include <vector>

#include "engines/outage/tolls.hpp"
#include "support/random.hpp"

namespace nonsep::detail {

/// Ways of service that a route is to leave open. All cheap routes may cut off the same large
/// piece, and rounds that keep off a way to it find the good ones that go round.
class Reservation {
 public:
  Reservation(const OutageIndex& index, const Tolls& tolls) : index_(index), tolls_(tolls) {}

  void clear() { is_reserved_.assign(index_.cells.count, 0); }
  /// Adds a way to a cell that the route cuts off, drawn by demand. Returns false if it finds none
  /// that leaves room for a route.
  bool extend(const Trail& route);
  /// Reserves all but what the route loses anyway, and the surroundings of one of its steps.
  void surround(const Trail& route);
  /// Per cell.
  [[nodiscard]] const std::vector<char>& cells() const { return is_reserved_; }
  [[nodiscard]] std::size_t work() const { return work_; }

 private:
  [[nodiscard]] Cell draw_lost_cell(const Aftermath& aftermath);
  /// The cells of the cheapest way, where a cell costs `price(cell)`. Empty if there is none.
  template <class Prices>
  std::vector<Cell> cheapest(const Adjacency& graph, std::uint32_t first_cell, std::uint32_t from,
                             std::span<const std::uint32_t> to, const Prices& price);

  const OutageIndex& index_;
  const Tolls& tolls_;
  std::vector<char> is_reserved_;
  Random random_{1};
  std::size_t work_ = 0;
};

}  // namespace nonsep::detail
