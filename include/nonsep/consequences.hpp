/// \file
/// All that follows from one outage. Every text, table and picture is written from this value.
#pragma once

#include <vector>

#include "nonsep/check.hpp"
#include "nonsep/confirm.hpp"
#include "nonsep/islands.hpp"
#include "nonsep/rules.hpp"

namespace nonsep {

struct Consequences : Outage {
  /// Empty unless the question needs a crew, or the work has vertices.
  Isolation isolation = {};
  /// In ascending order, the edges that are not shut, but whose ends both lose service.
  std::vector<EdgeId> dry_edges = {};
  /// The rows of the table of customers that lose service, from 0, whatever their demand.
  std::vector<std::size_t> customers = {};
  std::vector<Island> islands = {};
  std::vector<Caution> cautions = {};
  /// What a user should know besides.
  std::vector<Message> notes = {};
  /// From a Report that has a Simulator.
  std::optional<Confirmation> confirmed = std::nullopt;
};

/// In near-linear time. The question must be about this network. Throws what check_edges() throws.
Consequences consequences(const Network& network, const Question& question, const Work& work);

/// The ways to restore as much as all the question's ties do, each in ascending order and with no
/// tie to spare. At most `most`, which takes a few passes over the network for each of their ties.
std::vector<std::vector<EdgeId>> tie_choices(const Question& question, const Work& work,
                                             std::size_t most);

/// As its owner calls the customer in that row.
std::string customer_name(const Network& network, std::size_t row);

/// Whether a route may have an isolation or cautions. If not, its Route says all that matters.
bool needs_consequences(const Network& network, const Question& question);

}  // namespace nonsep
