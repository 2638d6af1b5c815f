#include "io/tables/footer.hpp"

#include <algorithm>
#include <cmath>

#include "nonsep/network_builder.hpp"
#include "records/quantity.hpp"

namespace nonsep::detail {
namespace {

/// "(3 rows)" from psql, "3 rows selected." from Oracle, "[3 rows x 3 columns]" from pandas.
bool counts_rows(std::string_view raw, std::size_t row_count) {
  if (raw.starts_with('(') || raw.starts_with('[')) raw.remove_prefix(1);
  const std::string start = std::to_string(row_count) + " ";
  return raw.starts_with(start + "row") || raw.starts_with(start + "record");
}

std::optional<double> number_in(std::string_view field) {
  std::optional<Quantity> quantity = split_quantity(field);
  if (!quantity) return std::nullopt;
  std::replace(quantity->number.begin(), quantity->number.end(), ',', '.');
  return parse_real(quantity->number);
}

/// Whether a field of the row, other than its end points, is the sum of those above it.
bool holds_a_sum(const Text& text, const Rows& last, char delimiter, const TableLayout& layout) {
  std::vector<double> sums(last.fields().size());
  for (Rows rows(text.content(), delimiter); rows.next() && rows.line() < last.line();) {
    if (rows.is_comment() || rows.line() < layout.first_data_line) continue;
    for (std::size_t i = 0; i < std::min(sums.size(), rows.fields().size()); ++i)
      sums[i] += number_in(rows.fields()[i]).value_or(0);
  }
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const bool is_end = i == layout.source || i == layout.target;
    if (!is_end && sums[i] > 0 &&
        std::abs(number_in(last.fields()[i]).value_or(0) - sums[i]) <= 1e-4 * sums[i])
      return true;
  }
  return false;
}

}  // namespace

const char* find_tail(std::string_view content) {
  constexpr int most_rows = 3;
  for (int row = 0; row < most_rows; ++row) {
    content = content.substr(0, content.find_last_not_of(" \t\n,;") + 1);
    content = content.substr(0, content.rfind('\n') + 1);
  }
  return content.data() + content.size();
}

bool is_footer(const Text& text, const Rows& rows, char delimiter, const TableLayout& layout,
               Records& records) {
  const std::vector<std::string_view>& fields = rows.fields();
  if (records.ends.empty()) return false;
  const auto is_vertex = [&](std::string_view name) {
    return records.network.names.with_id(name) != none;
  };
  const auto end = [&](std::size_t column) {
    return column < fields.size() ? fields[column] : std::string_view();
  };
  const std::string_view source = end(layout.source);
  const std::string_view target = end(layout.target);
  const auto says_total = [&](std::string_view field) {
    return names_a_total(field) && !is_vertex(field);
  };
  const bool has_word = says_total(fields[0]) || says_total(source) || says_total(target);
  const bool is_no_edge =
      source.empty() || target.empty() || source == target || fields.size() < layout.columns.size();
  const bool is_stranger = !is_vertex(source) && !is_vertex(target);
  const bool has_sum = (has_word || (is_stranger && records.ends.size() > 2) ||
                        (source.empty() && target.empty())) &&
                       holds_a_sum(text, rows, delimiter, layout);

  const std::string row = "line " + std::to_string(rows.line()) + ", " + quote(rows.raw());
  if (counts_rows(rows.raw(), records.ends.size()) || (has_word && has_sum) ||
      (is_no_edge && (has_word || has_sum))) {
    records.note(row + ", was skipped as a row of totals");
    return true;
  }
  if (has_word || has_sum)
    records.note(row + ", was read as an edge", "if it is a row of totals, remove it");
  return false;
}

}  // namespace nonsep::detail
