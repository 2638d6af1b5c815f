/// \file
/// Connected is not served: an outage in the owner's own EPANET model, judged by EPANET.
/// docs/confirming.md describes the runs.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/check.hpp"
#include "nonsep/network.hpp"

namespace nonsep {

/// A window of the model's own run. The outage begins at `from`.
struct Hours {
  double from = 0;
  double to = 0;
};

struct Hydraulics {
  /// In metres of water. By default the model's required pressure, or else 14.06 (20 psi).
  std::optional<double> min_pressure = std::nullopt;
  Hours hours = {};
  /// Files that may be EPANET's toolkit. They come after NONSEP_EPANET, and before the system's.
  std::vector<std::string> libraries = {};
};

/// What EPANET says of one outage. Pressures are in metres of water.
struct Confirmation {
  struct Low {
    Vertex vertex;
    /// The lowest in the window, with the outage and without.
    double pressure;
    double before;
  };

  /// Why it is not confirmed. Unless this is empty, the rest says nothing.
  std::string failure = {};
  /// In ascending order, the vertices with demand that stay connected, but fall below the minimum
  /// because of the outage.
  std::vector<Low> low = {};
  Amount low_demand = 0;
  /// The same with the harm of the outage.
  Amount total_harm = 0;
  /// Those that stay connected, and are below it also without the outage.
  std::vector<Vertex> low_before = {};

  /// Whether it is confirmed that nobody falls low.
  [[nodiscard]] bool passes() const { return failure.empty() && low.empty(); }
};

/// A model that is open in EPANET. Copies share it, and any number of threads may use it at once.
class Simulator {
 public:
  /// Runs the model without an outage. Throws InputError if the network is no EPANET model with
  /// hydraulics, EPANET refuses it, or EPANET 2.2 or later is not to be found.
  Simulator(Network network, Question question, Hydraulics hydraulics = {});

  /// One run, unless the same links were shut before. Throws what check_work() throws.
  [[nodiscard]] Confirmation confirm(const Work& work) const;
  /// The same for another question about the network, which closes the same edges.
  [[nodiscard]] Confirmation confirm(const Question& question, const Work& work) const;

  [[nodiscard]] double min_pressure() const;
  [[nodiscard]] Hours hours() const;
  /// As in "EPANET 2.3.5".
  [[nodiscard]] std::string engine() const;
  /// What a user should know about the runs.
  [[nodiscard]] const std::vector<Message>& notes() const;

 private:
  struct Parts;
  std::shared_ptr<Parts> parts_;
};

/// The model's file with the outage in place from that hour on, and no other change. It needs no
/// simulator. Throws InputError if the network is no EPANET model, or its file cannot say that.
std::string export_model(const Network& network, const Question& question, const Work& work,
                         std::vector<Message>& notes, double from_hour = 0);

/// For an answer that no Simulator has seen. Nothing unless the network is an EPANET model.
std::optional<Message> unchecked_pressure(const Network& network);

/// In metres, from "14", "14m", "20psi", "140kPa", "1.4bar" or "46ft". Throws InputError.
double parse_pressure(std::string_view text);
/// From "6-18", "6:30-18:00", or "6" for one moment. Throws InputError.
Hours parse_hours(std::string_view text);

}  // namespace nonsep
