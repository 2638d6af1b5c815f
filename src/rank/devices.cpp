#include "rank/devices.hpp"

#include <set>
#include <string_view>

#include "question/stakes.hpp"

namespace nonsep::detail {

Devices::Devices(const Question& question) {
  const Segments& segments = Segments::of(question);
  const std::vector<Valve>& valves = *question.valves();
  // As with Rules::broken, a name takes with it all other valves in the same places.
  std::map<std::pair<EdgeId, double>, std::set<std::uint32_t>> devices_at;
  std::map<std::string_view, std::uint32_t> by_name;
  for (std::uint32_t place = 0; place < valves.size(); ++place) {
    const Valve& valve = valves[place];
    std::set<std::uint32_t>& here = devices_at[{valve.edge, valve.place}];
    if (valve.name.empty() && !here.empty()) continue;
    const std::uint32_t fresh = size32(first_valves_);
    const std::uint32_t device =
        valve.name.empty() ? fresh : by_name.try_emplace(valve.name, fresh).first->second;
    if (device == fresh) first_valves_.push_back(place);
    here.insert(device);
  }
  // An edge has a joint at each end and one in the middle. A device opens one if it has all there.
  std::map<std::pair<EdgeId, double>, std::set<std::uint32_t>> openers;
  for (const auto& [spot, devices] : devices_at) {
    const double joint = spot.second == 0 || spot.second == 1 ? spot.second : 0.5;
    std::erase_if(openers.try_emplace({spot.first, joint}, devices).first->second,
                  [&, &own = devices](std::uint32_t device) { return !own.contains(device); });
  }
  for (const auto& [spot, devices] : openers) {
    const auto [edge, joint] = spot;
    if (std::ranges::binary_search(question.closed(), edge)) continue;
    const Ends ends = edges_of(question).ends[edge];
    const Part a =
        joint == 0 ? segments.of_vertex(ends.u) : segments.of_half(edge, joint == 1 ? 1 : 0);
    const Part b =
        joint == 1 ? segments.of_vertex(ends.v) : segments.of_half(edge, joint == 0 ? 0 : 1);
    for (const std::uint32_t device : devices) {
      if (a != b) beyond_.insert({{{a, device}, b}, {{b, device}, a}});
    }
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
