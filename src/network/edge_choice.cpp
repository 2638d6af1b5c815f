// Edges by their attributes, and their names.
#include <algorithm>
#include <array>
#include <set>

#include "network/network_data.hpp"
#include "network/unicode.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/scenario.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace {

using detail::NetworkData;

using detail::items_of;

/// Equal for values that match. Whole numbers stay text, since long ids do not fit a double.
std::string match_key(std::string_view value) {
  value = detail::trim(value);
  const std::size_t point = value.find('.');
  if (point == std::string_view::npos || value.find_first_of("eE") != std::string_view::npos ||
      !detail::parse_real(value))
    return detail::folded(value);
  const std::size_t last = value.find_last_not_of('0');
  return std::string(value.substr(0, last == point ? point : last + 1));
}

std::vector<EdgeId> edges_by_record(const Network& network,
                                    const std::vector<std::string>& values) {
  std::vector<EdgeId> edges;
  for (const std::string& value : values) {
    const auto record = detail::parse_count(value);
    if (!record)
      throw InputError(Message{quote(value) + " is no record", "give its number, from 0", value});
    edges.push_back(network.edge_of_record(*record));
  }
  return edges;
}

[[noreturn]] void refuse_value(const detail::Attribute& attribute, const std::string& value) {
  std::set<std::string> distinct;
  for (std::uint32_t place = 0; place < attribute.size() && distinct.size() < 1000; ++place) {
    for (const std::string_view item : items_of(attribute.value_at(place))) distinct.emplace(item);
  }
  if (!attribute.fallback().empty()) distinct.insert(attribute.fallback());
  std::vector<std::string> choices(distinct.begin(), distinct.end());
  const std::string start = detail::folded(value.substr(0, 3));
  std::stable_partition(choices.begin(), choices.end(), [&](const std::string& choice) {
    return detail::folded(choice).starts_with(start);
  });
  throw InputError(Message{
      "no edge has " + quote(value) + " as its " + quote(attribute.name()),
      choices.empty() ? "none has a value" : "choose from " + detail::quote_all(choices), value});
}

/// An edge that is called after its ends, as "4-9" is, answers to "9-4" too. Empty for any other.
std::string reversed_name(const NetworkData& network, EdgeId record, std::string_view name) {
  if (!detail::contains(name, "-")) return {};
  const Edge edge = network.graph.edge(network.edge_of(record));
  const std::string u = network.names.id(edge.u);
  const std::string v = network.names.id(edge.v);
  return name == u + "-" + v ? v + "-" + u : "";
}

/// An edge matches if any of the records that it stands for does.
std::vector<EdgeId> edges_by_attribute(const NetworkData& network, const EdgeChoice& choice) {
  const detail::Attribute& attribute = network.record_attributes.require(choice.attribute, "edges");
  detail::StringTable keys;
  for (const std::string& value : choice.values) keys.insert(match_key(value));
  // Of ids that differ only in their letter case, the one that is spelt exactly is meant.
  const std::set<std::string_view> exact(choice.values.begin(), choice.values.end());
  std::vector<std::array<std::vector<EdgeId>, 2>> matches(keys.size());
  for (EdgeId record = 0; record < network.origin.records; ++record) {
    std::vector<std::string_view> items = items_of(attribute[record]);
    if (items.size() != 1 || items[0] != attribute[record]) items.push_back(attribute[record]);
    const std::string reversed = reversed_name(network, record, attribute[record]);
    if (!reversed.empty()) items.push_back(reversed);
    for (const std::string_view item : items) {
      const std::uint32_t key = keys.find(match_key(item));
      if (key != detail::none)
        matches[key][exact.contains(item) ? 0 : 1].push_back(network.edge_of(record));
    }
  }
  std::vector<EdgeId> edges;
  for (const std::string& value : choice.values) {
    const auto& [same, alike] = matches[keys.find(match_key(value))];
    if (same.empty() && alike.empty()) refuse_value(attribute, value);
    edges.insert(edges.end(), same.begin(), same.end());
    if (same.empty() || !detail::is_among(detail::lower_case(attribute.name()), {"id", "name"}))
      edges.insert(edges.end(), alike.begin(), alike.end());
  }
  return edges;
}

}  // namespace

std::vector<EdgeId> find_edges(const Network& network, const EdgeChoice& choice) {
  std::vector<EdgeId> edges = choice.attribute == "record"
                                  ? edges_by_record(network, choice.values)
                                  : edges_by_attribute(NetworkData::of(network), choice);
  edges = NetworkData::of(network).splits.parts_of(edges);
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

std::vector<Message> notes_on(const Network& network, const EdgeChoice& choice) {
  const NetworkData& data = NetworkData::of(network);
  const std::set<std::string_view> numbers(choice.values.begin(), choice.values.end());
  for (const std::string& name : edge_name_attributes()) {
    const detail::Attribute* const attribute = data.record_attributes.find(name);
    if (attribute == nullptr || choice.attribute != "record") continue;
    for (std::uint32_t place = 0; place < attribute->size(); ++place) {
      const std::string value(attribute->value_at(place));
      if (!numbers.contains(value) || value == std::to_string(attribute->item_at(place))) continue;
      return {
          {value +
               " was taken for the number of a record, counted from 0, but another edge is named " +
               quote(value),
           "to go by names, give " +
               detail::setting(
                   "edges", attribute->name() + "=" + detail::join(choice.values, ",", SIZE_MAX)),
           value}};
    }
  }
  return {};
}

std::vector<std::string> edge_name_attributes() {
  return {"name", "street", "street_name", "streetname", "road",   "pipe",
          "line", "ref",    "pipe_id",     "link_id",    "line_id"};
}

std::vector<std::string_view> NetworkData::names_of(EdgeId edge) const {
  static const std::vector<std::string> candidates = edge_name_attributes();
  for (const std::string& candidate : candidates) {
    const Attribute* const attribute = record_attributes.find(candidate);
    if (attribute == nullptr) continue;
    std::vector<std::string_view> items = items_of((*attribute)[record_of(edge)]);
    std::erase(items, "");
    if (!items.empty()) return items;
  }
  return {};
}

std::string Network::edge_name(EdgeId edge) const {
  static_cast<void>(record(edge));
  std::string name;
  for (const std::string_view item : data_->names_of(edge))
    name.append(name.empty() ? "" : " / ").append(item);
  return name;
}

}  // namespace nonsep
