#include "io/tables/layout.hpp"

#include <algorithm>
#include <optional>

#include "io/tables/rows.hpp"
#include "network/unicode.hpp"
#include "nonsep/network_builder.hpp"
#include "records/attribute_names.hpp"
#include "records/quantity.hpp"

namespace nonsep::detail {
namespace {

struct Row {
  std::size_t line;
  std::vector<std::string> fields;

  [[nodiscard]] std::size_t filled() const {
    return fields.size() - std::count(fields.begin(), fields.end(), "");
  }
  [[nodiscard]] bool has_data() const {
    return std::any_of(fields.begin(), fields.end(), [](const std::string& field) {
      return looks_numeric(field) || field.starts_with('{');
    });
  }
};

std::vector<Row> first_rows(const Text& text, char delimiter) {
  constexpr std::size_t enough = 30;
  std::vector<Row> sample;
  for (Rows rows(text.content(), delimiter); sample.size() < enough && rows.next();) {
    if (rows.is_comment() || (rows.line() == 1 && rows.raw().starts_with("sep="))) continue;
    if (rows.fields().size() > most_attributes) {
      text.fail(rows.line(), {},
                "there are more than " + std::to_string(most_attributes) + " columns, the limit",
                "give each edge a line of its own");
    }
    rows.require_sound(text);
    sample.push_back({rows.line(), {rows.fields().begin(), rows.fields().end()}});
  }
  return sample;
}

std::optional<std::size_t> column_named(const std::vector<std::string>& names,
                                        const std::string& wanted) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (folded(names[i]) == folded(wanted)) return i;
  }
  return std::nullopt;
}

/// A header has no numbers, and either familiar names or words above a column of numbers.
bool is_header(std::span<const Row> rows, const ReadOptions& options) {
  const Row& row = rows.front();
  const std::span<const Row> below = rows.subspan(1);
  if (row.filled() < 2) return false;
  if (!parse_count(options.source_column) && !options.source_column.empty()) {
    return column_named(row.fields, options.source_column).has_value();
  }
  const auto recurs = [&](std::size_t column) {
    return std::any_of(below.begin(), below.end(), [&](const Row& other) {
      return other.fields != row.fields &&
             std::count(other.fields.begin(), other.fields.end(), row.fields[column]) > 0;
    });
  };
  if (const auto ends = find_end_columns(row.fields)) {
    const bool names_a_length = std::any_of(row.fields.begin(), row.fields.end(), length_likeness);
    // Vertices may be called "u" and "v", or "start" and "end".
    return names_a_length || (!row.has_data() && !recurs(ends->first) && !recurs(ends->second));
  }
  if (row.has_data() || below.empty() || below[0].fields.size() != row.fields.size()) return false;
  const auto heads_numbers = [&](std::size_t column) {
    const auto numbers = std::count_if(below.begin(), below.end(), [&](const Row& other) {
      return column < other.fields.size() && looks_like_quantity(other.fields[column]);
    });
    return !row.fields[column].empty() && 2 * numbers > std::ssize(below);
  };
  if (row.fields.size() == 2) {
    return heads_numbers(1) && (heads_numbers(0) || length_likeness(row.fields[1]) == 2);
  }
  for (std::size_t column = 0; column < row.fields.size(); ++column) {
    if (heads_numbers(column)) return !recurs(0) && !recurs(1);
  }
  return false;
}

/// The place of the header, if there is one. Rows above it must not look like edges.
std::optional<std::size_t> find_header(std::span<const Row> rows, const ReadOptions& options) {
  constexpr std::size_t longest_title = 8;
  if (options.header == false) return std::nullopt;
  // A row of familiar names wins over an earlier one that merely has words above numbers.
  for (const bool familiar : {true, false}) {
    for (std::size_t i = 0; i < std::min(rows.size(), longest_title + 1); ++i) {
      const auto is_title = [&](const Row& above) {
        return above.filled() != rows[i].filled() ||
               (familiar && !above.has_data() && rows.back().has_data());
      };
      if (familiar != find_end_columns(rows[i].fields).has_value()) continue;
      const std::span<const Row> above = rows.first(i);
      if (is_header(rows.subspan(i), options) && std::all_of(above.begin(), above.end(), is_title))
        return i;
    }
  }
  return options.header == true ? std::optional<std::size_t>(0) : std::nullopt;
}

