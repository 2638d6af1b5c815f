#pragma once

#include <vector>

#include "engines/outage/abridgement.hpp"
#include "engines/outage/block_tree.hpp"
#include "engines/outage/zones.hpp"
#include "graph/digraph.hpp"
#include "question/stakes.hpp"
#include "question/supply.hpp"

namespace nonsep::detail {

/// What the outage method computes once for a question, all of it on the abridged graph. The
/// question must outlive it.
struct OutageIndex {
  /// It serves these ends, and any that are no bends.
  explicit OutageIndex(const Question& whole, std::span<const Vertex> ends = {})
      : abridgement(whole, ends),
        question(abridgement.question()),
        cells(question),
        zones(cells),
        road_blocks(cells.roads),
        passage_blocks(cells.passages),
        arcs(service_arcs(question)),
        supplies(question.supplies()),
        demand(served_demand(question)),
        needs_way_back(question.round_trips() && !question.one_way().empty()),
        has_rules(has_outage_rules(whole)),
        component(components_of(question)) {}

  Abridgement abridgement;
  const Question& question;
  Cells cells;
  Zones zones;
  BlockTree road_blocks;
  BlockTree passage_blocks;
  Digraph arcs;
  const std::vector<Vertex>& supplies;
  /// Of those that are served to begin with.
  Array<Units> demand;
  bool needs_way_back;
  /// Without any, a tie between pieces goes to the first along the route.
  bool has_rules;
  /// Per vertex, one vertex of its component.
  std::vector<Vertex> component;
};

}  // namespace nonsep::detail
