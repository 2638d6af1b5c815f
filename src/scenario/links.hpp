// The edges that the rows of a table name as their own.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "network/network_data.hpp"
#include "scenario/columns.hpp"

namespace nonsep::detail {

class Links {
 public:
  /// The values are matched against that naming attribute of the edges which fits most of them.
  Links(const NetworkData& network, const std::vector<std::string>& values);

  /// Equal for rows that name the same edges. `none` for an empty value.
  [[nodiscard]] std::uint32_t key_of(std::size_t row) const { return keys_[row]; }
  /// As the file has them. A line that is cut into several edges has one name for them all.
  [[nodiscard]] std::span<const EdgeId> edges_of(std::uint32_t key) const {
    return key == none ? std::span<const EdgeId>() : edges_[key];
  }
  [[nodiscard]] std::uint32_t key_count() const { return edges_.key_count(); }

 private:
  std::vector<std::uint32_t> keys_;
  Buckets<EdgeId> edges_;
};

/// The column, other than these, most of whose values are names of edges. Null if there is none.
const TextColumn* find_likely_links(const NetworkData& network, const TextColumns& columns,
                                    const std::vector<const TextColumn*>& others);

}  // namespace nonsep::detail
