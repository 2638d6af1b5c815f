// Vertices as people call them: by the streets that meet there, and in any letter case.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "network/network_data.hpp"
#include "support/lazy.hpp"

namespace nonsep::detail {

/// Each part is built on its first use.
class Gazetteer {
 public:
  explicit Gazetteer(const NetworkData& network) : network_(network) {}
  /// The network's own.
  static const Gazetteer& of(const NetworkData& network);

  /// Each once, in the order of the edges.
  [[nodiscard]] std::vector<std::string> streets_at(Vertex vertex) const;
  /// "A & B", "A (end)" or "A". Empty unless it is a mere number on a named street or pipe.
  [[nodiscard]] std::string junction_name(Vertex vertex) const;
  /// A name by streets, with the vertex's id unless find() gives that vertex without.
  [[nodiscard]] std::string made_exact(std::string name, Vertex vertex) const;
  /// For a name that is no id or label as it stands. `none` if it fits nothing here either. Throws
  /// InputError with the candidates if it fits several or, with `suggest`, nearly fits a street.
  [[nodiscard]] Vertex find(std::string_view name, bool suggest) const;

 private:
  struct Street {
    std::string name;
    std::vector<Vertex> vertices;  ///< in ascending order
  };
  /// These two go by folded names.
  using Streets = std::map<std::string, Street>;
  using Names = std::unordered_multimap<std::string, Vertex>;
  class Search;

  const NetworkData& network_;
  Lazy<Streets> streets_;
  Lazy<Names> names_;
};

}  // namespace nonsep::detail
