#pragma once

#include "io/osm/extract.hpp"

namespace nonsep::detail {

/// The nodes that a turn restriction is about: the last of its first way, those that it passes, and
/// the first of its last way.
struct NodeTurn {
  std::vector<std::int64_t> nodes;
  bool is_only;
};

/// Those of the restrictions whose ways are all there, and meet.
std::vector<NodeTurn> find_turns(const OsmExtract& extract);

}  // namespace nonsep::detail
