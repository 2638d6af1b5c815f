#include "explorer/picker.hpp"

#include "places/gazetteer.hpp"
#include "places/places.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

/// Without the " and 7 more" or " (12 edges)" that the page writes after a list of names.
std::string without_count(std::string text) {
  for (const auto& [start, end] :
       {std::pair<std::string_view, std::string_view>(" (and ", " more alike)"),
        {" and ", " more"},
        {" (", " edges)"}}) {
    const std::size_t at = text.rfind(start);
    if (at != std::string::npos && text.ends_with(end) &&
        at + start.size() + end.size() < text.size() &&
        parse_count(text.substr(at + start.size(), text.size() - at - start.size() - end.size())))
      text.resize(at);
  }
  return text;
}

Vertex vertex_or_none(const Network& network, std::string_view name) try {
  std::vector<Message> unread;
  return find_vertex(NetworkData::of(network), trim(name), unread, false);
} catch (const InputError&) {
  return none;
}

/// As in "Mill -- Ford", in either order.
std::vector<std::uint32_t> records_between(const Network& network, std::string_view name) {
  const NetworkData& data = NetworkData::of(network);
  std::vector<std::uint32_t> records;
  for (std::size_t at = name.find("--"); at != std::string_view::npos && records.empty();
       at = name.find("--", at + 1)) {
    const Vertex one = vertex_or_none(network, name.substr(0, at));
    const Vertex other = vertex_or_none(network, name.substr(at + 2));
    for (const Arc& arc : one != none ? data.adjacency()[one] : std::span<const Arc>()) {
      const auto [u, v] = data.whole_ends(data.splits.whole_of(arc.edge));
      if (std::minmax(u, v) == std::minmax(one, other)) records.push_back(data.record_of(arc.edge));
    }
  }
  return records;
}

}  // namespace

Settings Picker::for_vertex(const Network& network, Vertex vertex) const {
  const std::string key = key_of(network, vertex);
  if (request_.has("end")) return {{request_.text("end"), key}};
  const bool is_crossing = request_.text("mode") != "vertex" &&
                           situation_.report.question().closes_junctions() &&
                           (request_.has("edges") || request_.has("to"));
  return {{is_crossing ? "crossing" : "vertices", csv_field(key)}};
}

/// To name only closed edges is to put them into service.
Settings Picker::for_edges(const std::vector<std::uint32_t>& records) const {
  const std::vector<bool> is_closed = NetworkData::of(network()).closed_wholes();
  Settings out;
  Settings ties;
  for (const std::uint32_t record : records) {
    is_closed[network().edge_of_record(record)]
        ? ties.push_back({"restore", "record=" + std::to_string(record)})
        : out.push_back({"edges", std::to_string(record)});
  }
  return out.empty() ? ties : out;
}

Settings Picker::at(const Finder& finder, const Point& place, double radius) const {
  const std::string mode = request_.text("mode");
  if (request_.has("end") || mode == "vertex")
    return for_vertex(first_.report.network(), finder.vertex_at(place, radius));
  const NetworkData& data = NetworkData::of(network());
  const std::optional<Spot> spot = finder.spot_at(place, radius, data.closed_wholes());
  if (!spot) return {};
  Settings found = for_edges({data.record_of(spot->edge)});
  if (found[0].option == "restore" || !is_among(mode, {"dig", "route"})) return found;
  return mode == "dig" ? Settings{{"at", spot_name(network(), data.splits.on_part(*spot))}}
                       : Settings();
}

std::vector<std::uint32_t> Picker::records_named(const Directory& directory,
                                                 const std::string& name) const {
  const auto of_one = [&](std::string_view one) {
    std::vector<std::uint32_t> records = directory.find(Directory::Kind::edge, one);
    return records.empty() ? records_between(network(), one) : records;
  };
  std::vector<std::uint32_t> records = of_one(name);
  if (!records.empty()) return records;
  // A name in a list may have a comma of its own.
  const std::string list = without_count(name) + ", ";
  std::size_t start = 0;
  for (std::size_t end = list.find(", "); end != std::string::npos;
       end = list.find(", ", end + 1)) {
    const std::vector<std::uint32_t> more =
        of_one(std::string_view(list).substr(start, end - start));
    records.insert(records.end(), more.begin(), more.end());
    if (!more.empty()) start = end + 2;
  }
  sort_uniquely(records);
  return start == list.size() ? records : std::vector<std::uint32_t>();
}

