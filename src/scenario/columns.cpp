#include "scenario/columns.hpp"

#include <algorithm>

#include "geometry/axes.hpp"
#include "geometry/geometry.hpp"
#include "network/unicode.hpp"
#include "network/values.hpp"
#include "support/string_table.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// "POINT (1 2)", perhaps after "SRID=4326;". Unknown for anything else.
Point parse_wkt_point(std::string_view text) {
  text = trim(text.substr(text.starts_with("SRID=") ? text.find(';') + 1 : 0));
  const std::string start = lower_case(text.substr(0, 10));
  const std::size_t open = text.rfind('(');
  if ((!start.starts_with("point") && start != "multipoint") || open == std::string_view::npos ||
      contains(text, ","))
    return unknown_point;
  const Polyline points =
      parse_line_string("linestring" + std::string(text.substr(open, text.find(')') + 1 - open)));
  return points.empty() ? unknown_point : points[0];
}

std::optional<ForeignPoints> wkt_points_in(const TextColumns& columns) {
  for (const TextColumn& column : columns) {
    const auto first = std::ranges::find_if_not(column.second, &std::string::empty);
    if (first == column.second.end() || !is_known(parse_wkt_point(*first))) continue;
    ForeignPoints found{
        {},
        first->starts_with("SRID=") ? "EPSG:" + first->substr(5, first->find(';') - 5) : "",
        true,
        {&column}};
    for (const std::string& text : column.second) found.points.push_back(parse_wkt_point(text));
    return found;
  }
  return std::nullopt;
}

/// For the numbers that do not show their own.
std::optional<Decimal> usual_mark(const std::vector<const TextColumn*>& columns) {
  std::optional<Decimal> usual;
  for (const TextColumn* column : columns) {
    for (const std::string& text : column->second) {
      const std::optional<Decimal> own = decimal_mark_in(text);
      if (own == Decimal::point) return own;
      if (own) usual = own;
    }
  }
  return usual;
}

}  // namespace

const TextColumn* find_column(const TextColumns& columns, const std::vector<std::string>& names) {
  for (const std::string& wanted : names) {
    const auto found = std::ranges::find(
        columns, folded(wanted), [](const TextColumn& one) { return folded(trim(one.first)); });
    if (found != columns.end()) return &*found;
  }
  return nullptr;
}

const TextColumn* find_name_column(const TextColumns& columns, std::vector<std::string> names) {
  names.insert(names.end(), id_columns().begin(), id_columns().end());
  return find_column(columns, names);
}

std::vector<std::string> column_names(const TextColumns& columns) {
  std::vector<std::string> names(columns.size());
  std::ranges::transform(columns, names.begin(), &TextColumn::first);
  return names;
}

void require_rows(const NamedFile& file, std::size_t rows, const TextColumns& columns,
                  std::initializer_list<std::size_t> other_sizes) {
  if (std::ranges::any_of(columns, [&](const auto& one) { return one.second.size() != rows; }) ||
      std::ranges::any_of(other_sizes, [&](std::size_t size) { return size != 0 && size != rows; }))
    file.fail(0, {}, "the table has not one value a row in each column", "mend it");
}

Chosen choose_rows(const std::vector<std::string>& column, const std::vector<std::string>& values) {
  StringTable keys;
  for (const std::string& value : values) keys.insert(match_key(value));
  Chosen chosen;
  std::vector<bool> is_matched(keys.size());
  for (std::size_t row = 0; row < column.size(); ++row) {
    const std::uint32_t key = keys.find(match_key(column[row]));
    if (key == none) continue;
    is_matched[key] = true;
    chosen.rows.push_back(row);
  }
  std::ranges::copy_if(values, std::back_inserter(chosen.unmatched), [&](const std::string& value) {
    return !is_matched[keys.find(match_key(value))];
  });
  return chosen;
}

std::string ForeignPoints::text(std::size_t row) const {
  if (columns.empty())
    return to_string(Length(points[row].x)) + " " + to_string(Length(points[row].y));
  return columns[0]->second[row] + (columns.size() > 1 ? " " + columns[1]->second[row] : "");
}

std::optional<ForeignPoints> points_in(const TextColumns& columns, Decimal decimal,
                                       bool semicolons) {
  const auto along = [&](Axis axis) {
    const auto found =
        std::ranges::find(columns, axis, [](const TextColumn& one) { return axis_of(one.first); });
    return found == columns.end() ? nullptr : &*found;
  };
  const bool are_degrees = along(Axis::longitude) != nullptr && along(Axis::latitude) != nullptr;
  const TextColumn* const xs = along(are_degrees ? Axis::longitude : Axis::x);
  const TextColumn* const ys = along(are_degrees ? Axis::latitude : Axis::y);
  if (xs == nullptr || ys == nullptr || xs->second.size() != ys->second.size())
    return wkt_points_in(columns);
  ForeignPoints found{{}, are_degrees ? "EPSG:4326" : "", true, {xs, ys}};
  const std::optional<Decimal> usual = are_degrees ? Decimal::automatic : usual_mark(found.columns);
  const auto number = [&](const std::string& text) {
    const std::optional<Decimal> mark =
        decimal != Decimal::automatic ? decimal : decimal_mark_in(text);
    if (!mark && !usual && !semicolons && contains(text, ",") && !found.ambiguous)
      found.ambiguous = found.points.size();
    return parse_coordinate(text, mark.value_or(usual.value_or(Decimal::automatic)))
        .value_or(unknown_point.x);
  };
  found.points.reserve(xs->second.size());
  for (std::size_t row = 0; row < xs->second.size(); ++row)
    found.points.push_back({number(xs->second[row]), number(ys->second[row])});
  return found;
}

}  // namespace nonsep::detail
