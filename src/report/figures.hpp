// Lengths, harm and routes as people read them, in texts and pictures alike.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "nonsep/islands.hpp"
#include "nonsep/report.hpp"
#include "nonsep/rules.hpp"

namespace nonsep::detail {

/// Consecutive edges of one name, which may be empty.
struct NamedRun {
  std::string name;
  std::size_t first;
  std::size_t count;
  double length;
};

std::vector<NamedRun> runs_along(const Network& network, std::span<const EdgeId> edges);

class Figures {
 public:
  explicit Figures(const Report& report) : report_(report) {}

  /// "1520 m", or "12 km" if that is what the attribute is called.
  [[nodiscard]] std::string length(Length length) const;
  [[nodiscard]] std::string length_unit() const;
  /// "2.5 L/s". A harm is rounded up, so that it serves as a budget.
  [[nodiscard]] std::string demand(Amount amount, bool is_harm = true) const;
  /// "3.8%" of all demand.
  [[nodiscard]] std::string share(Amount harm) const;
  /// "2.5 L/s (3.8% of all demand)", or "none".
  [[nodiscard]] std::string harm(Amount harm) const;
  /// "12% longer" than the other.
  [[nodiscard]] static std::string excess(Length length, Length shortest);

  /// Whether answers speak of harm. Those to the bare question for a safe path do not.
  [[nodiscard]] bool tells_harm() const { return report_.question().counts_harm(); }
  /// Whether no demand has a supply to begin with, so that "safe" would mean nothing.
  [[nodiscard]] bool serves_nobody() const;
  /// "safe path", unless that would mean nothing, or more than is known before a simulator speaks.
  [[nodiscard]] std::string safe_path() const;
  /// Whether the demand says more than a count of the vertices does.
  [[nodiscard]] bool has_own_demand() const;
  [[nodiscard]] std::vector<Vertex> largest_first(std::vector<Vertex> vertices) const;
  /// Whether the vertices are mere numbers in a street map.
  [[nodiscard]] bool names_streets() const;
  /// The vertex's name or, for a mere number in a street map, the streets that meet there.
  /// Network::find() takes it back.
  [[nodiscard]] std::string place(Vertex vertex) const;
  /// Its name, or else its ends.
  [[nodiscard]] std::string edge(EdgeId edge) const;
  /// "P7 at 40%".
  [[nodiscard]] std::string dig(const Spot& spot) const;
  /// "3 edges and J-4".
  [[nodiscard]] std::string work(const Work& work) const;
  /// "3 edges", as the file has them.
  [[nodiscard]] std::string edge_count(const std::vector<EdgeId>& edges) const;
  /// "A, B; demand 5 L/s; no supply".
  [[nodiscard]] std::string island(const Island& island) const;
  /// "A (5), B (3) and 7 more", from the largest demand.
  [[nodiscard]] std::string list(const std::vector<Vertex>& cut_off, std::size_t most) const;

  /// "the harm is 5 L/s (7% of all demand) if ...", and then "; to ask so, give ...".
  [[nodiscard]] std::string caution(const Caution& caution, bool advises = true) const;
  [[nodiscard]] std::string advice(const Setting& remedy) const;
  /// Of a Route or a Solution. They are empty unless the question needs them.
  template <class Found>
  [[nodiscard]] std::shared_ptr<const Consequences> consequences(const Found& route) const {
    return !route.path.empty() && (report_.simulator() ||
                                   needs_consequences(report_.network(), report_.question()))
               ? report_.consequences({route.edges, route.path})
               : std::make_shared<const Consequences>();
  }

  /// What the route of an answer is, as in "Least harmful route".
  [[nodiscard]] std::string heading(const Solution& solution) const;

 private:
  const Report& report_;
};

}  // namespace nonsep::detail
