#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "hydraulics/closure.hpp"
#include "hydraulics/toolkit.hpp"
#include "nonsep/confirm.hpp"

namespace nonsep::detail {

struct Pressures {
  /// Per junction, the lowest in the window, in metres. 0 for one that no water gets to.
  std::vector<float> lowest;
  /// Unless this is empty, there are none.
  std::string failure;
};

/// The model, open in EPANET and pressure-driven, for one thread at a time.
class EpanetProject {
 public:
  /// The first two must outlive this. Throws InputError if EPANET refuses the model.
  EpanetProject(const Toolkit& toolkit, const EpanetModel& model, const Hydraulics& hydraulics);
  /// Deleting a project does not free its solver.
  ~EpanetProject() { toolkit_.closeH(project_.get()); }

  Pressures run(const Closure& closure);

  /// Whether a run has changed more than the next would reset. Few outages do.
  [[nodiscard]] bool is_spoilt() const { return is_spoilt_; }

  double min_pressure = 0;
  /// Whether the model states a required pressure, other than EPANET's placeholder.
  bool has_own_requirement = false;
  Toolkit::Seconds own_duration = 0;

 private:
  void open();
  void drive_by_pressure(std::optional<double> minimum);
  /// Throws for an error.
  void require(int code) const;
  template <class Value, class Function, class... Arguments>
  Value get(Function function, Arguments... arguments) const;

  void hold(const std::vector<Hold>& holds);
  void hold_check_valve(const Hold& one);
  void silence(const Hold& one);
  void stop_inflows(const std::vector<Vertex>& junctions);
  /// These three give nothing, or why there is no solution.
  std::string try_to_solve();
  std::string solve();
  std::string solve_start();
  [[nodiscard]] bool is_open(EdgeId link) const;
  [[nodiscard]] double value_at(Vertex node, int which) const;
  [[nodiscard]] bool is_empty_tank(Vertex node) const;
  void record(std::vector<float>& lowest) const;

  const Toolkit& toolkit_;
  const EpanetModel& model_;
  Toolkit::Seconds from_;
  Toolkit::Seconds to_;
  std::unique_ptr<void, int (*)(Toolkit::Project)> project_;
  /// EPANET's numbers for the model's nodes and links.
  std::vector<int> node_index_;
  std::vector<int> link_index_;
  double metres_per_pressure_ = 1;
  bool is_spoilt_ = false;
};

}  // namespace nonsep::detail
