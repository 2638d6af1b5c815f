// Edges by their attributes, and their names.
#include <algorithm>
#include <array>
#include <set>

#include "network/edge_choice.hpp"
#include "network/unicode.hpp"
#include "network/values.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/scenario.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep {
namespace {

using detail::items_of;
using detail::match_key;
using detail::NetworkData;

std::vector<EdgeId> edges_by_record(const NetworkData& network,
                                    const std::vector<std::string>& values) {
  std::vector<EdgeId> edges;
  for (const std::string& value : values) {
    const auto record = detail::parse_count(value);
    if (!record)
      throw InputError(Message{quote(value) + " is no record", "give its number, from 0", value});
    edges.push_back(network.checked_edge_of(*record));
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

std::string joined_names(const NetworkData& network, EdgeId edge) {
  std::string name;
  for (const std::string_view item : network.names_of(edge))
    name.append(name.empty() ? "" : " / ").append(item);
  return name;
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
    const std::string reversed = detail::reversed_name(network, record, attribute[record]);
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

std::string detail::reversed_name(const NetworkData& network, EdgeId record,
                                  std::string_view name) {
  if (!detail::contains(name, "-")) return {};
  const detail::Ends edge = network.whole_ends(network.edge_of(record));
  const std::string u = network.names.id(edge.u);
  const std::string v = network.names.id(edge.v);
  return name == u + "-" + v ? v + "-" + u : "";
}

std::vector<EdgeId> detail::find_whole_edges(const NetworkData& network, const EdgeChoice& choice) {
  return choice.attribute == "record" ? edges_by_record(network, choice.values)
                                      : edges_by_attribute(network, choice);
}

std::vector<EdgeId> detail::edges_called(const NetworkData& network, std::string_view name) {
  const std::string key = folded(trim(name));
  std::array<std::vector<EdgeId>, 2> found;  // spelt exactly, and otherwise
  for (EdgeId edge = 0; edge < network.whole_count(); ++edge) {
    for (const std::string_view own : network.names_of(edge)) {
      if (folded(own) == key) found[own == name ? 0 : 1].push_back(edge);
    }
  }
  return found[found[0].empty() ? 1 : 0];
}

std::vector<EdgeId> find_edges(const Network& network, const EdgeChoice& choice) {
  const NetworkData& data = NetworkData::of(network);
  std::vector<EdgeId> edges = data.splits.parts_of(detail::find_whole_edges(data, choice));
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

std::vector<Message> notes_on(const Network& network, const EdgeChoice& choice) {
  const NetworkData& data = NetworkData::of(network);
  const std::set<std::string_view> numbers(choice.values.begin(), choice.values.end());
  for (const detail::Attribute* const attribute : data.naming()) {
    if (choice.attribute != "record" || attribute->name() == "fid") continue;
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
  std::vector<std::string> names{"name", "street", "street_name", "streetname", "road",   "pipe",
                                 "line", "ref",    "pipe_id",     "link_id",    "line_id"};
  names.insert(names.end(), detail::id_columns().begin(), detail::id_columns().end());
  return names;
}

std::vector<std::string> edge_kind_attributes() {
  return {"type", "tunnel", "bridge", "highway", "fclass", "motorroad", "feature"};
}

const std::vector<const detail::Attribute*>& NetworkData::naming() const {
  return derived->naming.made_by([&] {
    // Graph libraries number their edges by themselves.
    const bool has_own_ids =
        !is_from_openstreetmap &&
        is_among(origin.format, {"geojson", "gpkg", "shapefile", "wkt", "csv", "tsv", "xlsx"});
    std::vector<const Attribute*> found;
    for (const std::string& name : edge_name_attributes()) {
      const Attribute* const attribute = record_attributes.find(name);
      if (attribute != nullptr && (has_own_ids || std::ranges::count(id_columns(), name) == 0))
        found.push_back(attribute);
    }
    return found;
  });
}

std::vector<std::string_view> NetworkData::names_of(EdgeId edge) const {
  for (const Attribute* const attribute : naming()) {
    std::vector<std::string_view> items = items_of((*attribute)[record_of(edge)]);
    std::erase(items, "");
    if (!items.empty()) return items;
  }
  return {};
}

std::string NetworkData::link_name(EdgeId edge) const {
  std::string name = joined_names(*this, edge);
  return name.empty() ? std::to_string(record_of(edge)) : name;
}

std::string Network::edge_name(EdgeId edge) const {
  static_cast<void>(record(edge));
  return joined_names(*data_, edge);
}

}  // namespace nonsep
