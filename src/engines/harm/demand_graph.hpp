#pragma once

#include <cstdint>
#include <span>

#include "engines/front.hpp"
#include "graph/edge_list.hpp"
#include "question/demands.hpp"

namespace nonsep::detail {

struct TolledArc {
  Vertex to;
  EdgeId edge;
  Cost length;  ///< `infinite_cost` if the edge connects, but no route may use it
  /// The demand that lies along the edge. A route that takes the edge cuts it off.
  Units toll;

  [[nodiscard]] bool is_usable() const { return length != infinite_cost; }
};

/// A multigraph without loops, with demand on its vertices and edges.
struct DemandGraph {
  struct Range {
    std::uint32_t begin;
    std::uint32_t end;
  };

  Arithmetic arithmetic;
  Array<Range> ranges;  ///< per vertex, of `arcs`
  Array<TolledArc> arcs;
  Array<Units> demand;
  Array<std::uint8_t> is_supply;

  [[nodiscard]] Vertex vertex_count() const { return size32(ranges); }
  [[nodiscard]] std::span<const TolledArc> operator[](Vertex vertex) const {
    return {arcs.data() + ranges[vertex].begin, arcs.data() + ranges[vertex].end};
  }
  [[nodiscard]] Price after(const Price& price, const TolledArc& arc) const {
    return {price.harm + arc.toll, arithmetic.add_capped(price.length, arc.length)};
  }
};

/// A way through a DemandGraph, which may visit a vertex twice.
struct Walk {
  Vertex start = none;
  std::vector<TolledArc> steps;

  /// After so many steps.
  [[nodiscard]] Vertex at(std::size_t place) const {
    return place == 0 ? start : steps[place - 1].to;
  }
  [[nodiscard]] Walk reversed() const {
    Walk back{at(steps.size()), {steps.rbegin(), steps.rend()}};
    for (std::size_t place = 0; place < steps.size(); ++place)
      back.steps[place].to = at(steps.size() - 1 - place);
    return back;
  }
};

}  // namespace nonsep::detail
