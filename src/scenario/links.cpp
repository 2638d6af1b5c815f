#include "scenario/links.hpp"

#include <algorithm>

#include "network/values.hpp"
#include "nonsep/network_builder.hpp"
#include "records/attribute_names.hpp"
#include "records/service_notes.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// Per record, the value's number in the table, and how many of those are met.
std::pair<std::vector<std::uint32_t>, std::uint32_t> look_up(const NetworkData& network,
                                                             const Attribute& attribute,
                                                             const StringTable& values) {
  std::vector<std::uint32_t> keys(network.origin.records);
  std::vector<bool> is_met(values.size());
  for (EdgeId record = 0; record < keys.size(); ++record) {
    keys[record] = values.find(plain_value(attribute[record]));
    if (keys[record] != none) is_met[keys[record]] = true;
  }
  return {std::move(keys), static_cast<std::uint32_t>(std::ranges::count(is_met, true))};
}

std::pair<std::vector<std::uint32_t>, std::uint32_t> look_up(const NetworkData& network,
                                                             const StringTable& values) {
  std::pair<std::vector<std::uint32_t>, std::uint32_t> best;
  for (const Attribute* const attribute : network.naming()) {
    auto own = look_up(network, *attribute, values);
    if (own.second > best.second) best = std::move(own);
    if (best.second == values.size()) break;
  }
  return best;
}

}  // namespace

Links::Links(const NetworkData& network, const std::vector<std::string>& values) {
  StringTable distinct;
  keys_.reserve(values.size());
  for (const std::string& value : values) {
    const std::string_view plain = plain_value(value);
    keys_.push_back(plain.empty() || is_placeholder(plain) ? none : distinct.insert(plain));
  }
  const std::vector<std::uint32_t> of_record = look_up(network, distinct).first;
  edges_ = Buckets<EdgeId>::collect(distinct.size(), [&](const auto& put) {
    for (EdgeId record = 0; record < of_record.size(); ++record) {
      if (of_record[record] != none) put(of_record[record], network.edge_of(record));
    }
  });
}

const TextColumn* find_likely_links(const NetworkData& network, const TextColumns& columns,
                                    const std::vector<const TextColumn*>& others) {
  constexpr std::size_t sample = 500;
  const TextColumn* best = nullptr;
  std::pair<bool, std::uint32_t> most{false, 0};
  for (const TextColumn& column : columns) {
    if (std::ranges::count(others, &column) > 0 || names_a_coordinate(column.first) ||
        tells_of_service(column.first) ||
        std::ranges::count(id_columns(), lower_case(column.first)) > 0)
      continue;
    StringTable values;
    bool are_numbers = true;
    for (std::size_t row = 0; row < column.second.size() && values.size() < sample; ++row) {
      const std::string_view value = plain_value(column.second[row]);
      if (value.empty()) continue;
      values.insert(value);
      are_numbers = are_numbers && value.size() < 3 && parse_count(value);
    }
    // Small numbers are some edge's id by chance.
    const bool is_hinted = suggests_an_edge(column.first);
    if (values.size() == 0 || (are_numbers && !is_hinted)) continue;
    const std::pair fit{is_hinted, look_up(network, values).second};
    if (2 * fit.second <= values.size() || fit <= most) continue;
    most = fit;
    best = &column;
  }
  return best;
}

}  // namespace nonsep::detail
