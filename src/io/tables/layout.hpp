#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/text.hpp"
#include "records/records.hpp"

namespace nonsep::detail {

/// What the first rows of an edge list, CSV or TSV file say about the rest.
struct TableLayout {
  std::size_t first_data_line = 0;
  /// 0 if there is no header.
  std::size_t header_line = 0;
  /// Whether there is a header, and somebody chose its names.
  bool has_names = false;
  /// From the header, or "column 1", "column 2", ...
  std::vector<std::string> columns;
  std::size_t source = 0;
  std::size_t target = 1;
  /// The only other column of a table without names.
  std::size_t length = std::string::npos;
  /// Empty if there is no data.
  std::vector<std::string> first_row;
};

/// Finds a title, a header and the columns of the end points. Guesses add notes to `records`.
TableLayout find_table_layout(const Text& text, char delimiter, Records& records);

}  // namespace nonsep::detail
