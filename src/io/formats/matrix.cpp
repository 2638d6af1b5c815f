// An adjacency matrix as a table, with or without labels above it and beside it.
#include <algorithm>

#include "io/formats/format.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/shapes.hpp"
#include "nonsep/network_builder.hpp"
#include "records/quantity.hpp"

namespace nonsep::detail {
namespace {

bool is_no_edge(std::string_view cell) {
  const bool is_zero =
      looks_numeric(cell) &&
      cell.substr(0, cell.find_first_of("eE")).find_first_of("123456789") == std::string_view::npos;
  return cell.empty() || is_zero || is_placeholder(cell) ||
         is_among(lower_case(cell), {"inf", "infinity", "false"});
}

class MatrixReader {
 public:
  MatrixReader(const Text& text, Records& records)
      : text_(text),
        records_(records),
        delimiter_(records.options.delimiter.value_or(detect_delimiter(text.content()))) {}

  void read() {
    find_labels();
    records_.directed = true;
    records_.columns.semicolons = delimiter_ == ';';
    Vertex row = 0;
    bool skips = has_header_;
    each_row([&](const Rows& rows) {
      if (!std::exchange(skips, false)) read_row(rows, row++);
    });
    records_.note(
        "the file was read as an adjacency matrix, in which 0 and an empty cell are no edge" +
        std::string(has_header_ || has_row_labels_ ? "" : ", with the vertices numbered from 1"));
  }

 private:
  template <class Visit>
  void each_row(const Visit& visit) const {
    for (Rows rows(text_.content(), delimiter_, false); rows.next();) {
      if (rows.is_comment() || rows.raw().starts_with("sep=")) continue;
      rows.require_sound(text_);
      visit(rows);
    }
  }

  /// Labels make the table one higher or one wider than the matrix.
  void find_labels() {
    std::vector<std::string> top;
    std::vector<std::string> side;
    std::size_t width = 0;
    each_row([&](const Rows& rows) {
      if (side.empty()) top.assign(rows.fields().begin(), rows.fields().end());
      side.emplace_back(rows.fields()[0]);
      width = rows.fields().size();
    });
    if (side.empty())
      text_.fail(0, {}, "the matrix has no rows", "check that this is the right file");
    const bool lacks_corner = top.size() + 1 == width;  // as R writes it
    const bool has_both = side.size() == width && (lacks_corner || !looks_numeric(side[0]));
    has_header_ = has_both || side.size() == width + 1;
    has_row_labels_ = has_both || side.size() + 1 == width;
    if (side.size() != width && !has_header_ && !has_row_labels_) {
      text_.fail(0, {},
                 "a matrix is square, but this table has " + count_of(side.size(), "row") + " of " +
                     count_of(width, "cell"),
                 "complete it, or choose another " + setting("format"));
    }
    size_ = static_cast<Vertex>(width - (has_row_labels_ ? 1 : 0));
    const std::vector<std::string>& labels = has_header_ ? top : side;
    if (!has_header_ && !has_row_labels_) records_.network.names = VertexNames(size_, 1);
    if (has_header_ && top.size() < size_)
      text_.fail(1, {}, "the header has fewer labels than there are columns", "complete it");
    for (Vertex place = 0; (has_header_ || has_row_labels_) && place < size_; ++place)
      records_.declare_vertex(1, labels[labels.size() - size_ + place]);
    is_seen_.resize(size_);
  }

  void read_row(const Rows& rows, Vertex row) {
    const std::span<const std::string_view> cells =
        std::span(rows.fields()).subspan(has_row_labels_ ? 1 : 0);
    if (cells.size() != size_)
      text_.expected(rows.line(), count_of(size_, "cell"), rows.raw(), "give every row the same");
    if (has_row_labels_) row = records_.network.names.with_id(rows.fields()[0]);
    if (row == none || is_seen_[row])
      text_.fail(rows.line(), rows.fields()[0],
                 "the row " + quote(rows.fields()[0]) + " has no column of its own",
                 "label rows and columns alike");
    is_seen_[row] = true;
    for (Vertex column = 0; column < size_; ++column) {
      if (is_no_edge(cells[column])) continue;
      records_.add(rows.line(), row, column);
      records_.set(records_.columns.insert_length("weight"), rows.line(),
                   lower_case(cells[column]) == "true" ? "1" : cells[column]);
    }
  }

  const Text& text_;
  Records& records_;
  char delimiter_;
  bool has_header_ = false;
  bool has_row_labels_ = false;
  Vertex size_ = 0;
  std::vector<bool> is_seen_;
};

}  // namespace

constexpr Format matrix_format{"matrix", is_matrix, [](const Text& text, Records& records) {
                                 MatrixReader(text, records).read();
                               }};

}  // namespace nonsep::detail
