// Everything here lists what is allowed. A way or a barrier that is not known must not promise a
// way round.
#include "io/osm/access.hpp"

#include <algorithm>
#include <optional>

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
         !has_tag(way, "status", {"impassable"}) && !has_tag(way, "passable", {"no"}) &&
         std::ranges::none_of(Words{"disused", "abandoned", "impassable"},
                              [&](std::string_view key) { return has_tag(way, key, {"yes"}); });
}

bool is_ferry(const OsmTags& way) {
  return has_tag(way, "route", {"ferry", "shuttle_train"}) && tag_of(way, "highway").empty();
}

bool has_contraflow(const OsmTags& way) {
  return std::ranges::any_of(
      std::array{"cycleway", "cycleway:left", "cycleway:right", "cycleway:both"},
      [&](const std::string& key) {
        const std::string_view kind = tag_of(way, key);
        return kind.starts_with("opposite") || (!is_among(kind, {"", "no", "separate"}) &&
                                                has_tag(way, key + ":oneway", {"-1", "no"}));
      });
}

/// In metres or tonnes, as in "1.8", "1.8 m" or 5'6". Nothing for any other.
std::optional<double> limit_of(const OsmTags& way, std::string_view key) {
  constexpr double foot = 0.3048;
  const std::string_view value = tag_of(way, key);
  if (value.empty()) return std::nullopt;
  const std::size_t end = std::min(value.find_first_not_of("0123456789."), value.size());
  const std::optional<double> number = parse_real(value.substr(0, end));
  const std::string_view unit = trim(value.substr(end));
  if (number && unit.starts_with('\''))
    return (*number + (parse_real(unit.substr(1, unit.find('"') - 1)).value_or(0) / 12)) * foot;
  return is_among(unit, {"", "m", "t"}) ? number : std::nullopt;
}

}  // namespace

std::string_view tag_of(const OsmTags& tags, std::string_view key) {
  const auto found = std::ranges::find(tags, key, &OsmTags::value_type::first);
  return found == tags.end() ? std::string_view() : found->second;
}

