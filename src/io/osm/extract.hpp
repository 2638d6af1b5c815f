// OpenStreetMap's nodes and ways, apart from how a file stores them.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "io/osm/access.hpp"
#include "io/text.hpp"

namespace nonsep::detail {

struct OsmExtract {
  struct Node {
    std::int64_t id;
    /// In ten millionths of a degree.
    std::int32_t x;
    std::int32_t y;
  };
  struct Way {
    std::int64_t id;
    std::vector<std::int64_t> nodes;
    OsmTags tags;
  };

  /// A deque, since a vector that grows is briefly there twice.
  std::deque<Node> nodes;
  /// Those that the traffic takes, and the nodes that stop it.
  std::vector<Way> ways;
  std::vector<std::int64_t> barriers;
  /// What the server says about its answer, as that a query ran out of time.
  std::string remark;
  bool has_history = false;
};

// Each throws InputError if the file is damaged, or this build lacks the library for it.
OsmExtract load_pbf(const InputFile& file, const Access& access);
OsmExtract load_osm_xml(const Text& text, const Access& access);
OsmExtract load_overpass_json(const Text& text, const Access& access);

}  // namespace nonsep::detail
