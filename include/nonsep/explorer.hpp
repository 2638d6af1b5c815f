/// \file
/// What `nonsep explore` serves, apart from HTTP. Its resources and their parameters are private to
/// its own page, and may change.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/report.hpp"
#include "nonsep/rules.hpp"

namespace nonsep {

/// Answers the requests of a page that asks about one network. It is safe to share between threads,
/// and reads no file.
class Explorer {
 public:
  /// The network with other values of the options "closed", "supply", "skip_supplies" and
  /// "link_column", and without rules. It may be called from any thread.
  using Layers = std::function<Network(const std::vector<Setting>&, std::vector<Message>& notes)>;

  struct Setup {
    /// With its scenario, but without the rules.
    Network network;
    /// Those to start with, beside `settings`.
    Rules rules = {};
    bool shape_points = false;
    /// For their limits.
    Options search = {};
    Terms terms = {};
    std::vector<Message> notes = {};
    /// For the commands that a view shows: the file with all options but those of the rules and
    /// of `settings`, and the options that gave the valves and the directions of `rules`.
    std::string arguments = {};
    std::string valve_options = {};
    std::string one_way_options = {};
    /// A background map, as "https://host/{z}/{x}/{y}.png", and whom to credit for it.
    std::string tiles = {};
    std::string tile_credit = {};
    /// What the page starts with, and may change: rule_options(), "confirm", "min_pressure",
    /// "hours", and those that `network` has of `layers`. A file of valves stands for the table of
    /// `rules`.
    std::vector<Setting> settings = {};
    Layers layers = nullptr;
    /// As Hydraulics has them.
    std::vector<std::string> epanet_libraries = {};
  };
  struct Reply {
    std::string type;
    std::string body;
    /// Not empty if it is to be saved.
    std::string file_name = {};
  };
  using Parameters = std::multimap<std::string, std::string>;

  /// The rules that the page switches, and that Setup::arguments therefore lacks.
  static std::vector<std::string> switched_options();

  /// Throws InputError for unusable rules or tiles, and in a build without Leaflet.
  explicit Explorer(Setup setup, const Graphviz& graphviz = nullptr);

  /// The page is the resource "". A long search goes on in a thread of its own while a page asks
  /// for it. Throws InputError for a request that the page would not make, and for a name that fits
  /// nothing.
  [[nodiscard]] Reply answer(std::string_view resource, const Parameters& parameters) const;
  /// Ends the searches that are running.
  void stop() const;

 private:
  struct Parts;
  std::shared_ptr<Parts> parts_;
};

}  // namespace nonsep
