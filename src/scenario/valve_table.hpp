// From a table or a layer of points to valves on the file's edges.
#pragma once

#include <optional>

#include "nonsep/rules.hpp"
#include "scenario/attachments.hpp"

namespace nonsep::detail {

class ValvePlacer {
 public:
  /// The rules must have a table. Throws InputError for a row that names no place.
  ValvePlacer(const Rules& rules, NetworkData& network);

  /// One for each row.
  [[nodiscard]] std::vector<Valve> valves() const;
  /// Leaves out those of these rows that have no sure place, and adds notes, defects and doubts.
  /// Their valves then have the edge `none`.
  void settle(std::span<const std::size_t> rows);
  /// Those that hold names or places, and so no state.
  [[nodiscard]] bool is_spoken_for(const TextColumn& column) const;

 private:
  void find_names();
  void place_at_nodes(const TextColumn* nodes, const TextColumn& links, bool are_records);
  [[nodiscard]] bool knows_all(const TextColumn& nodes) const;
  [[nodiscard]] Spot at_end(const std::string& link, std::span<const EdgeId> edges,
                            Vertex vertex) const;
  void drop_those_on_forks(std::span<const std::size_t> rows);
  void doubt_those_at_near_misses(std::span<const std::size_t> rows);
  [[nodiscard]] Valve valve(std::size_t row) const;
  void doubt_links(std::span<const std::size_t> rows);

  const Rules& rules_;
  const ValveTable& table_;
  NetworkData& network_;
  NamedFile file_;
  std::size_t size_;
  std::vector<std::string> names_;
  std::vector<const TextColumn*> spoken_for_;
  std::optional<Attacher> attacher_;
  std::vector<Attachment> found_;
};

}  // namespace nonsep::detail
