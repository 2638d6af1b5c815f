// The rule that turns records into undirected edges.
#pragma once

#include <cstddef>
#include <vector>

#include "graph/edge_list.hpp"
#include "network/network_data.hpp"
#include "nonsep/message.hpp"

namespace nonsep::detail {

struct PairingRules {
  /// Per record: whether it is an arc, which pairs up with an opposite one.
  std::vector<bool> directed;
  /// Whether all records between two vertices give way to the shortest.
  bool merge = false;
  /// If set, records that agree in this, their ends, their direction and their length are one.
  const Attribute* way = nullptr;
  /// Whether that holds for undirected records u-v and v-u as well.
  bool ways_may_turn = true;
  /// Per record, or empty: only arcs of one group pair up.
  std::vector<std::uint32_t> groups = {};
};

struct Pairing {
  std::size_t pairs = 0;          ///< of u->v and v->u that became one edge
  std::size_t unequal_pairs = 0;  ///< those among them with different lengths
  std::size_t lone_arcs = 0;      ///< directed records without a partner, loops aside
  std::size_t repeats = 0;        ///< edges beyond the first between two vertices, before merging
  std::size_t same_ways = 0;      ///< records that were a second copy of a way
  /// Per record: the one that stands for it, which may be itself.
  Array<EdgeId> survivor;

  /// What a user should be told.
  [[nodiscard]] std::vector<Message> notes(const PairingRules& rules) const;
};

/// Each arc u->v pairs up with one v->u, the shortest with the shortest, and the shorter of the two
/// remains: to count both would assume a redundancy that may not be there. Repeats stay as parallel
/// edges, unless the rules say otherwise.
Pairing pair_records(const EdgeList& records, const PairingRules& rules);

/// Removes the records that have given way to another.
RecordMap keep_survivors(EdgeList& records, Array<EdgeId> survivor);

}  // namespace nonsep::detail
