#include "report/pressure.hpp"

#include <cmath>

#include "hydraulics/settings.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {

double rounded_pressure(double metres) {
  return (std::round(metres * 1000) / 1000) + 0.0;
}

/// Rounded down, so that one just below the minimum does not seem to meet it.
std::string pressure_text(double metres) {
  const double tenths = std::floor(metres * 10) / 10;
  return (tenths < 0 ? "-" : "") + rounded(std::abs(tenths), 4) + " m";
}

std::string below_minimum(const Report& report) {
  const Simulator& simulator = report.simulator().value();
  const std::int64_t from = seconds_of(simulator.hours().from);
  const std::int64_t to = seconds_of(simulator.hours().to);
  return "below " + rounded(simulator.min_pressure(), 4) + " m " +
         (to == 0      ? "at the start"
          : from == to ? "at " + clock_text(from)
                       : "between " + clock_text(from) + " and " + clock_text(to));
}

std::string pressure_verdict(const Report& report, const Confirmation& confirmed) {
  if (!confirmed.failure.empty()) return "not confirmed: " + confirmed.failure;
  const std::size_t count = confirmed.low.size();
  const std::string who = count == 0 ? "nobody who stays connected"
                                     : count_of(count, "vertex", "vertices") + " with " +
                                           Figures(report).demand(confirmed.low_demand);
  return who + (count > 1 ? " fall " : " falls ") + below_minimum(report) +
         (confirmed.low_before.empty()
              ? ""
              : ", beside " + std::to_string(confirmed.low_before.size()) + " that did so before");
}

std::string low_cell(const Report& report, const Confirmation& confirmed) {
  if (!confirmed.failure.empty()) return "not confirmed";
  return confirmed.low.empty() ? "none" : Figures(report).demand(confirmed.low_demand);
}

std::vector<Confirmation::Low> lowest_first(const Confirmation& confirmed) {
  std::vector<Confirmation::Low> low = confirmed.low;
  std::ranges::stable_sort(low, {}, &Confirmation::Low::pressure);
  return low;
}

void write_confirmed(NetworkJson& json, const Confirmation& confirmed) {
  using Low = Confirmation::Low;
  const Simulator& simulator = json.report.simulator().value();
  json.key("confirmed").object([&] {
    json.key("status").string(!confirmed.failure.empty() ? "not confirmed"
                              : confirmed.low.empty()    ? "passes"
                                                         : "low");
    if (confirmed.failure.empty()) {
      json.key("low").array(confirmed.low,
                            [&](const Low& one) { json.string(json.network.id(one.vertex)); });
      json.key("low_demand").number(confirmed.low_demand);
      json.key("total_harm").number(confirmed.total_harm);
      json.key("demands").array(confirmed.low, [&](const Low& one) {
        json.number(json.report.question().demand(one.vertex));
      });
      json.key("pressures").array(confirmed.low, [&](const Low& one) {
        json.number(rounded_pressure(one.pressure));
      });
      json.vertices("low_before", confirmed.low_before);
    } else {
      json.key("reason").string(confirmed.failure).key("low").null().key("low_demand").null();
    }
    json.key("min_pressure").number(rounded_pressure(simulator.min_pressure()));
    json.key("hours").array(std::array{simulator.hours().from, simulator.hours().to},
                            [&](double hour) { json.number(hour); });
    json.key("engine").string(simulator.engine());
  });
}

}  // namespace nonsep::detail
