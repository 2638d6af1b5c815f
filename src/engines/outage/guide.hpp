#pragma once

#include "engines/outage/outage_pair.hpp"
#include "engines/outage/tolls.hpp"

namespace nonsep::detail {

/// The least that the rest of a walk to one end of the pair can cost.
struct Guide {
  /// Tolls beyond `most_toll` are only bounded, and so are lengths unless it is `by_length`.
  Guide(const OutagePair& pair, const Tolls& tolls, Vertex to, Units most_toll, bool by_length)
      : target(to),
        length(pair.lengths_to(to, by_length)),
        toll(pair.index.cells.passages, unlimited_harm) {
    const std::uint32_t first_cell = pair.index.cells.node_of(0);
    const auto extend = [&](Units so_far, std::uint32_t from, const Arc& arc) {
      if (arc.to < first_cell && !pair.is_on_the_way(arc.to)) return unlimited_harm;
      return so_far + (from < first_cell ? 0 : tolls.toll[from - first_cell]);
    };
    toll.start_at(target);
    toll.grow(extend, [&](Units so_far) { return so_far > most_toll; });
  }

  Vertex target;
  /// Per vertex.
  Distances<Cost> length;
  /// Per node of Cells::passages, without a cell's own toll.
  Distances<Units> toll;
};

}  // namespace nonsep::detail
