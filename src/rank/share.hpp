#pragma once

#include "question/demands.hpp"

namespace nonsep::detail {

/// Some vertices with demand.
struct Share {
  Units demand = 0;
  std::uint32_t count = 0;

  static Share of_vertex(Units demand) { return {demand, demand > 0 ? 1U : 0U}; }
  Share& operator+=(const Share& more) {
    demand += more.demand;
    count += more.count;
    return *this;
  }
  friend Share operator-(const Share& all, const Share& some) {
    return {all.demand - some.demand, all.count - some.count};
  }
};

}  // namespace nonsep::detail
