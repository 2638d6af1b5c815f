#include "io/tables/comments.hpp"

#include <algorithm>

#include "nonsep/network_builder.hpp"
#include "records/quantity.hpp"

namespace nonsep::detail {

bool TableComments::read(const Rows& comment) {
  if (comment.line() == layout_.header_line) return false;
  Rows row = Rows::of_comment(comment.raw(), delimiter_);
  // Between blanks, a mark on its own is no part of a name.
  if (records_.options.read_comments && comment.line() > layout_.header_line && row.next() &&
      has_shape_of_record(row) && (delimiter_ != blanks || row.fields()[0].size() > 1)) {
    return true;
  }
  skipped_.push_back({comment.line(), comment.raw()});
  if (records_.ends.empty()) read_header(comment);
  return false;
}

bool TableComments::has_shape_of_record(const Rows& row) const {
  const std::vector<std::string_view>& fields = row.fields();
  const std::size_t width = layout_.columns.size();
  if (row.fault() || fields.size() < width ||
      fields.size() > std::max(width, layout_.first_row.size()))
    return false;
  for (std::size_t i = 0; i < std::min(width, layout_.first_row.size()); ++i) {
    const bool is_end = i == layout_.source || i == layout_.target;
    const bool wants_number = !is_end && i > 0 && looks_like_quantity(layout_.first_row[i]);
    if (fields[i].empty() ? is_end : wants_number && !looks_like_quantity(fields[i])) return false;
  }
  return !find_end_columns({fields.begin(), fields.end()});
}

void TableComments::read_header(const Rows& comment) {
  const std::string lower = lower_case(comment.raw().substr(1));
  Lines lines(lower);
  if (!lines.next_content("")) return;
  const std::vector<std::string_view>& words = lines.words();
  if (comment.raw()[0] == '%') {
    read_konect_header(comment.line(), words);
  } else if (words.size() > 1 && words[0] == "undirected" && words[1].starts_with("graph")) {
    records_.directed = false;
  } else if (words.size() == 4 && words[0] == "nodes:" && words[2] == "edges:") {
    if (const auto count = parse_count(words[3])) records_.promise_edges(comment.line(), *count);
  }
}

void TableComments::read_konect_header(std::size_t line,
                                       const std::vector<std::string_view>& words) {
  if (is_among(words[0], {"sym", "asym", "bip"})) {
    is_konect_ = true;
    is_bipartite_ = words[0] == "bip";
    records_.directed = words[0] == "asym";
    if (is_bipartite_) {
      records_.note(
          "the file is bipartite and numbers each side from 1, so its vertices are called L1, L2, "
          "... and R1, R2, ...");
    }
  } else if (is_konect_ && words.size() == 3 &&
             std::all_of(words.begin(), words.end(), parse_count)) {
    records_.promise_edges(line, text_.count(line, words[0], "edges"));
  }
}

void TableComments::finish() const {
  const auto is_vertex = [&](std::string_view name) {
    return records_.network.names.with_id(name) != none;
  };
  const Phrase read_them = setting("read_comments", "true");
  std::vector<Skipped> records;
  for (const Skipped& comment : skipped_) {
    Rows row = Rows::of_comment(comment.raw, delimiter_);
    if (!row.next()) continue;
    const std::vector<std::string_view>& fields = row.fields();
    const bool has_shape = comment.line > layout_.header_line && has_shape_of_record(row);
    const bool is_lone_mark = delimiter_ == blanks && fields[0].size() == 1;
    // "#3 B 5" is a comment, unless #3 turns out to be a vertex.
    if (is_vertex(fields[0]) &&
        (is_lone_mark ? has_shape : comment.raw.size() > 1 && !is_blank(comment.raw[1]))) {
      text_.fail(
          comment.line, fields[0],
          "this looks like a comment, but " + quote(fields[0]) + " is a vertex",
          is_lone_mark
              ? "put the name in double quotes"
              : "put the name in double quotes, or a space after the mark, or give " + read_them);
    }
    if (!has_shape || is_lone_mark) continue;
    if (fields.size() > 2 || is_vertex(fields[layout_.source]) || is_vertex(fields[layout_.target]))
      records.push_back(comment);
  }
  if (records.empty()) return;
  records_.note(count_of(records.size(), "line") + " with the shape of a record " +
                    (records.size() == 1 ? "was skipped as a comment: "
                                         : "were skipped as comments, first ") +
                    quote(records[0].raw) + " in line " + std::to_string(records[0].line),
                "to read such lines as records, give " + read_them);
}

}  // namespace nonsep::detail
