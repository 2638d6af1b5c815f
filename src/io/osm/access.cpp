// Everything here lists what is allowed. A way or a barrier that is not known must not promise a
// way round.
#include "io/osm/access.hpp"

#include <algorithm>

#include "nonsep/io.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

using Words = std::initializer_list<std::string_view>;

/// A tag may hold several values between semicolons.
template <class Values = Words>
bool has_tag(const OsmTags& tags, std::string_view key, const Values& values) {
  for (std::string_view rest = tag_of(tags, key); !rest.empty();) {
    const std::size_t end = std::min(rest.find(';'), rest.size());
    if (std::ranges::find(values, trim(rest.substr(0, end))) != values.end()) return true;
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return false;
}

bool is_road(const OsmTags& way) {
  return has_tag(
      way, "highway",
      {"trunk", "trunk_link", "primary", "primary_link", "secondary", "secondary_link", "tertiary",
       "tertiary_link", "unclassified", "residential", "living_street", "road"});
}

bool is_motorway(const OsmTags& way) {
  return has_tag(way, "highway", {"motorway", "motorway_link"});
}

bool is_minor_way(const OsmTags& way) {
  return has_tag(way, "highway", {"service", "track", "path"});
}

bool is_footway(const OsmTags& way) {
  return has_tag(way, "highway",
                 {"pedestrian", "footway", "steps", "corridor", "elevator", "escalator"});
}

bool exists(const OsmTags& way) {
  const bool is_known = is_road(way) || is_motorway(way) || is_minor_way(way) || is_footway(way) ||
                        has_tag(way, "highway",
                                {"cycleway", "bridleway", "busway", "bus_guideway", "escape",
                                 "ladder", "via_ferrata"});
  return is_known && !has_tag(way, "smoothness", {"impassable"}) &&
         std::ranges::none_of(Words{"disused", "abandoned", "impassable"},
                              [&](std::string_view key) { return has_tag(way, key, {"yes"}); });
}

}  // namespace

std::string_view tag_of(const OsmTags& tags, std::string_view key) {
  const auto found = std::ranges::find(tags, key, &OsmTags::value_type::first);
  return found == tags.end() ? std::string_view() : found->second;
}

Access::Access(const std::string& choice) {
  if (choice == "drive") {
    mode_ = Mode::car;
    keys_ = {"motorcar", "motor_vehicle", "vehicle", "access"};
  } else if (choice == "walk") {
    mode_ = Mode::foot;
    keys_ = {"foot", "access"};
  } else if (choice == "bike") {
    mode_ = Mode::bicycle;
    keys_ = {"bicycle", "vehicle", "access"};
  } else if (choice == "all") {
    mode_ = Mode::all;
  } else {
    tag_ = contains(choice, "=") ? parse_edge_choice(choice) : EdgeChoice{choice, {}};
  }
}

Access::Permission Access::permission(const OsmTags& tags) const {
  for (const std::string& key : keys_) {
    if (is_among(tag_of(tags, key), {"", "unknown"})) continue;
    if (!has_tag(tags, key,
                 {"yes", "designated", "permissive", "destination", "official", "public",
                  "discouraged", "optional_sidepath"}))
      return Permission::denied;
    return key == "access" ? Permission::general : Permission::own;
  }
  return Permission::unstated;
}

bool Access::is_open_by_default(const OsmTags& way) const {
  if (has_tag(way, "motorroad", {"yes"})) return false;
  if (is_road(way) || is_minor_way(way)) return true;
  return mode_ == Mode::foot ? is_footway(way) : has_tag(way, "highway", {"cycleway"});
}

bool Access::takes(const OsmTags& way) const {
  if (mode_ == Mode::by_tag)
    return tag_.values.empty() ? !tag_of(way, tag_.attribute).empty()
                               : has_tag(way, tag_.attribute, tag_.values);
  if (tag_of(way, "highway").empty() || !exists(way)) return false;
  // People cross a square, and its outline stands for that.
  if (has_tag(way, "area", {"yes"}) && !(mode_ == Mode::foot && is_footway(way))) return false;
  if (mode_ == Mode::all) return true;

  const Permission stated = permission(way);
  if (stated == Permission::denied || has_tag(way, "service", {"private"})) return false;
  if (mode_ == Mode::car) {
    return (is_road(way) || is_motorway(way)) &&
           !has_tag(way, "service",
                    {"alley", "driveway", "emergency_access", "parking", "parking_aisle"});
  }
  const auto has_own_sidewalk = [&](std::string_view key) {
    return has_tag(way, key, {"separate"});
  };
  if (mode_ == Mode::foot &&
      std::ranges::any_of(Words{"sidewalk", "sidewalk:both", "sidewalk:left", "sidewalk:right"},
                          has_own_sidewalk))
    return false;
  return stated == Permission::own || is_open_by_default(way);
}

bool Access::is_stopped_by(const OsmTags& node) const {
  if (keys_.empty()) return false;
  const Permission stated = permission(node);
  if (stated == Permission::denied) return true;
  const std::string_view barrier = tag_of(node, "barrier");
  if (barrier.empty() || stated == Permission::own) return false;
  if (has_tag(node, "locked", {"yes"})) return true;
  if (is_among(barrier, {"no", "entrance", "cattle_grid", "toll_booth", "border_control",
                         "height_restrictor", "sally_port", "bump_gate", "arch"}))
    return false;
  if (barrier == "kerb") return mode_ == Mode::car && has_tag(node, "kerb", {"raised"});

  const bool is_gate = is_among(
      barrier, {"gate", "lift_gate", "swing_gate", "sliding_gate", "hampshire_gate", "chain"});
  if (mode_ == Mode::car) return !(is_gate && stated == Permission::general);
  const bool leaves_a_gap =
      is_among(barrier, {"bollard", "block", "planter", "cycle_barrier", "motorcycle_barrier",
                         "bus_trap", "sump_buster", "wicket_gate"});
  const bool is_for_people =
      is_among(barrier, {"stile", "horse_stile", "kissing_gate", "turnstile", "log"});
  return !(is_gate || leaves_a_gap || (is_for_people && mode_ == Mode::foot));
}

int Access::direction(const OsmTags& way) const {
  const char* const own_key = mode_ == Mode::foot      ? "oneway:foot"
                              : mode_ == Mode::bicycle ? "oneway:bicycle"
                                                       : "oneway:motor_vehicle";
  const std::string_view own = tag_of(way, own_key);
  const bool has_contraflow =
      mode_ == Mode::bicycle && tag_of(way, "cycleway").starts_with("opposite");
  if (own.empty() && (mode_ == Mode::foot || has_contraflow)) return 0;
  const std::string_view value = own.empty() ? tag_of(way, "oneway") : own;
  if (is_among(value, {"yes", "true", "1"})) return 1;
  if (is_among(value, {"-1", "reverse"})) return -1;
  return value.empty() && (is_motorway(way) || has_tag(way, "junction", {"roundabout", "circular"}))
             ? 1
             : 0;
}

bool Access::is_conditional(const OsmTags& way) const {
  const auto has_condition = [&](const std::string& key) {
    return !tag_of(way, key + ":conditional").empty();
  };
  return std::ranges::any_of(keys_, has_condition) ||
         (!keys_.empty() && has_tag(way, "seasonal", {"yes", "summer", "winter", "dry_season"}));
}

}  // namespace nonsep::detail
