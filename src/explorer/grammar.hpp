// The one description of a scenario: options as a command has them. The page's address, its
// switches, the rules that answer it, and the command that it shows are all made from this.
#pragma once

#include <string>
#include <vector>

#include "explorer/request.hpp"

namespace nonsep::detail {

using Settings = std::vector<Setting>;

/// A tick box. It is on if the address has the first of `on` or, if there is none, lacks `option`.
struct Switch {
  const char* label;
  const char* option;
  Settings on;
  Settings off = {};
  /// Options that mean nothing without it.
  std::vector<std::string> clears = {};
};

class Grammar {
 public:
  /// The setup must outlive this.
  explicit Grammar(const Explorer::Setup& setup);

  /// Those that a scenario may have here.
  [[nodiscard]] const std::vector<std::string>& options() const { return options_; }
  /// A list of valves, crossings or ties has a setting for each, so that a click can remove one.
  [[nodiscard]] const Settings& start() const { return start_; }
  [[nodiscard]] const std::vector<Switch>& switches() const { return switches_; }

  /// In the order of options().
  [[nodiscard]] Settings settings_in(const Request& request) const;
  /// Throws InputError for unusable settings.
  [[nodiscard]] Network network_for(const Settings& settings, std::vector<Message>& notes) const;
  /// Nothing unless they ask for a simulator.
  [[nodiscard]] std::optional<Hydraulics> hydraulics_for(const Settings& settings) const;
  /// The file and all options, as a command takes them.
  [[nodiscard]] std::string arguments_for(const Settings& settings, bool with_hydraulics) const;

 private:
  void take_start(const Setting& setting);
  void take_rules();
  void offer_switches();

  const Explorer::Setup& setup_;
  std::vector<std::string> options_;
  Settings start_;
  std::vector<Switch> switches_;
  /// What holds whatever the settings are.
  Rules fixed_;
  /// The value of "valves" that stands for the setup's table, or empty.
  std::string table_name_;
};

}  // namespace nonsep::detail
