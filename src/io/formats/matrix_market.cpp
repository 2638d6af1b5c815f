// A square matrix as an adjacency matrix: a banner, the size, and then its entries.
#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

struct Banner {
  bool dense;
  bool pattern;
  bool symmetric;
};

Banner read_banner(const Text& text, Lines& lines) {
  lines.next_content("");
  std::vector<std::string> words;
  for (const std::string_view word : lines.words()) words.push_back(lower_case(word));
  const bool understood = words.size() == 5 && words[1] == "matrix" &&
                          (words[2] == "coordinate" || words[2] == "array") &&
                          (is_among(words[3], {"real", "double", "integer", "unsigned-integer"}) ||
                           (words[3] == "pattern" && words[2] == "coordinate")) &&
                          (words[4] == "general" || words[4] == "symmetric");
  if (!understood) {
    text.fail(lines.number(), lines.line(),
              "the banner " + quote(lines.line()) + " does not describe lengths",
              "save a real, integer or pattern "
              "matrix that is general or symmetric");
  }
  return {words[2] == "array", words[3] == "pattern", words[4] == "symmetric"};
}

/// Returns the number of entries.
std::uint64_t read_coordinates(const Text& text, Lines& lines, Records& records,
                               EdgeColumn* lengths) {
  while (lines.next_content("%")) {
    const auto& words = lines.words();
    if (words.size() != (lengths == nullptr ? 2 : 3)) {
      text.expected(lines.number(), lengths == nullptr ? "'row column'" : "'row column value'",
                    lines.line(), "correct it or the banner");
    }
    const Vertex row = records.numbered_vertex(lines.number(), words[0]);
    records.add(lines.number(), row, records.numbered_vertex(lines.number(), words[1]));
    if (lengths != nullptr) records.set(*lengths, lines.number(), words[2]);
  }
  return records.ends.size();
}

/// Column by column; of a symmetric matrix, the lower triangle. Returns the number of entries.
std::uint64_t read_array(Lines& lines, Records& records, EdgeColumn& lengths, bool symmetric) {
  const Vertex size = records.network.names.size();
  records.note("the matrix is dense, so 0 was read as no edge");
  std::uint64_t count = 0;
  Vertex row = 0;
  Vertex column = 0;
  while (lines.next_content("%")) {
    for (const std::string_view word : lines.words()) {
      ++count;
      if (column >= size) continue;
      if (parse_real(word) != 0.0) {
        records.add(lines.number(), row, column);
        records.set(lengths, lines.number(), word);
      }
      if (++row < size) continue;
      ++column;
      row = symmetric ? column : 0;
    }
  }
  return count;
}

bool is_matrix_market(const Text& text) {
  const std::string start = lower_case(trim(text.content()).substr(0, 14));
  return start == "%%matrixmarket" || start.starts_with("%matrixmarket");
}

void read_matrix_market(const Text& text, Records& records) {
  Lines lines(text.content());
  const Banner banner = read_banner(text, lines);
  const bool has_size = lines.next_content("%");
  const std::size_t header_line = lines.number();
  const std::vector<std::string_view> words = lines.words();
  if (!has_size || words.size() != (banner.dense ? 2 : 3) || words[0] != words[1]) {
    text.expected(header_line, "the size of a square matrix", lines.line(),
                  "a graph needs one row and one column for each vertex");
  }
  number_vertices(text, records, header_line, words[0]);
  records.directed = !banner.symmetric;
  records.directed_if_mirrored = banner.symmetric;

  if (banner.dense) {
    const std::uint64_t size = records.network.names.size();
    const auto found =
        read_array(lines, records, records.columns.insert_length("value"), banner.symmetric);
    text.require_count(header_line, banner.symmetric ? size * (size + 1) / 2 : size * size, found,
                       "entries");
  } else {
    const std::uint64_t promised = text.count(header_line, words[2], "entries");
    EdgeColumn* const lengths = banner.pattern ? nullptr : &records.columns.insert_length("value");
    text.require_count(header_line, promised, read_coordinates(text, lines, records, lengths),
                       "entries");
  }
}

}  // namespace

constexpr Format mtx_format{"mtx", is_matrix_market, read_matrix_market};

}  // namespace nonsep::detail