/// Without a header below it, only a lone cell of several words is surely no damaged edge.
std::size_t count_title_rows(std::span<const Row> rows) {
  const auto is_title = [&](const Row& row) {
    const auto mentions_it = [&](const Row& other) {
      return &other != &row &&
             std::count(other.fields.begin(), other.fields.end(), row.fields[0]) > 0;
    };
    return row.filled() == 1 && row.fields[0].find(' ') != std::string::npos &&
           std::none_of(rows.begin(), rows.end(), mentions_it);
  };
  return std::find_if_not(rows.begin(), rows.end() - 1, is_title) - rows.begin();
}

std::size_t requested_column(const Text& text, const TableLayout& layout, const std::string& name) {
  if (const auto named = column_named(layout.columns, name)) return *named;
  const std::uint64_t number = parse_count(name).value_or(0);
  if (number >= 1 && number <= layout.columns.size()) return number - 1;
  text.fail(layout.header_line, name, "there is no column " + quote(name),
            "give a number from 1 to " + std::to_string(layout.columns.size()) + " or one of " +
                quote_all(layout.columns));
}

void choose_end_columns(const Text& text, Records& records, TableLayout& layout) {
  const ReadOptions& options = records.options;
  const std::vector<std::string>& names = layout.columns;
  const Phrase both_options = setting("source_column") + " and " + setting("target_column");
  if (!options.source_column.empty() || !options.target_column.empty()) {
    if (options.source_column.empty() || options.target_column.empty()) {
      text.fail(0, {}, "only one column of end points is named", "give both " + both_options);
    }
    layout.source = requested_column(text, layout, options.source_column);
    layout.target = requested_column(text, layout, options.target_column);
    if (layout.source != layout.target) return;
    text.fail(0, options.source_column, both_options + " are the same column", "change one");
  }
  if (!layout.has_names) return;
  if (const auto known = find_end_columns(names)) {
    std::tie(layout.source, layout.target) = *known;
    return;
  }
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = folded(names[i]);
    const bool is_length = length_likeness(name) > 0 || name == folded(options.weight);
    if (!is_length && name != "id" && !name.empty()) others.push_back(i);
  }
  if (others.size() != 2) {
    text.fail(layout.header_line, {},
              "cannot tell which of the columns " + quote_all(names) + " hold the end points",
              "name them with " + both_options + " or, if this line is an edge, correct it");
  }
  layout.source = others[0];
  layout.target = others[1];
  records.note("line " + std::to_string(layout.header_line) +
               " was read as a header, with the end points in " + quote(names[layout.source]) +
               " and " + quote(names[layout.target]));
}

/// What the names that a program has made up start with: "" for pandas' 0, 1, 2, and "V" for R's
/// V1, V2, V3. Nothing for other names.
std::optional<std::string> made_up_prefix(std::span<const std::string> names) {
  if (names.size() < 2) return std::nullopt;
  std::string prefix = names[0].substr(0, names[0].find_last_not_of("0123456789") + 1);
  const auto first = parse_count(names[0].substr(prefix.size()));
  if (!first || *first > (prefix.empty() ? 0 : 1) ||
      !is_among(lower_case(prefix),
                {"", "v", "x", "_c", "var", "col", "column", "column_", "column ", "field", "f"})) {
    return std::nullopt;
  }
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (names[i] != prefix + std::to_string(*first + i)) return std::nullopt;
  }
  return prefix;
}

/// Whether the first row is a header of made-up names, which say nothing about the columns.
bool has_made_up_header(const Text& text, std::span<const Row> rows, char delimiter,
                        Records& records) {
  const Row& row = rows.front();
  const bool has_index = row.fields[0].empty();
  const auto prefix = made_up_prefix(std::span(row.fields).subspan(has_index ? 1 : 0));
  if (!prefix || rows.size() < 2 || records.options.header == false) return false;
  if (has_index || records.options.header == true) return true;
  const std::span<const Row> below = rows.subspan(1);
  const auto all_below = [&](const auto& holds) {
    return std::all_of(below.begin(), below.end(), holds);
  };
  if (!prefix->empty()) {
    // Between two columns, V1 and V2 are as likely to be vertices.
    return row.fields.size() > 2 && all_below([&](const Row& other) {
             return std::find_first_of(other.fields.begin(), other.fields.end(), row.fields.begin(),
                                       row.fields.end()) == other.fields.end();
           });
  }
  if (all_below([](const Row& other) {
        return other.fields.size() > 1 && !looks_numeric(other.fields[0]) &&
               !looks_numeric(other.fields[1]);
      }))
    return true;
  const Message doubt{
      "the first row may be an edge, or the header that pandas writes for columns without names",
      "say which with " + setting("header", "no") + " or " + setting("header", "yes")};
  if (row.line != 1 || (delimiter == blanks && row.fields.size() == 2)) return false;
  if (delimiter != blanks && row.fields.size() > 2) text.fail(row.line, doubt);
  records.note(doubt.problem + ", and was read as an edge", doubt.remedy);
  return false;
}

