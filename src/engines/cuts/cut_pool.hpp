#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "engines/cuts/cut_filter.hpp"
#include "engines/cuts/cut_finder.hpp"
#include "engines/limit_monitor.hpp"
#include "support/stamped_array.hpp"

namespace nonsep::detail {

/// The first edges of one or more pooled cuts, in the order in which some walk took them.
using Prefix = std::uint32_t;

/// What the label search has learnt: cuts, as a tree of their prefixes, and at each vertex the
/// prefixes that are worth remembering there.
class CutPool {
 public:
  /// Taking an edge turns the prefix `from`, or the empty one if that is `none`, into `to`.
  struct Step {
    Prefix from;
    Prefix to;
  };

  void reset(const OrderedGraph& graph);

  /// Learns enough to forbid the inspected walk. Returns false if a limit was reached first.
  bool learn(std::span<const EdgeId> walk, const Inspection& inspection, const CutFilter& filter,
             LimitMonitor& monitor);

  /// In the order in which they were learnt.
  [[nodiscard]] const std::vector<std::vector<EdgeId>>& cuts() const { return cuts_; }
  [[nodiscard]] bool is_whole_cut(Prefix prefix) const { return prefixes_[prefix].is_whole_cut; }
  [[nodiscard]] EdgeId last_edge(Prefix prefix) const { return prefixes_[prefix].edge; }

  /// Sorted.
  [[nodiscard]] std::span<const Prefix> remembered_at(Vertex vertex) const {
    if (!nodes_.touched(vertex)) return {};
    return remembered_[nodes_.at(vertex).list];
  }
  /// Sorted by `to`.
  [[nodiscard]] std::span<const Step> steps_along(EdgeId edge) const {
    const auto found = steps_.find(edge);
    return found == steps_.end() ? std::span<const Step>() : found->second;
  }
  /// Since the last reset, in the units of LabelSearch::work().
  [[nodiscard]] std::size_t work() const { return work_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  struct Facts {
    EdgeId edge;
    bool is_whole_cut;
    std::uint8_t times_shed;
  };
  struct Node {
    std::uint32_t list = none;
    std::uint32_t stamp = 0;
  };
  struct Mark {
    std::uint32_t stamp = 0;
  };

  Prefix extend(Prefix prefix, EdgeId edge);
  bool remember(std::span<const Vertex> vertices, Prefix prefix);
  std::vector<Vertex> surroundings(std::span<const Vertex> stretch, std::size_t hops,
                                   const CutFilter& filter);

  const OrderedGraph* graph_ = nullptr;
  std::vector<std::vector<EdgeId>> cuts_;
  std::vector<Facts> prefixes_;
  std::unordered_map<EdgeId, std::vector<Step>> steps_;
  StampedArray<Node> nodes_;
  std::vector<std::vector<Prefix>> remembered_;
  StampedArray<Mark> marks_;
  std::size_t bytes_ = 0;
  std::size_t work_ = 0;
};

}  // namespace nonsep::detail