Access::Access(std::string choice)
    : takes_ferries_(choice.ends_with("+ferry") && !contains(choice, "=")) {
  if (takes_ferries_) choice.erase(choice.rfind('+'));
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

/// With a direction, such as ":forward", a tag for that outranks the one for both.
Access::Permission Access::permission(const OsmTags& tags, const std::string& direction) const {
  for (const std::string& general : keys_) {
    const std::string key = direction.empty() || tag_of(tags, general + direction).empty()
                                ? general
                                : general + direction;
    if (is_among(tag_of(tags, key), {"", "unknown"})) continue;
    if (!has_tag(tags, key,
                 {"yes", "designated", "permissive", "destination", "official", "public",
                  "discouraged", "optional_sidepath"}))
      return Permission::denied;
    return general == "access" ? Permission::general : Permission::own;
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
  if (is_ferry(way))
    return mode_ == Mode::car ? permission(way) == Permission::own
                              : permission(way) != Permission::denied;
  if (tag_of(way, "highway").empty() || !exists(way)) return false;
  // People cross a square, and its outline stands for that.
  if (has_tag(way, "area", {"yes"}) && !(mode_ == Mode::foot && is_footway(way))) return false;
  if (mode_ == Mode::all) return true;

  if (mode_ == Mode::car && !is_road(way) && !is_motorway(way)) return false;
  const auto [forward, backward] = directions(way);
  if ((!forward && !backward) || has_tag(way, "service", {"private"})) return false;
  if (mode_ == Mode::car)
    return !has_tag(way, "service",
                    {"alley", "driveway", "emergency_access", "parking", "parking_aisle"});
  const auto has_own_sidewalk = [&](std::string_view key) {
    return has_tag(way, key, {"separate"});
  };
  if (mode_ == Mode::foot &&
      std::ranges::any_of(Words{"sidewalk", "sidewalk:both", "sidewalk:left", "sidewalk:right"},
                          has_own_sidewalk))
    return false;
  return permission(way, forward ? ":forward" : ":backward") == Permission::own ||
         is_open_by_default(way);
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

bool Access::is_unwanted_ferry(const OsmTags& way) const {
  return mode_ != Mode::by_tag && !takes_ferries_ && is_ferry(way);
}

int Access::one_way(const OsmTags& way) const {
  std::string_view value;
  for (const std::string& key : keys_) value = value.empty() ? tag_of(way, "oneway:" + key) : value;
  if (keys_.empty()) value = tag_of(way, "oneway:motor_vehicle");
  if (value.empty() && mode_ == Mode::foot && has_tag(way, "conveying", {"forward", "backward"}))
    return has_tag(way, "conveying", {"forward"}) ? 1 : -1;
  // Elsewhere the sign is meant for vehicles.
  const bool binds_walkers = is_footway(way) && !has_tag(way, "highway", {"pedestrian"}) &&
                             !has_tag(way, "bicycle", {"yes", "designated"});
  if (value.empty() &&
      (mode_ == Mode::foot ? !binds_walkers : mode_ == Mode::bicycle && has_contraflow(way)))
    return 0;
  if (value.empty()) value = tag_of(way, "oneway");
  if (is_among(value, {"yes", "true", "1"})) return 1;
  if (is_among(value, {"-1", "reverse"})) return -1;
  return value.empty() && mode_ != Mode::foot &&
                 (is_motorway(way) || has_tag(way, "junction", {"roundabout", "circular"}))
             ? 1
             : 0;
}

std::array<bool, 2> Access::directions(const OsmTags& way) const {
  const int sign = one_way(way);
  const auto allows = [&](const std::string& direction, bool is_against) {
    const bool is_excepted =
        !keys_.empty() && has_tag(way, keys_[0] + direction, {"yes", "designated"});
    return permission(way, direction) != Permission::denied && (!is_against || is_excepted);
  };
  return {allows(":forward", sign < 0), allows(":backward", sign > 0)};
}

int Access::direction(const OsmTags& way) const {
  const auto [forward, backward] = directions(way);
  return forward == backward ? 0 : forward ? 1 : -1;
}

const char* Access::doubt_about(const OsmTags& tags) const {
  if (!is_about_streets()) return nullptr;
  if (has_tag(tags, "construction", {"yes"})) return "they are under construction";
  if (keys_.empty()) return nullptr;
  const auto is_for_us = [&](const std::string& key) {
    if (!key.ends_with(":conditional")) return false;
    const std::string_view subject = std::string_view(key).substr(0, key.find(':'));
    return std::ranges::count(keys_, subject) > 0 || (subject == "oneway" && mode_ != Mode::foot);
  };
  if (std::ranges::any_of(tags, is_for_us, &OsmTags::value_type::first) ||
      has_tag(tags, "seasonal", {"yes", "spring", "summer", "autumn", "winter", "dry_season"}) ||
      has_tag(tags, "tidal", {"yes"}) ||
      (!is_among(tag_of(tags, "opening_hours"), {"", "24/7"}) &&
       !(tag_of(tags, "highway").empty() && tag_of(tags, "barrier").empty())))
    return "they are barred at some times";
  if (mode_ == Mode::foot) return nullptr;
  if (has_tag(tags, "oneway", {"reversible"})) return "their direction changes";
  const auto stated = std::ranges::find_if(
      keys_, [&](const std::string& key) { return !tag_of(tags, key).empty(); });
  if (stated != keys_.end() && has_tag(tags, *stated, {"destination"}))
    return "they are closed to through traffic";
  if (mode_ != Mode::car) return nullptr;
  constexpr double least_for_a_car = 1.9;  // in metres and in tonnes
  const auto is_too_small = [&](const char* key) {
    return limit_of(tags, key).value_or(least_for_a_car) < least_for_a_car;
  };
  if (std::ranges::any_of(std::array{"maxwidth", "maxwidth:physical", "width", "maxheight",
                                     "maxheight:physical", "maxweight"},
                          is_too_small))
    return "they are too narrow, low or weak for a car";
  return has_tag(tags, "ford", {"yes"}) || has_tag(tags, "4wd_only", {"yes"}) ||
                 has_tag(tags, "smoothness", {"horrible", "very_horrible"})
             ? "they are too rough for a car"
             : nullptr;
}

Access::Turn Access::turn_of(const OsmTags& relation) const {
  if (mode_ == Mode::foot || !is_about_streets() ||
      !tag_of(relation, "type").starts_with("restriction"))
    return Turn::free;
  const std::vector<std::string> keys = keys_.empty() ? Access("drive").keys_ : keys_;
  const std::string_view type = tag_of(relation, "type");
  if (has_tag(relation, "except", keys) ||
      (contains(type, ":") && std::ranges::count(keys, type.substr(type.find(':') + 1)) == 0))
    return Turn::free;
  for (const std::string& key : keys) {
    for (const char* when : {"", ":conditional"}) {
      const std::string_view value =
          tag_of(relation, "restriction" + (key == "access" ? "" : ":" + key) + when);
      if (value.starts_with("only_")) return Turn::only;
      if (value.starts_with("no_"))
        return contains(value, "_on_red") ? Turn::free : Turn::forbidden;
    }
  }
  return Turn::free;
}

}  // namespace nonsep::detail
