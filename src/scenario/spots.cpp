// Places to dig, by name.
#include "network/edge_choice.hpp"
#include "nonsep/errors.hpp"
#include "places/places.hpp"
#include "scenario/overlay.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace detail {
namespace {

/// Nobody digs inside a closed valve.
Spot on_open_part(const NetworkData& network, const Spot& whole) {
  const Spot spot = network.splits.on_part(whole);
  if (network.closed_valve(spot.edge) == nullptr || network.splits.taps_on(whole.edge).empty())
    return spot;
  const std::vector<EdgeId> parts = network.splits.parts_of(whole.edge);
  const auto own = std::ranges::find(parts, spot.edge);
  return own == parts.begin() ? Spot{*std::next(own), 0} : Spot{*std::prev(own), 1};
}

Spot nearest_spot(const NetworkData& network, std::string_view text, const Point& place,
                  std::vector<Message>& notes) {
  const std::string value(text);
  if (network.coordinates == Coordinates::none)
    throw InputError(Message{quote(text) + " is a place, but the network has no coordinates",
                             "name an edge", value});
  const Overlay overlay(network, {{place}});
  const std::vector<bool> is_closed = network.closed_wholes();
  std::vector<EdgeId> open;
  for (EdgeId edge = 0; edge < is_closed.size(); ++edge) {
    if (!is_closed[edge]) open.push_back(edge);
  }
  const std::optional<Overlay::Hit> hit =
      overlay.nearest_among(std::array{std::size_t{0}}, open)[0];
  if (!hit || overlay.is_lost(0, hit->distance))
    throw InputError(Message{
        quote(text) +
            (hit ? " lies " + distance_text(hit->distance, overlay.metres) + " from the network"
                 : " is no place among the network's coordinates"),
        overlay.remedy_for(0, false), value});
  notes.push_back({"the edge in service nearest to " + value + " is " +
                       network.link_name(hit->line) + ", " +
                       distance_text(hit->distance, overlay.metres) + " away",
                   {},
                   value});
  return {hit->line, overlay.share_of(*hit)};
}

/// What `spot_name` gives means its record, whatever the edges are called.
std::vector<EdgeId> called_so(const NetworkData& network, std::string_view name) {
  return name.starts_with("record=") ? std::vector<EdgeId>() : edges_called(network, name);
}

std::vector<EdgeId> edges_named(const NetworkData& network, std::string_view name) {
  std::vector<EdgeId> edges = called_so(network, name);
  const std::size_t sign = name.find('=');
  if (edges.empty() && sign != std::string_view::npos)
    edges = find_whole_edges(
        network, {std::string(trim(name.substr(0, sign))), {std::string(name.substr(sign + 1))}});
  sort_uniquely(edges);
  return edges;
}

/// A line that is cut into several edges has them in order.
Spot along(const NetworkData& network, const std::vector<EdgeId>& edges, double share) {
  double total = 0;
  for (const EdgeId edge : edges) total += network.whole_edge(edge).length.real();
  double rest = share * total;
  for (const EdgeId edge : edges) {
    const double length = network.whole_edge(edge).length.real();
    if (rest < length && edges.size() > 1) return {edge, rest / length};
    rest -= length;
  }
  return {edges.back(), edges.size() > 1 ? 1 : share};
}

Spot named_spot(const NetworkData& network, std::string_view text) {
  const std::size_t at = text.rfind('@');
  const std::optional<double> percent =
      at != std::string_view::npos && text.ends_with('%') && called_so(network, text).empty()
          ? parse_real(text.substr(at + 1, text.size() - at - 2))
          : std::nullopt;
  const std::string name(percent ? text.substr(0, at) : text);
  if (percent && !(*percent >= 0 && *percent <= 100))
    throw InputError(
        Message{quote(text) + " is not on its edge", "give 0% to 100%", std::string(text)});
  const std::vector<EdgeId> edges = edges_named(network, name);
  if (edges.empty())
    throw InputError(Message{
        "no edge is called " + quote(name),
        "give @X,Y, record=N" + (network.naming().empty() || network.whole_count() == 0
                                     ? ""
                                     : ", or a name such as " + quote(network.link_name(0))),
        name});
  for (std::size_t place = 1; place < edges.size(); ++place) {
    if (network.whole_ends(edges[place - 1]).v == network.whole_ends(edges[place]).u) continue;
    throw InputError(Message{
        count_of(edges.size(), "edge") + " that are no one line fit " + quote(name),
        "give @X,Y, or one of them as in record=" + std::to_string(network.record_of(edges[0])),
        name});
  }
  return along(network, edges, percent.value_or(50) / 100);
}

}  // namespace
}  // namespace detail

Spot find_spot(const Network& network, std::string_view place, std::vector<Message>& notes) {
  const detail::NetworkData& data = detail::NetworkData::of(network);
  const std::optional<Point> point = detail::parse_place(place);
  return detail::on_open_part(data, point ? detail::nearest_spot(data, place, *point, notes)
                                          : detail::named_spot(data, place));
}

std::string spot_name(const Network& network, const Spot& spot) {
  const std::size_t record = network.record(spot.edge);
  const double share = detail::NetworkData::of(network).splits.on_whole(spot).place;
  return "record=" + std::to_string(record) + "@" + detail::rounded(100 * share, 9) + "%";
}

}  // namespace nonsep
