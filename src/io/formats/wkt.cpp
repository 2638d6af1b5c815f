// A table whose rows are the features of a GIS layer, with their geometry in Well-Known Text.
#include <algorithm>
#include <array>
#include <set>

#include "io/formats/format.hpp"
#include "io/lines/line_layer.hpp"
#include "io/tables/rows.hpp"
#include "nonsep/network_builder.hpp"

namespace nonsep::detail {
namespace {

/// PostGIS writes "SRID=4326;" before the geometry.
std::string_view without_srid(std::string_view cell) {
  return cell.starts_with("SRID=") ? cell.substr(cell.find(';') + 1) : cell;
}

/// "linestring", "multipoint" and so on. Empty for a cell that is no geometry.
std::string geometry_type(std::string_view cell) {
  cell = without_srid(cell);
  const std::string type = lower_case(cell.substr(0, cell.find_first_of(" (")));
  const bool is_geometry = is_among(type, {"point", "multipoint", "linestring", "multilinestring",
                                           "polygon", "multipolygon"}) &&
                           (cell.ends_with(')') || lower_case(cell).ends_with("empty"));
  return is_geometry ? type : "";
}

Rows header_of(const Text& text) {
  const std::string_view content = text.content();
  // A geometry has commas, which need no quotes between other delimiters.
  const std::size_t start = content.find("LINESTRING");
  const std::size_t header_end =
      start == std::string_view::npos ? start : content.rfind('\n', start);
  Rows rows(content, detect_delimiter(content.substr(0, header_end)));
  while (rows.next() && (rows.is_comment() || rows.raw().starts_with("sep="))) {
  }
  return rows;
}

/// A table that names the ends of its lines is a list of edges, and the geometry only shapes them.
bool is_wkt_table(const Text& text) {
  constexpr std::size_t sample = 1000;
  if (!contains(lower_case(text.content().substr(0, 1 << 16)), "linestring")) return false;
  Rows rows = header_of(text);
  const std::vector<std::string> header(rows.fields().begin(), rows.fields().end());
  if (find_end_columns(header) ||
      std::ranges::any_of(header, [](auto& name) { return !geometry_type(name).empty(); }))
    return false;
  std::array<std::set<std::string, std::less<>>, 2> firsts;
  bool has_lines = false;
  for (std::size_t row = 0; row < sample && rows.next(); ++row) {
    const std::vector<std::string_view>& cells = rows.fields();
    has_lines = has_lines || std::ranges::any_of(cells, [](auto cell) {
                  return geometry_type(cell).ends_with("linestring");
                });
    for (std::size_t column = 0; cells.size() > 2 && cells[0] != cells[1] && column < 2; ++column)
      firsts[column].emplace(cells[column]);
  }
  const auto shared = std::ranges::count_if(
      firsts[0], [&](auto& name) { return !name.empty() && firsts[1].contains(name); });
  return has_lines && (shared == 0 || 4 * shared < std::ssize(firsts[0]));
}

void add_wkt(const Text& text, std::size_t line, std::string_view cell, LineLayer& layer) {
  const std::string type = geometry_type(cell);
  if (type.ends_with("polygon") || !cell.ends_with(')')) {
    layer.pass_over(cell.ends_with(')') ? type : "empty");
    return;
  }
  for (std::size_t end = cell.find(')'); end != std::string_view::npos; end = cell.find(')')) {
    const std::size_t open = cell.rfind('(', end);
    if (open != std::string_view::npos) {
      const Polyline points =
          parse_line_string("linestring" + std::string(cell.substr(open, end + 1 - open)));
      if (points.empty()) text.expected(line, "coordinates", cell, "correct them");
      if (type.ends_with("string")) layer.add_line(points);
      for (const Point& point : type.ends_with("point") ? points : Polyline())
        layer.add_point(point);
    }
    cell.remove_prefix(end + 1);
  }
}

void read_wkt_table(const Text& text, Records& records) {
  Rows rows = header_of(text);
  const std::vector<std::string> header(rows.fields().begin(), rows.fields().end());
  LineLayer layer(records);
  std::string crs;
  while (rows.next()) {
    const std::vector<std::string_view>& cells = rows.fields();
    rows.require_sound(text);
    if (cells.size() != header.size())
      text.expected(rows.line(), count_of(header.size(), "field"), rows.raw(),
                    "put double quotes around the geometry");
    layer.add_feature(rows.line());
    const auto shape =
        std::ranges::find_if(cells, [](auto cell) { return !geometry_type(cell).empty(); });
    for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
      if (cell != shape) layer.set_property(header[cell - cells.begin()], *cell);
    }
    if (shape == cells.end()) {
      layer.pass_over("missing");
      continue;
    }
    if (shape->starts_with("SRID="))
      crs = "EPSG:" + std::string(shape->substr(5, shape->find(';') - 5));
    add_wkt(text, rows.line(), *shape, layer);
  }
  std::move(layer).finish(parse_crs(crs));
}

}  // namespace

constexpr Format wkt_format{
    .name = "wkt", .recognises = is_wkt_table, .read = read_wkt_table, .options = "snap"};

}  // namespace nonsep::detail
