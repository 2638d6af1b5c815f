#include "rank/devices.hpp"

#include <set>
#include <string_view>
#include <tuple>

#include "question/stakes.hpp"

namespace nonsep::detail {

Devices::Devices(const Question& question) {
  const Segments& segments = Segments::of(question);
  const std::vector<Valve>& valves = *question.valves();
  std::map<std::pair<EdgeId, double>, std::set<std::uint32_t>> devices_at;
  // Valves without a name are one device if they share their place.
  std::map<std::tuple<std::string_view, EdgeId, double>, std::uint32_t> known;
  for (std::uint32_t place = 0; place < valves.size(); ++place) {
    const auto& [edge, share, name, is_edge] = valves[place];
    std::set<std::uint32_t>& here = devices_at[{edge, share}];
    const std::uint32_t fresh = size32(first_valves_);
    const std::uint32_t device =
        known.try_emplace({name, name.empty() ? edge : 0, name.empty() ? share : 0}, fresh)
            .first->second;
    if (device == fresh) first_valves_.push_back(place);
    here.insert(device);
  }
  for (const auto& [spot, devices] : devices_at) {
    const auto [edge, place] = spot;
    // Another valve in the same place stands in for one that fails.
    if (devices.size() > 1 || std::ranges::binary_search(question.closed(), edge)) continue;
    const Ends ends = edges_of(question).ends[edge];
    const std::span<const Part> sides = segments.at({edge, place});
    const Part a = place == 0 ? segments.of_vertex(ends.u) : sides.front();
    const Part b = place == 1 ? segments.of_vertex(ends.v) : sides.back();
    if (a != b) beyond_.insert({{{a, *devices.begin()}, b}, {{b, *devices.begin()}, a}});
  }
}

std::vector<std::uint32_t> Devices::around(std::span<const Part> parts) const {
  std::vector<std::uint32_t> devices;
  for (const Part part : parts) {
    for (auto next = beyond_.lower_bound({part, 0});
         next != beyond_.end() && next->first.first == part; ++next)
      devices.push_back(next->first.second);
  }
  sort_uniquely(devices);
  return devices;
}

std::vector<Part> Devices::widened(std::vector<Part> parts, std::uint32_t device) const {
  std::set<Part> all(parts.begin(), parts.end());
  for (std::size_t place = 0; place < parts.size(); ++place) {
    for (auto [next, end] = beyond_.equal_range({parts[place], device}); next != end; ++next) {
      if (all.insert(next->second).second) parts.push_back(next->second);
    }
  }
  return {all.begin(), all.end()};
}

}  // namespace nonsep::detail
