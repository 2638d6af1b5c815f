// The answer to what an address asks.
#pragma once

#include <optional>
#include <string>

#include "explorer/searches.hpp"

namespace nonsep::detail {

struct View {
  /// Something that the address has, in words, with what a click removes.
  struct Chip {
    std::string text;
    Settings settings;
  };

  /// The story may point into it.
  std::shared_ptr<const Situation> situation;
  Story story;
  /// If two ends are given.
  std::optional<Searches::Standing> search = std::nullopt;
};

/// Beside those of the grammar.
inline constexpr std::array view_parameters{"mode", "edges", "at",       "vertices",    "from",
                                            "to",   "route", "by_valve", "confirm_all", "defects"};

/// Nothing unless the request has both.
std::optional<Ends> ends_in(const Network& network, const Request& request);

/// `search` is that between its ends. A ranking has the time limit and the token of `options`.
View make_view(std::shared_ptr<const Situation> situation, const Request& request,
               std::optional<Searches::Standing> search, const Options& options);

/// For the work, and the settings that no switch shows.
std::vector<View::Chip> chips_for(const Report& report, const Grammar& grammar,
                                  const Request& request);

}  // namespace nonsep::detail
