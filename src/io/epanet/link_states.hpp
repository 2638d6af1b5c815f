// Which links pass water at the start of EPANET's run, and which way.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/epanet/sections.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {

struct EpanetLink {
  enum class Kind : std::uint8_t { pipe, check_valve, pump, prv, psv, pbv, fcv, tcv, gpv, pcv };
  /// A valve that is `active` follows its setting.
  enum class Status : std::uint8_t { open, closed, active };

  Kind kind = Kind::pipe;
  Status status = Status::open;
  /// Whether a control or a rule that is not followed may close it.
  bool may_close = false;
  double setting = 0;

  [[nodiscard]] bool is_closed() const;
  /// 1 if water passes only from its first node to its second, -1 if only back, and else 0.
  [[nodiscard]] int direction() const;
  /// Whether it is open, but may pass next to nothing.
  [[nodiscard]] bool is_throttled() const;
};

class LinkStates {
 public:
  /// Reads the pipes, pumps and valves, in that order. Then it applies [STATUS], the pumps'
  /// patterns and the controls that hold at the start, by its time or by the level of a tank.
  LinkStates(const Text& text, const EpanetSections& sections);

  [[nodiscard]] bool holds_at_start(const EpanetRow& control) const;

  StringTable ids;
  std::vector<EpanetLink> links;
  /// Whether there are controls that do not hold then.
  bool has_other_controls = false;

 private:
  EpanetLink& add(const EpanetRow& row);
  EpanetLink& link_at(const EpanetRow& row, std::size_t place);
  void read_status(const EpanetRow& row);
  void read_time(const EpanetRow& row);
  void apply_pump_patterns(const EpanetSections& sections);
  void read_control(const EpanetRow& row);
  void read_rules(const EpanetSections& sections);

  const Text& text_;
  std::int64_t start_clock_ = 0;
  std::int64_t pattern_start_ = 0;
  std::int64_t pattern_step_ = 3600;
  /// At the start. A reservoir has none.
  std::map<std::string_view, std::optional<double>> levels_;
  std::multimap<std::string_view, std::uint32_t> pumps_by_pattern_;
};

}  // namespace nonsep::detail
