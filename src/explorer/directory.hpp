// All that the page has a name for, by that name.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "nonsep/report.hpp"

namespace nonsep::detail {

class Directory {
 public:
  enum class Kind : std::uint8_t { edge, place, valve };

  /// Of the edges, places and customers, or else of the valves, which each scenario has its own of.
  Directory(const Report& report, bool of_valves);

  /// Records, vertices, or for a valve 1 if it is closed, and else 0. Those that are spelt exactly
  /// so, if there are any, and else those in any letter case.
  [[nodiscard]] std::vector<std::uint32_t> find(Kind kind, std::string_view name) const;
  /// Adds names that hold the text, up to `most` in all, and those first that start so.
  void complete(std::string_view text, bool places_only, std::size_t most,
                std::vector<std::string>& names) const;
  /// As the file spells it.
  [[nodiscard]] std::string spelling(Kind kind, std::string_view name) const;

 private:
  struct Entry {
    std::string key;
    Kind kind;
    std::string name;
    std::uint32_t item;

    auto operator<=>(const Entry&) const = default;
  };

  void add(Kind kind, std::string name, std::uint32_t item);
  void add_edges(const Report& report);
  void add_places(const Report& report);
  void add_valves(const Report& report);
  [[nodiscard]] std::vector<const Entry*> entries_for(Kind kind, std::string_view name) const;

  std::vector<Entry> entries_;
};

}  // namespace nonsep::detail
