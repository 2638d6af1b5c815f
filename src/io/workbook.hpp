#pragma once

#include "io/text.hpp"

namespace nonsep::detail {

bool is_workbook(const InputFile& file);

/// The sheet of this name, or else the only one with cells, as CSV. Its lines are the sheet's rows.
Text read_sheet(const InputFile& file, const std::string& wanted);

}  // namespace nonsep::detail
