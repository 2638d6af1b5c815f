// The texts that state a scenario: a table of vertices, and a choice of edges.
#include <algorithm>

#include "io/tables/rows.hpp"
#include "io/text_readers.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/network_builder.hpp"
#include "scenario/columns.hpp"

namespace nonsep {
namespace detail {
namespace {

bool is_title(const std::vector<std::string_view>& fields) {
  return fields.empty() || std::all_of(fields.begin() + 1, fields.end(),
                                       [](std::string_view field) { return field.empty(); });
}

}  // namespace

VertexTable read_columns(const Text& text, const std::string& example) {
  char delimiter = detect_delimiter(text.content());
  // Text with numbers in it can make the rows look like an edge list, but not the header.
  const std::string_view first_line = text.content().substr(0, text.content().find('\n'));
  if (delimiter == blanks && !contains(first_line, " ")) delimiter = detect_delimiter(first_line);
  Rows rows(text.content(), delimiter);
  do {
    if (!rows.next())
      text.fail(0, {}, "the table is empty, or has only one column",
                "give it a header such as " + quote(example));
  } while (rows.is_comment() || rows.raw().starts_with("sep=") || is_title(rows.fields()));
  rows.require_sound(text);
  const std::vector<std::string_view>& fields = rows.fields();
  const std::size_t width = fields.size();
  if (width < 2 || std::any_of(fields.begin() + 1, fields.end(), parse_real))
    text.expected(rows.line(), "a header such as " + quote(example), rows.raw(), "add one");
  VertexTable table{.file = text.name(), .semicolons = delimiter == ';'};
  for (const std::string_view name : fields) table.columns.push_back({std::string(name), {}});

  while (rows.next()) {
    // A row that merely looks like a comment must not lose its demand.
    if (rows.is_comment() && (fields.size() != width || delimiter == blanks)) continue;
    rows.require_sound(text);
    const auto has_text = [](std::string_view field) { return !field.empty(); };
    if (fields.size() < width ||
        std::any_of(fields.begin() + std::ssize(table.columns), fields.end(), has_text)) {
      text.expected(rows.line(), std::to_string(width) + " fields", rows.raw(),
                    "give every row the same fields, and put double quotes around those that "
                    "contain the delimiter");
    }
    table.lines.push_back(rows.line());
    for (std::size_t column = 0; column < width; ++column)
      table.columns[column].second.emplace_back(fields[column]);
    if (table.lines.size() == 1 && std::ranges::count_if(fields, names_a_coordinate) > 1)
      text.fail(rows.line(), rows.raw(), quote(rows.raw()) + " is a second header",
                "keep only the one that names the columns");
  }
  if (table.lines.empty() &&
      std::ranges::count_if(column_names(table.columns), names_a_coordinate) > 1)
    text.fail(0, {}, "the table has no rows", "give it one for each point");
  return table;
}

VertexTable with_names(VertexTable table) {
  const bool has_places = !table.points.empty() || points_in(table.columns);
  const TextColumn* known =
      find_column(table.columns, {"name", "id", "node", "vertex", "node_id", "bus", "junction"});
  const TextColumn* const other =
      known == nullptr && has_places
          ? find_name_column(table.columns, {"customer", "customer_id", "label", "address"})
          : nullptr;
  if (other != nullptr) {
    table.name_column = other->first;
    table.names = other->second;
  }
  if (other != nullptr || (known == nullptr && !table.points.empty())) return table;
  // Among customers, the first column may hold anything.
  const auto names = table.columns.begin() + (known == nullptr ? 0 : known - table.columns.data());
  if (known == nullptr && has_places &&
      std::ranges::count(points_in(table.columns)->columns, &*names) > 0)
    return table;
  table.name_column = names->first;
  table.names = names->second;
  if (known != nullptr || (!has_places && lower_case(names->first) != "link"))
    table.columns.erase(names);
  return table;
}

}  // namespace detail

EdgeChoice parse_choice(std::string_view text) {
  if (text.find('=') < text.find_first_of(",\"")) return parse_edge_choice(text);
  return {{}, parse_edge_choice("name=" + std::string(text)).values};
}

EdgeChoice parse_edge_choice(std::string_view text) {
  const std::size_t mark = std::min(text.find('='), text.size());
  EdgeChoice choice{std::string(detail::trim(text.substr(0, mark))), {}};
  bool is_sound = !choice.attribute.empty();
  for (detail::Rows rows(text.substr(std::min(mark + 1, text.size())), ','); rows.next();) {
    is_sound = is_sound && !rows.fault();
    choice.values.insert(choice.values.end(), rows.fields().begin(), rows.fields().end());
  }
  if (is_sound && !choice.values.empty()) return choice;
  throw InputError(Message{quote(text) + " is no choice of edges",
                           "write ATTRIBUTE=VALUE,VALUE, with double quotes around a value that "
                           "has a comma",
                           std::string(text)});
}

}  // namespace nonsep
