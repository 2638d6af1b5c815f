// OpenStreetMap's nodes and ways, apart from how a file stores them.
#pragma once

#include <cstdint>
#include <deque>
#include <unordered_map>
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
  struct Member {
    bool is_way;
    std::int64_t id;
    std::string role;
  };
  struct Restriction {
    bool is_only;
    std::vector<Member> members;
  };

  /// Keeps what matters about a node that has tags, or a relation.
  void add_node(std::int64_t id, const OsmTags& tags, const Access& access) {
    if (access.is_stopped_by(tags)) {
      barriers.push_back(id);
    } else if (const char* const doubt = access.doubt_about(tags)) {
      doubtful_nodes.emplace(id, doubt);
    }
  }
  void add_relation(std::vector<Member> members, const OsmTags& tags, const Access& access) {
    if (const Access::Turn turn = access.turn_of(tags); turn != Access::Turn::free)
      restrictions.push_back({turn == Access::Turn::only, std::move(members)});
  }

  /// A deque, since a vector that grows is briefly there twice.
  std::deque<Node> nodes;
  /// Those that the traffic takes, and the nodes that stop it.
  std::vector<Way> ways;
  std::vector<std::int64_t> barriers;
  std::unordered_map<std::int64_t, const char*> doubtful_nodes;
  std::vector<Restriction> restrictions;
  /// What the server says about its answer, as that a query ran out of time.
  std::string remark;
  bool has_history = false;
};

// Each throws InputError if the file is damaged, or this build lacks the library for it.
OsmExtract load_pbf(const InputFile& file, const Access& access);
OsmExtract load_osm_xml(const Text& text, const Access& access);
OsmExtract load_overpass_json(const Text& text, const Access& access);

}  // namespace nonsep::detail
