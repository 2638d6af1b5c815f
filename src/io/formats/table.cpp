// One edge a row: plain edge lists (SNAP, KONECT, NetworkX), CSV and TSV.
#include <algorithm>

#include "io/formats/format.hpp"
#include "io/tables/comments.hpp"
#include "io/tables/footer.hpp"
#include "io/tables/python_dict.hpp"

namespace nonsep::detail {
namespace {

class TableReader {
 public:
  TableReader(const Text& text, Records& records, char delimiter)
      : records_(records),
        text_(text),
        delimiter_(delimiter),
        layout_(find_table_layout(text, delimiter, records)),
        comments_(text, delimiter, layout_, records) {
    records.directed = true;
    records.columns.semicolons = delimiter == ';';
  }

  void read() {
    const char* const tail = find_tail(text_.content());
    for (Rows rows(text_.content(), delimiter_); rows.next();) {
      if (rows.is_comment()) {
        records_.settle_names();
        if (!comments_.read(rows)) continue;
        Rows row = Rows::of_comment(rows.raw(), delimiter_);
        if (row.next()) read_edge(row, rows.line());
      } else if (rows.line() >= layout_.first_data_line) {
        rows.require_sound(text_);
        if (rows.raw().data() >= tail) records_.settle_names();
        if (rows.raw().data() >= tail && is_footer(text_, rows, delimiter_, layout_, records_))
          continue;
        read_edge(rows, rows.line());
      }
    }
    records_.settle_names();
    comments_.finish();
    check_header();
    note_counts();
  }

 private:
  void prepare_columns(const std::vector<std::string_view>& fields) {
    const std::vector<std::string>& names = layout_.columns;
    columns_.assign(names.size(), nullptr);
    has_dicts_ =
        fields.size() == 3 && (delimiter_ == blanks ? fields[2].starts_with('{')
                                                    : !layout_.has_names && is_dict(fields[2]));
    std::vector<std::string_view> sorted(names.begin(), names.end());
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t i = 0; i < names.size() && !has_dicts_; ++i) {
      if (i == layout_.source || i == layout_.target) continue;
      if (lower_case(names[i]) == "type") type_column_ = i;
      const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), names[i]);
      const std::string name =
          last - first > 1 ? names[i] + " (column " + std::to_string(i + 1) + ")" : names[i];
      const bool is_length =
          i == layout_.length || (comments_.is_konect() && !layout_.has_names && i == 2);
      columns_[i] = is_length ? &records_.columns.insert_length(name, i + 1)
                              : &records_.columns.insert(name, i + 1);
    }
  }

  void read_edge(const Rows& row, std::size_t line) {
    const std::vector<std::string_view>& fields = row.fields();
    if (columns_.empty()) prepare_columns(fields);
    const std::size_t width = columns_.size();
    const auto has_text = [](std::string_view field) { return !field.empty(); };
    if (fields.size() < width ||
        std::any_of(fields.begin() + static_cast<std::ptrdiff_t>(width), fields.end(), has_text)) {
      text_.fail(line, row.raw(),
                 "expected " + std::to_string(width) + " fields but found " +
                     std::to_string(fields.size()) + " in " + quote(row.raw()),
                 "give every row the same fields, and put double quotes around those that contain "
                 "the delimiter");
    }
    if (fields[layout_.source].empty() || fields[layout_.target].empty()) {
      text_.fail(line, row.raw(), "an end point is missing in " + quote(row.raw()),
                 "fill it in, or remove the row");
    }
    if (comments_.is_bipartite()) {
      records_.add_named(line, 'L' + std::string(fields[layout_.source]),
                         'R' + std::string(fields[layout_.target]));
    } else {
      records_.add_named(line, fields[layout_.source], fields[layout_.target]);
    }
    if (has_dicts_) read_python_dict(text_, line, fields[2], records_);
    for (std::size_t i = 0; i < width; ++i) {
      if (columns_[i] != nullptr) records_.set(*columns_[i], line, fields[i]);
    }
    // Gephi says for each edge whether it is directed.
    if (type_column_ < width && lower_case(fields[type_column_]) == "undirected") {
      records_.set_directed(false);
    }
  }

  /// A row that was skipped must not name a vertex, for then it may have been an edge.
  void check_header() const {
    if (!layout_.has_names || records_.options.header) return;
    for (const std::size_t column : {layout_.source, layout_.target}) {
      const std::string& name = layout_.columns[column];
      if (records_.network.names.with_id(name) == none) continue;
      text_.fail(layout_.header_line, name,
                 "this looks like a header, but " + quote(name) + " is a vertex",
                 "remove a repeated header, or give " + setting("header", "yes") + " or " +
                     setting("header", "no"));
    }
  }

  /// A counted list that is cut short, numbered from 0 or otherwise odd ends up here.
  void note_counts() const {
    if (layout_.header_line != 0 || !records_.options.format.empty() || records_.options.header ||
        records_.ends.size() < 2)
      return;
    const std::vector<std::string>& first = layout_.first_row;
    const std::uint64_t vertex_count = parse_count(first[0]).value_or(0);
    const std::uint64_t edge_count = parse_count(first[1]).value_or(0);
    const std::size_t others = records_.ends.size() - 1;
    if (vertex_count < 2 || others > edge_count + 1 || (first.size() > 2 && others != edge_count))
      return;
    const StringTable& ids = records_.network.names.ids();
    for (const auto [u, v] : std::span(records_.ends).subspan(1)) {
      if (std::max(parse_count(ids[u]).value_or(none), parse_count(ids[v]).value_or(none)) >
          vertex_count)
        return;
    }
    records_.note("the first row was read as an edge, but may be the counts of " + first[0] +
                      " vertices and " + first[1] + " edges" +
                      (others < edge_count ? ", of a list that has lost its last lines" : ""),
                  "if it is an edge, say so with " + setting("header", "no"));
  }

  Records& records_;
  const Text& text_;
  char delimiter_;
  TableLayout layout_;
  TableComments comments_;
  std::vector<EdgeColumn*> columns_;  ///< null for the end points
  std::size_t type_column_ = std::string::npos;
  bool has_dicts_ = false;
};

template <char delimiter>
bool has_delimiter(const Text& text) {
  return detect_delimiter(text.content()) == delimiter;
}

template <char delimiter>
void read_table(const Text& text, Records& records) {
  TableReader(text, records, delimiter).read();
}

void read_csv(const Text& text, Records& records) {
  const char detected = detect_delimiter(text.content());
  TableReader(text, records,
              records.options.delimiter.value_or(detected == blanks ? ',' : detected))
      .read();
}

}  // namespace

constexpr Format edgelist_format{.name = "edgelist",
                                 .recognises = has_delimiter<blanks>,
                                 .read = read_table<blanks>,
                                 .is_table = true,
                                 .is_guess = true};
constexpr Format tsv_format{
    .name = "tsv", .recognises = has_delimiter<'\t'>, .read = read_table<'\t'>, .is_table = true};
constexpr Format csv_format{.name = "csv",
                            .recognises = [](const Text& /*text*/) { return true; },
                            .read = read_csv,
                            .is_table = true};

}  // namespace nonsep::detail
