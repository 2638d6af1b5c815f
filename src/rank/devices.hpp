#pragma once

#include <map>
#include <span>
#include <vector>

#include "question/segments.hpp"
#include "rank/halving.hpp"

namespace nonsep::detail {

/// The valves as a crew knows them, and the segments that run together if one cannot be shut.
class Devices {
 public:
  /// The question must have valves.
  explicit Devices(const Question& question);

  /// Per device, the place of its first valve.
  [[nodiscard]] const std::vector<std::uint32_t>& first_valves() const { return first_valves_; }
  /// In ascending order, those that part one of these from another segment.
  [[nodiscard]] std::vector<std::uint32_t> around(std::span<const Part> parts) const;
  /// In ascending order, what is shut with these parts if the device fails.
  [[nodiscard]] std::vector<Part> widened(std::vector<Part> parts, std::uint32_t device) const;

 private:
  std::vector<std::uint32_t> first_valves_;
  /// From a segment and a device to the segment beyond it.
  std::multimap<std::pair<Part, std::uint32_t>, Part> beyond_;
};

}  // namespace nonsep::detail
