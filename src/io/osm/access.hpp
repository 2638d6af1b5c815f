// Who may use a way or pass a node, by the default access rules of the OpenStreetMap wiki.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nonsep/scenario.hpp"

namespace nonsep::detail {

using OsmTags = std::vector<std::pair<std::string, std::string>>;

/// Empty if there is none.
std::string_view tag_of(const OsmTags& tags, std::string_view key);

class Access {
 public:
  /// For ReadOptions::ways. Throws InputError if that is no choice of ways.
  explicit Access(std::string choice);

  [[nodiscard]] bool takes(const OsmTags& way) const;
  [[nodiscard]] bool is_stopped_by(const OsmTags& node) const;
  /// Ferries are taken as far as the traffic may board them, but are read only on request.
  [[nodiscard]] bool is_unwanted_ferry(const OsmTags& way) const;
  /// Why a way or a node that is passed may be impassable, as in "they are too narrow". Null if
  /// nothing says so.
  [[nodiscard]] const char* doubt_about(const OsmTags& tags) const;
  enum class Turn : std::uint8_t { free, forbidden, only };
  [[nodiscard]] Turn turn_of(const OsmTags& relation) const;
  /// 1 if the traffic may only follow the order of the way's nodes, -1 if only go against it, else
  /// 0.
  [[nodiscard]] int direction(const OsmTags& way) const;
  [[nodiscard]] bool is_about_streets() const {
    return mode_ != Mode::by_tag || tag_.attribute == "highway";
  }

 private:
  enum class Mode : std::uint8_t { car, foot, bicycle, all, by_tag };
  enum class Permission : std::uint8_t { unstated, general, own, denied };

  [[nodiscard]] Permission permission(const OsmTags& tags, const std::string& direction = {}) const;
  [[nodiscard]] int one_way(const OsmTags& way) const;
  /// Along the order of its nodes, and against it.
  [[nodiscard]] std::array<bool, 2> directions(const OsmTags& way) const;
  [[nodiscard]] bool is_open_by_default(const OsmTags& way) const;

  Mode mode_ = Mode::by_tag;
  /// The keys that speak of this traffic, from the most specific.
  std::vector<std::string> keys_;
  EdgeChoice tag_;
  bool takes_ferries_ = false;
};

}  // namespace nonsep::detail
