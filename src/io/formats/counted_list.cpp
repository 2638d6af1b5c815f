// "n m", then m lines "u v w" with vertices from 1, then perhaps "s t".
#include <algorithm>
#include <span>

#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

constexpr std::string_view list_comments = "#%";

/// The words of the line, up to a comment.
std::span<const std::string_view> values_of(Lines& lines) {
  const auto& words = lines.words();
  return {words.begin(),
          std::find_if(words.begin(), words.end(), [](auto word) { return word[0] == '#'; })};
}

/// Reads up to 18 digits and the character after them. Returns -1 unless that is `after`.
std::int64_t take_number(const char*& at, char after) {
  constexpr std::ptrdiff_t most_digits = 18;
  const char* const start = at;
  std::uint64_t value = 0;
  for (; is_digit(*at); ++at) value = (10 * value) + static_cast<unsigned>(*at - '0');
  if (at == start || at - start > most_digits || *at != after) return -1;
  ++at;
  return static_cast<std::int64_t>(value);
}

/// Reads lines for as long as they are three plain numbers with one space between them.
void read_plain_lines(Lines& lines, std::uint64_t edge_count, Records& records,
                      LengthParser& lengths) {
  // Every scan ends at a line break, so none needs to watch for the end of the text.
  const std::string_view whole_lines = lines.rest().substr(0, lines.rest().rfind('\n') + 1);
  const std::int64_t vertex_count = records.network.names.size();
  const std::size_t before = records.ends.size();
  const char* line = whole_lines.data();
  while (line != whole_lines.data() + whole_lines.size() && records.ends.size() < edge_count) {
    const char* at = line;
    const std::int64_t u = take_number(at, ' ');
    const std::int64_t v = u < 1 || u > vertex_count ? -1 : take_number(at, ' ');
    const std::int64_t length = v < 1 || v > vertex_count ? -1 : take_number(at, '\n');
    if (length < 0 || !lengths.try_append(length)) break;
    records.ends.push_back({static_cast<Vertex>(u - 1), static_cast<Vertex>(v - 1)});
    line = at;
  }
  lines.skip(line - whole_lines.data(), records.ends.size() - before);
}

/// Whether a text of two numbers a line could be a counted list without lengths.
bool fits_without_lengths(Lines lines, std::uint64_t vertex_count, std::uint64_t edge_count) {
  std::uint64_t found = 0;
  do {
    const auto values = values_of(lines);
    const auto is_vertex = [&](std::string_view word) {
      return parse_count(word) >= 1U && parse_count(word) <= vertex_count;
    };
    if (values.size() != 2 || !is_vertex(values[0]) || !is_vertex(values[1])) return false;
  } while (++found <= edge_count + 1 && lines.next_content(list_comments));
  return found == edge_count || found == edge_count + 1;
}

/// Also true of a counted list with faults, which then get a precise message.
bool is_counted_list(const Text& text) {
  Lines lines(text.content());
  if (!lines.next_content(list_comments)) return false;
  const std::size_t header_line = lines.number();
  const std::string_view header = lines.line();
  const auto counts = values_of(lines);
  if (counts.size() != 2) return false;
  const auto vertex_count = parse_count(counts[0]);
  const auto edge_count = parse_count(counts[1]);
  if (!vertex_count || !edge_count) return false;
  // One such line alone is more likely a truncated list than a graph of a single edge.
  if (!lines.next_content(list_comments)) return true;
  if (values_of(lines).size() != 2) return true;
  if (!fits_without_lengths(lines, *vertex_count, *edge_count)) return false;
  if (*edge_count == 0) return true;
  text.fail(
      header_line, header,
      quote(header) + " may be an edge, or the counts of a list without lengths",
      "say which with " + setting("format", "edgelist") + " or " + setting("format", "counted"));
}

void read_counted_list(const Text& text, Records& records) {
  Lines lines(text.content());
  if (!lines.next_content(list_comments) || values_of(lines).size() != 2) {
    text.expected(lines.number(), "the counts 'n m'", lines.line(),
                  "add them, or name another format with " + setting("format"));
  }
  const std::size_t header_line = lines.number();
  number_vertices(text, records, header_line, values_of(lines)[0]);
  const std::uint64_t edge_count = text.count(header_line, values_of(lines)[1], "edges");
  const auto vertex = [&](std::string_view word) {
    return records.numbered_vertex(lines.number(), word);
  };

  Lines ahead = lines;
  const bool has_lengths = !ahead.next_content(list_comments) || values_of(ahead).size() != 2;
  EdgeColumn* const lengths = has_lengths ? &records.columns.insert_length("column 3", 3) : nullptr;
  const std::size_t expected = std::min<std::uint64_t>(edge_count, text.content().size() / 4);
  records.ends.reserve(expected);
  if (has_lengths) lengths->lengths->reserve(expected);
  while (true) {
    if (has_lengths && lengths->text == nullptr) {
      read_plain_lines(lines, std::min(edge_count, max_graph_size), records, *lengths->lengths);
    }
    if (records.ends.size() == edge_count || !lines.next_content(list_comments)) break;
    const auto values = values_of(lines);
    if (values.size() != (has_lengths ? 3 : 2)) {
      text.expected(lines.number(),
                    "edge " + std::to_string(records.ends.size() + 1) + " of " +
                        std::to_string(edge_count) + " as " +
                        (has_lengths ? "'u v length'" : "'u v'"),
                    lines.line(), "correct it or the header's count");
    }
    const Vertex u = vertex(values[0]);
    records.add(lines.number(), u, vertex(values[1]));
    if (has_lengths) records.set(*lengths, lines.number(), values[2]);
  }
  text.require_count(header_line, edge_count, records.ends.size(), "edges");

  while (lines.next_content(list_comments)) {
    const auto values = values_of(lines);
    if (values.size() != 2 || records.network.origin.pair) {
      text.fail(lines.number(), lines.line(),
                "only a pair 's t' may follow the header's " + std::to_string(edge_count) +
                    " edges, not " + quote(lines.line()),
                "correct it or the header's count");
    }
    const Vertex source = vertex(values[0]);
    records.network.origin.pair = {source, vertex(values[1])};
  }
}

}  // namespace

constexpr Format counted_format{
    .name = "counted", .recognises = is_counted_list, .read = read_counted_list, .is_guess = true};

}  // namespace nonsep::detail
