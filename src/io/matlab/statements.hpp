// As much of MATLAB's syntax as it takes to find a script's tables. Nothing is ever run.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace nonsep::detail {

struct MatlabRow {
  /// Strings keep their quotes.
  std::vector<std::string_view> cells;
  std::size_t line = 0;
};

struct MatlabStatement {
  std::size_t line = 0;
  /// Its start, as the file has it.
  std::string_view text;
  /// What stands before "=", or the whole if it is no assignment; without blanks and comments.
  std::string target;
  std::string value;  ///< likewise; empty for a table
  bool is_assignment = false;
  /// Whether the value is [...] or {...}, and nothing else.
  bool is_table = false;
  std::vector<MatlabRow> rows;
};

/// Fails for a bracket or a string that is not closed.
std::vector<MatlabStatement> split_matlab(const Text& text);

}  // namespace nonsep::detail
