#pragma once

#include <vector>

#include "engines/border/harm_tables.hpp"
#include "engines/border/length_tables.hpp"
#include "engines/ledger.hpp"

namespace nonsep::detail {

/// Stage 2: for each row of the HarmTables, the pieces of routes that nothing beats. It is exact by
/// itself, and takes only bounds from the other tables.
class RouteTables {
 public:
  /// Leaves out what does more harm than `budget`, and what the ledger does not want.
  RouteTables(const Outline& outline, const Plan& plan, const HarmTables& harms,
              const LengthTables& lengths, const Ledger& ledger, Units budget);

  /// Adds what it holds to `bytes`.
  Steps fill(std::size_t& bytes);
  /// Each has a route among its edges, and perhaps cycles besides.
  [[nodiscard]] std::vector<Front::Entry> routes() const;

 private:
  /// The entries of the two halves. For a single link, `left` is whether it is taken.
  struct Origin {
    std::uint32_t left;
    std::uint32_t right;
  };
  struct Entry {
    /// The sites that its links meet an odd number of times.
    Slots odd = 0;
    /// The nodes that its links shut, and the others that are lost although service comes to them.
    Slots shut = 0;
    Slots owed = 0;
    Price price;
    Origin origin{};
  };
  using Service = Reach<Slots>;
  struct Table {
    /// Per row, its first entry.
    std::vector<std::uint32_t> first;
    std::vector<Origin> origins;
    /// These two until the part is joined to another.
    std::vector<Entry> entries;
    std::vector<Service> services;

    [[nodiscard]] std::size_t bytes() const {
      return bytes_of(first) + bytes_of(origins) + bytes_of(entries) + bytes_of(services);
    }
  };

  [[nodiscard]] Buckets<HarmTables::Making> makings_by_row() const;
  void add_link(const LinkState& state);
  void join(const HarmTables::Making& making);
  [[nodiscard]] bool is_wanted(Entry& entry);
  void add(const Entry& entry, Service service);
  void keep_unbeaten();

  const Outline& outline_;
  const Plan& plan_;
  const HarmTables& harms_;
  const LengthTables& lengths_;
  const Ledger& ledger_;
  Units budget_;
  std::vector<Table> tables_;
  std::size_t work_ = 0;

  /// The part that is being filled, and of its current row the least harm outside and the entries.
  std::uint32_t id_ = 0;
  Units outside_ = 0;
  Table found_;
};

}  // namespace nonsep::detail
