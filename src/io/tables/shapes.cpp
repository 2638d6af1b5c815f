#include "io/tables/shapes.hpp"

#include <algorithm>
#include <set>

#include "io/tables/rows.hpp"
#include "nonsep/network_builder.hpp"
#include "records/quantity.hpp"

namespace nonsep::detail {
namespace {

using Cells = std::vector<std::vector<std::string>>;

Cells first_cells(const Text& text, std::size_t most_rows) {
  Cells cells;
  for (Rows rows(text.content(), detect_delimiter(text.content()), false);
       cells.size() < most_rows && rows.next();) {
    if (!rows.is_comment() && !rows.raw().starts_with("sep="))
      cells.emplace_back(rows.fields().begin(), rows.fields().end());
  }
  return cells;
}

bool is_zero(const std::string& cell) {
  return cell.empty() || parse_real(cell) == 0.0 || is_placeholder(cell);
}

}  // namespace

bool is_sif(const Text& text) {
  if (text.ending() == ".sif") return true;
  const Cells cells = first_cells(text, 50);
  const char delimiter = detect_delimiter(text.content());
  if (cells.empty() || find_end_columns(cells[0]) || (delimiter != blanks && delimiter != '\t'))
    return false;
  std::set<std::string> sources;
  std::set<std::string> kinds;
  std::set<std::string> targets;
  std::size_t links = 0;
  for (const std::vector<std::string>& row : cells) {
    if (row.size() == 1) continue;  // a vertex without edges
    if (row.size() < 3 || looks_numeric(row[1])) return false;
    sources.insert(row[0]);
    kinds.insert(row[1]);
    targets.insert(row.begin() + 2, row.end());
    ++links;
  }
  const auto is_source = [&](const std::string& name) { return sources.contains(name); };
  if (links == 0 || std::any_of(kinds.begin(), kinds.end(), is_source)) return false;
  const auto is_familiar = [](const std::string& kind) {
    return is_among(
        kind, {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"});
  };
  if (std::all_of(kinds.begin(), kinds.end(), is_familiar)) return true;
  // The second column of an edge list from numbered things to a few named ones looks the same.
  const bool has_numbers = std::all_of(targets.begin(), targets.end(), looks_numeric);
  return (has_numbers ? kinds.size() == 1 : kinds.size() < links) &&
         std::any_of(targets.begin(), targets.end(), is_source);
}

bool is_matrix(const Text& text) {
  constexpr std::size_t sample = 40;
  Cells cells = first_cells(text, sample);
  if (cells.size() < 3 || cells[0].size() < 2) return false;
  const bool is_whole = cells.size() < sample;
  // R leaves the corner out.
  if (cells[0].size() + 1 == cells[1].size() && cells[0][0] == cells[1][0] &&
      cells[0][1] == cells[2][0])
    cells[0].emplace(cells[0].begin());
  const std::size_t width = cells[0].size();
  const bool has_header_only = is_whole
                                   ? cells.size() == width + 1
                                   : width >= sample && !looks_numeric(cells[0][1]) &&
                                         looks_numeric(cells[1][0]) && cells[0][1] != cells[1][0];
  if (has_header_only && width > 2 && !find_end_columns(cells[0])) cells.erase(cells.begin());
  if (width < 3 || (is_whole ? cells.size() != width : width < cells.size())) return false;
  if (std::any_of(cells.begin(), cells.end(), [&](const auto& row) { return row.size() != width; }))
    return false;

  bool is_labelled = !looks_numeric(cells[0][0]);
  for (std::size_t i = 1; i < cells.size(); ++i)
    is_labelled = is_labelled && cells[i][0] == cells[0][i];
  bool is_symmetric = true;
  bool has_zero_diagonal = true;
  for (std::size_t i = is_labelled ? 1 : 0; i < cells.size(); ++i) {
    has_zero_diagonal = has_zero_diagonal && is_zero(cells[i][i]);
    for (std::size_t j = is_labelled ? 1 : 0; j < cells.size(); ++j) {
      if (!is_zero(cells[i][j]) && !looks_numeric(cells[i][j]) && lower_case(cells[i][j]) != "inf")
        return false;
      is_symmetric = is_symmetric && cells[i][j] == cells[j][i];
    }
  }
  // Three edges from pandas have the labels 0, 1, 2 both ways too.
  if (is_labelled)
    return width > 4 || !looks_numeric(cells[0][1]) || is_symmetric || has_zero_diagonal;
  return has_zero_diagonal && (is_symmetric || width > 3);
}

}  // namespace nonsep::detail
