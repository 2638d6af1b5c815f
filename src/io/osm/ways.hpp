// OpenStreetMap's ways, apart from how a file stores them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "io/input_file.hpp"
#include "nonsep/network.hpp"

namespace nonsep::detail {

using OsmTags = std::vector<std::pair<std::string, std::string>>;
using WayFilter = std::function<bool(const OsmTags&)>;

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

  std::vector<Node> nodes;
  std::vector<Way> ways;
};

/// For ReadOptions::ways. Throws InputError if that is no choice of ways.
WayFilter make_way_filter(const std::string& choice);

/// Through libosmium. Throws InputError if the file is damaged, or this build lacks that library.
OsmExtract load_osm(const InputFile& file, bool is_pbf, const WayFilter& is_wanted);

}  // namespace nonsep::detail
