// EPANET's toolkit, which is loaded when it is first needed. The declarations and codes are those
// of its C interface from version 2.2 on.
#pragma once

#include <string>
#include <vector>

namespace nonsep::detail {

// NOLINTBEGIN(bugprone-macro-parentheses, google-runtime-int, readability-identifier-naming)
#define NONSEP_EPANET_FUNCTIONS(F)                                  \
  F(getversion, (int*))                                             \
  F(geterror, (int, char*, int))                                    \
  F(createproject, (Project*))                                      \
  F(deleteproject, (Project))                                       \
  F(open, (Project, const char*, const char*, const char*))         \
  F(close, (Project))                                               \
  F(setreport, (Project, const char*))                              \
  F(getcount, (Project, int, int*))                                 \
  F(getflowunits, (Project, int*))                                  \
  F(getoption, (Project, int, double*))                             \
  F(setoption, (Project, int, double))                              \
  F(gettimeparam, (Project, int, long*))                            \
  F(settimeparam, (Project, int, long))                             \
  F(getdemandmodel, (Project, int*, double*, double*, double*))     \
  F(setdemandmodel, (Project, int, double, double, double))         \
  F(getnodeindex, (Project, const char*, int*))                     \
  F(getnodevalue, (Project, int, int, double*))                     \
  F(setnodevalue, (Project, int, int, double))                      \
  F(getnumdemands, (Project, int, int*))                            \
  F(setbasedemand, (Project, int, int, double))                     \
  F(getlinkindex, (Project, const char*, int*))                     \
  F(getlinkvalue, (Project, int, int, double*))                     \
  F(setlinkvalue, (Project, int, int, double))                      \
  F(setlinktype, (Project, int*, int, int))                         \
  F(getcontrol, (Project, int, int*, int*, double*, int*, double*)) \
  F(deletecontrol, (Project, int))                                  \
  F(getrule, (Project, int, int*, int*, int*, double*))             \
  F(getthenaction, (Project, int, int, int*, int*, double*))        \
  F(setthenaction, (Project, int, int, int, int, double))           \
  F(getelseaction, (Project, int, int, int*, int*, double*))        \
  F(setelseaction, (Project, int, int, int, int, double))           \
  F(openH, (Project))                                               \
  F(initH, (Project, int))                                          \
  F(runH, (Project, long*))                                         \
  F(nextH, (Project, long*))                                        \
  F(closeH, (Project))                                              \
  F(getstatistic, (Project, int, double*))

struct Toolkit {
  using Project = void*;
  using Seconds = long;

#define NONSEP_DECLARE(name, parameters) int(*name) parameters = nullptr;
  NONSEP_EPANET_FUNCTIONS(NONSEP_DECLARE)
#undef NONSEP_DECLARE
  // NOLINTEND(bugprone-macro-parentheses, google-runtime-int, readability-identifier-naming)

  /// For Hydraulics::libraries. Throws InputError, with what to install, if there is none.
  static Toolkit load(const std::vector<std::string>& files);

  /// As in "EPANET 2.3.5".
  [[nodiscard]] std::string name() const;
  /// EPANET's own words for a code.
  [[nodiscard]] std::string describe(int code) const;
};

namespace en {

/// Lower codes are warnings.
inline constexpr int first_error = 100;
inline constexpr int control_count = 5, rule_count = 6;
inline constexpr int elevation = 0, tank_level = 8, demand = 9, head = 10, pressure = 11;
inline constexpr int least_level = 20, most_level = 21;
inline constexpr int status = 11, link_setting = 12, link_pattern = 15;
inline constexpr int check_valve = 0, pipe = 1;
inline constexpr int duration = 0, hydraulic_step = 1;
inline constexpr int trials = 0, accuracy = 1, specific_gravity = 12, damping = 17;
inline constexpr int iterations = 0, relative_error = 1;
/// The flow units before this one come with feet.
inline constexpr int litres_per_second = 5;
inline constexpr int pressure_driven = 1;
inline constexpr int fresh_flows = 10;
inline constexpr int rule_opens = 1, rule_closes = 2, rule_sets = -1;
inline constexpr double no_setting = -1e10;

}  // namespace en
}  // namespace nonsep::detail
