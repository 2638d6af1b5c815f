#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/geometry.hpp"
#include "question/stakes.hpp"
#include "support/buckets.hpp"

namespace nonsep::detail {

/// A closed valve is a closed part of no length, between two taps or between a tap and an end.
enum class TapKind : std::uint8_t { customer, supply, valve };

/// The taps, and where they lie. Later taps change no number of a vertex or a part.
struct Splits : Taps {
  /// These two are per tap. A share is one of the way along the file's edge, as that is drawn.
  std::vector<TapKind> kinds = {};
  std::vector<double> shares = {};
  /// Per edge of the file, its taps from its first end.
  Buckets<std::uint32_t> on_edge = {};
  /// Per edge. Only parts have one.
  Shapes shapes = {};

  /// Fills `on_edge` by following the parts.
  void index(const EdgeList& graph);

  [[nodiscard]] bool is(Vertex vertex, TapKind kind) const {
    return is_tap(vertex) && kinds[vertex - first] == kind;
  }
  [[nodiscard]] std::size_t count(TapKind kind) const { return std::ranges::count(kinds, kind); }
  [[nodiscard]] std::span<const std::uint32_t> taps_on(EdgeId edge) const {
    return empty() || edge >= first_part ? std::span<const std::uint32_t>() : on_edge[edge];
  }
  /// Of edges that are whole, each from its first end.
  [[nodiscard]] std::vector<EdgeId> parts_of(EdgeId edge) const { return parts_of({&edge, 1}); }
  [[nodiscard]] std::vector<EdgeId> parts_of(std::span<const EdgeId> edges) const;

  /// From a spot on a part to the same on the file's edge, and back. At a tap that is the part
  /// before it.
  [[nodiscard]] Spot on_whole(const Spot& spot) const;
  [[nodiscard]] Spot on_part(const Spot& spot) const;

 private:
  /// Per edge: the share at which it ends.
  std::vector<double> ends_at_ = {};
};

}  // namespace nonsep::detail
