// What the columns of a valve layer seem to say.
#pragma once

#include <cstdint>
#include <string_view>

namespace nonsep::detail {

enum class ValveState : std::uint8_t {
  works,
  broken,   ///< it cannot be shut
  closed,   ///< it passes nothing
  skipped,  ///< it is no valve that isolates, whatever its state
};

/// The reading of one column.
class ValveColumn {
 public:
  explicit ValveColumn(std::string_view name);

  [[nodiscard]] ValveState state_of(std::string_view value) const;
  /// The state that its codes may stand for. `works` unless its name suggests a state or a kind.
  [[nodiscard]] ValveState suggests() const { return suggests_; }
  /// Whether the value says in plain words that the valve works.
  [[nodiscard]] bool is_plainly_sound(std::string_view value) const;

 private:
  ValveState suggests_ = ValveState::works;
  /// What "yes" and "no" mean here.
  ValveState if_true_ = ValveState::works;
  ValveState if_false_ = ValveState::works;
};

}  // namespace nonsep::detail
