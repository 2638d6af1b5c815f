// The columns of a table that is laid over a network.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "nonsep/scenario.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {

/// With its name, and a value for each row.
using TextColumn = std::pair<std::string, std::vector<std::string>>;
using TextColumns = std::vector<TextColumn>;

/// The first of these names that the table has, in any letter case. Null if it has none.
const TextColumn* find_column(const TextColumns& columns, const std::vector<std::string>& names);
/// The same for some names of its own, and then for those of an owner's ids.
const TextColumn* find_name_column(const TextColumns& columns, std::vector<std::string> names);
std::vector<std::string> column_names(const TextColumns& columns);
/// Throws InputError unless each column has so many rows, and so has each other list that is not
/// empty.
void require_rows(const NamedFile& file, std::size_t rows, const TextColumns& columns,
                  std::initializer_list<std::size_t> other_sizes);

/// The rows that have one of the values, and the values that no row has.
struct Chosen {
  std::vector<std::size_t> rows;
  std::vector<std::string> unmatched;
};
Chosen choose_rows(const std::vector<std::string>& column, const std::vector<std::string>& values);

/// Points that come from another file than the network.
struct ForeignPoints {
  /// Unknown for a row that has no usable one.
  std::vector<Point> points;
  /// If it is empty, they are in the network's own coordinates.
  std::string crs = {};
  /// Whether the file surely means that system. GeoJSON claims degrees for any numbers.
  bool is_sure = false;
  /// Those that the points were read from.
  std::vector<const TextColumn*> columns = {};
  /// The first row whose comma may part thousands or decimals.
  std::optional<std::size_t> ambiguous = std::nullopt;

  /// As the file has it.
  [[nodiscard]] std::string text(std::size_t row) const;
};

/// From longitude and latitude, x and y, or a column of WKT. The columns must outlive the result.
std::optional<ForeignPoints> points_in(const TextColumns& columns,
                                       Decimal decimal = Decimal::automatic,
                                       bool semicolons = false);

/// Of a VertexTable or a ValveTable.
template <class Table>
std::optional<ForeignPoints> points_of(const Table& table, Decimal decimal) {
  return table.points.empty() ? points_in(table.columns, decimal, table.semicolons)
                              : ForeignPoints{table.points, table.crs};
}

}  // namespace nonsep::detail