Settings Picker::edges_named(const Directory& directory, const std::string& name) const {
  std::vector<std::uint32_t> records = records_named(directory, name);
  const std::size_t at =
      records.empty() && name.ends_with('%') ? name.rfind(" at ") : std::string::npos;
  if (at != std::string::npos) records = records_named(directory, name.substr(0, at));
  Settings found = for_edges(records);
  const bool digs =
      at != std::string::npos || (request_.text("mode") == "dig" && found.size() == 1);
  if (found.empty() || found[0].option == "restore" || !digs) return found;
  const std::string line = found.size() == 1 ? "record=" + found[0].value : name.substr(0, at);
  std::vector<Message> unread;
  const Spot spot = find_spot(
      network(), at != std::string::npos ? line + "@" + name.substr(at + 4) : line, unread);
  return {{"at", spot_name(network(), spot)}};
}

Settings Picker::valve_named(std::string_view name) const {
  const Directory& valves = situation_.valves.get(situation_.report, true);
  constexpr std::string_view word = "valve ";
  if (valves.find(Directory::Kind::valve, name).empty() && lower_case(name).starts_with(word))
    name.remove_prefix(word.size());
  const std::vector<std::uint32_t> is_closed = valves.find(Directory::Kind::valve, name);
  if (is_closed.empty()) return {};
  return {{is_closed[0] == 1 ? "restore" : "broken",
           csv_field(valves.spelling(Directory::Kind::valve, name))}};
}

Settings Picker::place_named(const Directory& directory, const std::string& name) const {
  const Vertex vertex = vertex_or_none(network(), name);
  if (vertex != none) return for_vertex(network(), vertex);
  const std::vector<Vertex> listed = directory.find(Directory::Kind::place, name);
  return listed.size() == 1 ? for_vertex(first_.report.network(), listed[0]) : Settings();
}

Settings Picker::named(const Directory& directory, const std::string& text) const {
  const std::string name(trim(text));
  const std::string mode = request_.text("mode");
  std::vector<Message> unread;
  if (parse_place(name) && !request_.has("end") && mode != "vertex") {
    const Spot spot = find_spot(network(), name, unread);
    return mode == "dig" ? Settings{{"at", spot_name(network(), spot)}}
                         : for_edges({NetworkData::of(network()).record_of(spot.edge)});
  }
  Settings found;
  if (request_.has("end") || mode == "vertex") found = place_named(directory, name);
  if (found.empty() && !request_.has("end")) {
    // An edge may be a valve itself, and is meant as one where the page shows valves.
    const bool shows_valves =
        std::ranges::any_of(std::array{"edges", "at", "vertices", "to", "by_valve"},
                            [&](const char* one) { return request_.has(one); });
    const bool are_edges = std::ranges::any_of(
        request_.all("valves"), [](const std::string& one) { return contains(one, "="); });
    if (shows_valves && are_edges) found = valve_named(name);
    if (found.empty()) found = edges_named(directory, name);
    if (found.empty()) found = valve_named(name);
    if (found.empty()) found = valve_named(without_count(name));
    if (found.empty()) found = place_named(directory, name);
    if (found.empty()) found = place_named(directory, without_count(name));
  }
  if (!found.empty()) return found;
  // A name that fits several vertices, or a place that is far from all, has a better error.
  const NetworkData& data = NetworkData::of(network());
  if (request_.has("end") || parse_place(name) || !data.names.matches(name).empty() ||
      Gazetteer::of(data).find(name, false) != none)
    return for_vertex(network(), network().find(name));
  throw InputError(Message{"no edge, valve or place is called " + quote(name),
                           "choose from the list as you type, or click on it", name});
}

}  // namespace nonsep::detail
