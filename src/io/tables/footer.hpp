// The rows that reports and spreadsheets put below their data.
#pragma once

#include <string_view>

#include "io/tables/layout.hpp"
#include "io/tables/rows.hpp"

namespace nonsep::detail {

/// Where the last few lines start. Only those can be a footer.
const char* find_tail(std::string_view content);

/// Whether the current row holds totals or a count of rows. If so, or if it may, this adds a note.
bool is_footer(const Text& text, const Rows& rows, char delimiter, const TableLayout& layout,
               Records& records);

}  // namespace nonsep::detail
