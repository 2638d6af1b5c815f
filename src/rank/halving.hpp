// The most valuable strongly connected piece that is left after each of many outages.
//
// The outages are halved again and again. Within a range of them, a node that all shut is gone, and
// one that none shuts is *sound*. Sound nodes that share their fate are merged, so a range of k
// outages is left with about k nodes, and a single outage with its answer. docs/ranking.md has the
// argument.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "rank/effort.hpp"
#include "rank/share.hpp"
#include "support/buckets.hpp"

namespace nonsep::detail {

/// A segment or a junction: something that an outage shuts as a whole.
using Part = std::uint32_t;

struct Worth {
  Share share = {};
  /// Its lowest vertex with demand, which wins a tie as in the checker.
  Vertex lowest = none;
  /// The node that stands for all supplies outweighs any demand.
  bool has_source = false;
};

struct ServiceGraph {
  struct Node {
    Worth worth;
    /// It is gone if either is shut.
    std::array<Part, 2> parts{none, none};
    /// Merged from a one-way chain, and so a piece only if it lies on a cycle.
    bool is_chain = false;

    [[nodiscard]] bool is_sound() const { return parts[0] == none && parts[1] == none; }
  };

  std::vector<Node> nodes;
  std::vector<Ends> two_way;
  std::vector<Ends> one_way;
  /// If not, every node counts as having a way back to the source.
  bool needs_way_back = true;
  /// The best piece among the nodes that have been merged or dropped.
  Worth best;
};

class Halver {
 public:
  using Outages = std::span<const std::uint32_t>;

  /// `shut[outage]` lists distinct parts below `part_count`.
  Halver(const Buckets<Part>& shut, Part part_count) : shut_(shut), shutters_(part_count) {}

  /// Sets `kept[outage]` for these. It is quickest if those that share a part follow each other.
  void find_kept(const std::shared_ptr<const ServiceGraph>& whole, Outages all,
                 std::span<Share> kept, Effort& effort);

 private:
  ServiceGraph narrowed(const ServiceGraph& wider, Outages range);

  const Buckets<Part>& shut_;
  /// Per part, how many outages of the range shut it. All are 0 between two ranges.
  std::vector<std::uint32_t> shutters_;
  std::vector<ServiceGraph::Node> nodes_;
  std::vector<char> is_gone_;
};

}  // namespace nonsep::detail