/// The names in a comment right above the first row, if they are familiar and as many as its
/// fields.
std::optional<Row> find_commented_header(const Text& text, char delimiter, const Row& first) {
  Row header{0, {}};
  for (Rows rows(text.content(), delimiter); rows.next() && rows.line() < first.line;) {
    if (!rows.is_comment()) continue;
    Rows names = Rows::of_comment(rows.raw().substr(1), delimiter);
    if (!names.next() || names.fields().size() != first.fields.size()) continue;
    Row row{rows.line(), {names.fields().begin(), names.fields().end()}};
    if (find_end_columns(row.fields)) header = std::move(row);
  }
  // "# source target weight" only repeats what holds without a header.
  const bool matters = header.line != 0 &&
                       (header.fields.size() > 3 || find_end_columns(header.fields) !=
                                                        std::pair<std::size_t, std::size_t>(0, 1));
  return matters ? std::optional(header) : std::nullopt;
}

void number_columns(std::span<const Row> rows, std::size_t width, TableLayout& layout) {
  // A spreadsheet pads every row to the width of the widest.
  while (width > 2 && std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
           return row.fields.size() < width || row.fields[width - 1].empty();
         })) {
    --width;
  }
  for (std::size_t i = 1; i <= std::max<std::size_t>(width, 2); ++i) {
    layout.columns.push_back("column " + std::to_string(i));
  }
}

void name_columns(const Row& header, TableLayout& layout) {
  layout.header_line = header.line;
  layout.first_data_line = header.line + 1;
  layout.columns = header.fields;
  while (layout.columns.back().empty()) layout.columns.pop_back();
}

/// For a table with real names for its columns, or none.
void find_columns(const Text& text, std::span<const Row> rows, char delimiter, Records& records,
                  TableLayout& layout) {
  const std::optional<std::size_t> header = find_header(rows, records.options);
  const std::size_t title_rows = header ? *header : count_title_rows(rows);
  const Row& first = rows[title_rows];
  if (title_rows > 0)
    records.note("the text above line " + std::to_string(first.line) + " was skipped as a title");
  const std::optional<Row> commented =
      records.options.header == false || (header && find_end_columns(first.fields))
          ? std::nullopt
          : find_commented_header(text, delimiter, first);
  layout.has_names = header || commented;
  if (commented) {
    name_columns(*commented, layout);
    records.note("the comment in line " + std::to_string(commented->line) +
                 " was read as the header");
  } else if (header) {
    name_columns(first, layout);
  } else {
    layout.first_data_line = first.line;
    number_columns(rows, first.fields.size(), layout);
  }
}

}  // namespace

TableLayout find_table_layout(const Text& text, char delimiter, Records& records) {
  const std::vector<Row> rows = first_rows(text, delimiter);
  if (rows.empty()) text.fail(0, {}, "there is nothing but comments", "check what wrote the file");
  TableLayout layout;
  if (has_made_up_header(text, rows, delimiter, records)) {
    name_columns(rows[0], layout);
    layout.source = layout.columns[0].empty() ? 1 : 0;
    layout.target = layout.source + 1;
    records.note("line " + std::to_string(layout.header_line) +
                 " was skipped as a header that only numbers the columns");
  } else {
    find_columns(text, rows, delimiter, records, layout);
  }
  if (layout.columns.size() < 2) {
    text.fail(layout.header_line, layout.columns[0], "the header has only one column",
              "give its " + setting("delimiter"));
  }
  const bool is_plain_triple = !layout.has_names && layout.columns.size() == layout.target + 2;
  if (is_plain_triple) layout.length = layout.target + 1;
  choose_end_columns(text, records, layout);
  if (is_plain_triple && layout.columns.size() == 3)
    layout.length = 3 - layout.source - layout.target;
  const auto data = std::find_if(
      rows.begin(), rows.end(), [&](const Row& row) { return row.line >= layout.first_data_line; });
  if (data != rows.end()) layout.first_row = data->fields;
  return layout;
}

}  // namespace nonsep::detail
