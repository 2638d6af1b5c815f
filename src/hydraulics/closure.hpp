// An outage in the terms of a model: which links are held shut or open.
#pragma once

#include <vector>

#include "checker/loss.hpp"
#include "hydraulics/model.hpp"

namespace nonsep::detail {

/// No control, rule or pattern changes a link that is held.
struct Hold {
  enum class Kind : std::uint8_t {
    shut,
    /// No water gets there. Left open, such links make EPANET's equations singular, and a pump
    /// among them would lift water out of nothing.
    dry,
    /// A pump whose water has nowhere to go. One of constant power would have no solution.
    idle,
    /// A tie.
    open,
  };

  EdgeId link;
  Kind kind;

  auto operator<=>(const Hold&) const = default;
};

struct Closure {
  /// Without a fallout, it has only what the question closes and the model does not.
  Closure(const EpanetModel& model, const NetworkData& network, const Question& question,
          const Fallout* fallout, bool begins_at_start);

  /// From the start of the run, and from that of the outage. Each is in ascending order.
  std::vector<Hold> before;
  std::vector<Hold> during;
  /// Junctions whose inflow has nowhere to go during the outage.
  std::vector<Vertex> stopped_inflows;

  auto operator<=>(const Closure&) const = default;
};

/// Whether a part of a link passes nothing during the outage, if there is one.
bool is_blocked(const NetworkData& network, const Question& question, const Fallout* fallout,
                EdgeId part);

/// What a tie is set to, if it is a valve that regulates. Any other is fixed open.
std::optional<double> setting_as_tie(const EpanetLink& link);

}  // namespace nonsep::detail
