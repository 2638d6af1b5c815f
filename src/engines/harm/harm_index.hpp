#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "engines/harm/core.hpp"
#include "graph/cycle_words.hpp"

namespace nonsep::detail {

/// The part of a query that lies between its gates. A *gate* is the last bridge on the way that
/// separates one end from every supply, so that each route cuts off all that lies behind it.
struct Trip {
  Vertex source = none;
  Vertex target = none;
  /// Next to these two, or `none`.
  std::array<EdgeId, 2> gates{none, none};
  Units certain_harm = 0;
  /// Of the component, without the certain harm.
  Units demand = 0;
  std::uint32_t supplies = 0;
};

/// What all queries with the same demand, supplies and avoided edges share.
///
/// A component without supplies gets a *centre*: no cut of one or two edges separates more than
/// half of its demand from there. The centre stands in for the piece that is kept. An *outskirt* is
/// a largest set of vertices that such cuts do separate from it.
class HarmIndex {
 public:
  /// The graph must outlive this. `demand` may differ from the question's.
  HarmIndex(const Question& question, Array<Units> demand);
  HarmIndex(const HarmIndex&) = delete;
  HarmIndex& operator=(const HarmIndex&) = delete;

  /// Demand that has no supply to begin with is 0 here.
  [[nodiscard]] const DemandGraph& network() const { return network_; }
  [[nodiscard]] const Core& core() const { return *core_; }
  [[nodiscard]] bool connects(Vertex a, Vertex b) const { return root_[a] == root_[b]; }
  /// The whole component of the vertex, with no gates.
  [[nodiscard]] Trip uncut(Vertex source, Vertex target) const;
  /// For two connected vertices.
  [[nodiscard]] Trip trip(Vertex source, Vertex target) const;
  /// The vertices with demand in each outskirt of the vertex's component.
  [[nodiscard]] std::vector<std::vector<Vertex>> outskirts(Vertex vertex) const;

 private:
  /// Of a vertex's subtree in the forest.
  struct Totals {
    Units demand = 0;
    std::uint32_t supplies = 0;
    std::uint32_t centres = 0;
  };

  HarmIndex(const Question& question, Array<Units> demand, const Adjacency& adjacency);
  [[nodiscard]] Vertex parent(Vertex vertex) const {
    return ends_[forest_.tree_edge[vertex]].opposite(vertex);
  }
  void add_up_subtrees();

  std::span<const Ends> ends_;
  DemandGraph network_;
  Forest forest_;
  Array<Vertex> root_;
  std::vector<bool> hangs_on_bridge_;  ///< per vertex, of its tree edge
  Array<Totals> totals_;
  Array<Vertex> outskirt_of_;
  std::optional<Core> core_;
};

}  // namespace nonsep::detail
