// What a crew does for one outage, and whom the office warns.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "report/map/story.hpp"

namespace nonsep::detail {

/// A valve to shut or to open, or a tie to close.
struct Task {
  enum class Kind : std::uint8_t { shut, shut_idle, open, tie };

  Kind kind;
  /// The owner's.
  std::string id;
  /// As in "on P7 at J-4".
  std::string place;
  /// On a part of the network's edge. For a tie, its middle.
  Valve valve;

  /// "Shut", "Open" or "Close the tie".
  [[nodiscard]] const char* verb() const;
  [[nodiscard]] bool shuts() const { return kind <= Kind::shut_idle; }
};

/// Edges of one name that follow each other.
struct Stretch {
  std::string name;
  std::string from;
  std::string to;
  double length;
  std::vector<EdgeId> edges;
};

struct Warned {
  enum class Kind : std::uint8_t { shut, cut_off, low };

  Kind kind;
  std::string id;
  /// Empty if the id says it all.
  std::string place;
  Amount demand;
  Vertex vertex;
  /// Of the low, in metres.
  double pressure = 0;

  /// "shut", "cut off" or "low pressure".
  [[nodiscard]] const char* reason() const;
};

/// In the order of their numbers, which start at 1: the live valves come first, and those of
/// one kind as they lie along the route. Empty without an option.
std::vector<Task> tasks_of(const Report& report, const Story::Option* option);
/// In the route's order, or else by name.
std::vector<Stretch> stretches_of(const Report& report, const Route& route);
/// Those who lose service from the largest, or else the low from the lowest. Of more than `most`,
/// only the first are named, and the others are left blank.
std::vector<Warned> whom_it_concerns(const Report& report, const Work& work, bool are_low,
                                     std::size_t most = SIZE_MAX);

/// In the network's coordinates. Unknown if the file gives none.
Point position_of(const Network& network, const Valve& valve);
/// Each to a few centimetres. Empty for an unknown point.
std::array<std::string, 2> coordinates_in_words(const Network& network, const Point& point);

/// The lines of a CSV file with all of it, after the story's facts.
std::vector<std::string> order_as_csv(const Report& report, const Story& story,
                                      const Story::Option& option);

}  // namespace nonsep::detail
