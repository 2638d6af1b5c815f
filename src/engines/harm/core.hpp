#pragma once

#include <array>
#include <span>
#include <vector>

#include "engines/harm/demand_graph.hpp"
#include "engines/harm/potential.hpp"

namespace nonsep::detail {

/// The network with its pockets contracted.
///
/// Think of the *anchors* as one vertex. The *core* is what no cut of one or two edges separates
/// from it, and each component of the rest is a *pocket*. A route between anchors that enters a
/// pocket must leave by its other edge, and so cuts all of it off. The pocket thus acts as one edge
/// with a toll or, if no route can pass through, as demand of the vertex that it hangs on.
class Core {
 public:
  /// Each component needs an anchor, and each supply must be one. The network must outlive this.
  Core(const DemandGraph& network, std::span<const Ends> ends, std::span<const Vertex> anchors);

  /// Makes two more vertices anchors, by opening only the pockets that they lie in. What lies
  /// behind the `gates`, which are bridges or `none`, is left out. This undoes the previous call.
  void open(Vertex source, Vertex target, std::array<EdgeId, 2> gates);

  [[nodiscard]] const DemandGraph& graph() const { return graph_; }
  /// For a vertex of the network; `none` inside a pocket.
  [[nodiscard]] Vertex from_network(Vertex vertex) const { return from_network_[vertex]; }
  [[nodiscard]] Vertex to_network(Vertex vertex) const { return to_network_[vertex]; }
  /// The network's edges that an edge stands for, from either end. For a pocket that no route can
  /// pass, its two outer edges.
  [[nodiscard]] std::span<const EdgeId> trail(EdgeId edge) const {
    return {trails_.data() + links_[edge].trail.begin, trails_.data() + links_[edge].trail.end};
  }
  /// Appends the network's edges along the walk.
  void expand(const Walk& walk, std::vector<EdgeId>& edges) const;

 private:
  struct Link {
    Ends ends;
    DemandGraph::Range trail;  ///< from `ends.u`
    Price price;
  };
  struct Pocket {
    Units demand;
    Vertex holder;  ///< the core's vertex that carries the demand, if no link does
    EdgeId link;
  };
  struct Saved {
    Vertex vertex;
    DemandGraph::Range range;
    Units demand;
  };
  /// Of the arrays, before open().
  struct Sizes {
    std::size_t vertices = 0;
    std::size_t arcs = 0;
    std::size_t links = 0;
    std::size_t trails = 0;
    std::size_t pockets = 0;
  };

  [[nodiscard]] bool is_gate(EdgeId edge) const { return edge == gates_[0] || edge == gates_[1]; }
  void contract(std::span<const Vertex> region, std::span<const Vertex> anchors);
  [[nodiscard]] std::vector<Vertex> find_core(std::span<const Vertex> region,
                                              std::span<const Vertex> anchors);
  void contract_pocket(Vertex first);
  void add_link(Ends ends, Price price, std::size_t trail_begin);
  void add_arcs(std::size_t first_link);
  void save(Vertex vertex);
  void remove_link(EdgeId link);
  void dissolve(std::uint32_t pocket);
  void collect(Vertex first, std::vector<Vertex>& region);
  void restore();

  const DemandGraph& network_;
  std::span<const Ends> ends_;
  DemandGraph graph_;
  Array<Vertex> from_network_;
  Array<Vertex> to_network_;
  Array<std::uint32_t> pocket_of_;  ///< per vertex of the network
  Array<Link> links_;
  Array<EdgeId> trails_;
  Array<Pocket> pockets_;

  Sizes closed_;
  std::array<EdgeId, 2> gates_{none, none};
  std::vector<Saved> saved_;
  std::vector<std::pair<Vertex, std::uint32_t>> saved_pockets_;
  std::vector<std::uint32_t> dissolved_;

  /// Working memory, which a copy starts without.
  struct Scratch {
    Scratch() = default;
    Scratch(const Scratch& /*other*/) {}
    Scratch& operator=(const Scratch&) = delete;

    Potential<false> paths;
    Array<Vertex> local;
    std::vector<Vertex> members;
  } scratch_;
};

}  // namespace nonsep::detail
