// "n m [fmt [ncon]]", then a line for each vertex with its neighbours, so each edge appears twice.
// The digits of fmt say whether there are vertex sizes, vertex weights and edge weights.
#include <algorithm>

#include "io/formats/format.hpp"
#include "nonsep/errors.hpp"

namespace nonsep::detail {
namespace {

struct Header {
  std::uint64_t vertex_count;
  std::uint64_t edge_count;
  std::size_t vertex_values;  ///< that start each line
  std::size_t stride;         ///< values for each neighbour
};

std::optional<Header> read_header(Lines& lines) {
  if (!lines.next_content("%")) return std::nullopt;
  const auto& words = lines.words();
  if (words.size() < 2 || words.size() > 4 ||
      !std::all_of(words.begin(), words.end(), parse_count)) {
    return std::nullopt;
  }
  const auto value = [&](std::size_t i) {
    return i < words.size() ? parse_count(words[i]).value_or(0) : 0;
  };
  const std::uint64_t format = value(2);
  if (format > 111 || format % 10 > 1 || format / 10 % 10 > 1 || value(3) > max_graph_size) {
    return std::nullopt;
  }
  const std::uint64_t weights = format / 10 % 10 * std::max<std::uint64_t>(value(3), 1);
  return Header{value(0), value(1), (format / 100) + weights, 1 + (format % 10)};
}

/// An empty line is a vertex without edges, so only comments are skipped.
bool next_vertex_line(Lines& lines) {
  while (lines.next()) {
    if (!trim(lines.line()).starts_with('%')) return true;
  }
  return false;
}

void require_mirrored(const Records& records) {
  std::vector<std::pair<Vertex, Vertex>> forward;
  std::vector<std::pair<Vertex, Vertex>> backward;
  for (const auto [u, v] : records.ends) {
    if (u < v) forward.emplace_back(u, v);
    if (u > v) backward.emplace_back(v, u);
  }
  std::sort(forward.begin(), forward.end());
  std::sort(backward.begin(), backward.end());
  const auto [a, b] =
      std::mismatch(forward.begin(), forward.end(), backward.begin(), backward.end());
  if (a == forward.end() && b == backward.end()) return;
  const bool lone_forward = b == backward.end() || (a != forward.end() && *a < *b);
  const std::string from = records.network.names.id(lone_forward ? a->first : b->second);
  const std::string to = records.network.names.id(lone_forward ? a->second : b->first);
  records.file.fail(0, to,
                    "vertex " + from + " lists " + to + ", but vertex " + to + " does not list " +
                        from + " in turn",
                    "METIS needs both, and an empty line counts as a vertex");
}

void read_metis(const Text& text, Records& records) {
  Lines lines(text.content());
  const std::optional<Header> header = read_header(lines);
  const std::size_t header_line = lines.number();
  if (!header) {
    text.expected(header_line, "the METIS header 'n m [fmt [ncon]]'", lines.line(),
                  "correct it, or give another " + setting("format"));
  }
  number_vertices(text, records, header_line, lines.words()[0]);
  records.directed = true;
  EdgeColumn* const lengths =
      header->stride == 2 ? &records.columns.insert_length("weight") : nullptr;

  Vertex vertex = 0;
  std::size_t loops = 0;
  for (; vertex < header->vertex_count && next_vertex_line(lines); ++vertex) {
    const auto& words = lines.words();
    if (words.size() < header->vertex_values ||
        (words.size() - header->vertex_values) % header->stride != 0) {
      text.fail(lines.number(), lines.line(),
                "the values " + quote(lines.line()) + " do not fit the header's fmt",
                "one is missing or too many");
    }
    for (std::size_t i = header->vertex_values; i < words.size(); i += header->stride) {
      records.add(lines.number(), vertex, records.numbered_vertex(lines.number(), words[i]));
      if (lengths != nullptr) records.set(*lengths, lines.number(), words[i + 1]);
      loops += records.ends.back().v == vertex ? 1 : 0;
    }
  }
  if (lines.next_content("%")) {
    text.fail(lines.number(), lines.line(),
              "the header's " + std::to_string(vertex) + " vertices are followed by " +
                  quote(lines.line()),
              "note that an empty line counts as a vertex");
  }
  // Editors drop the empty lines of the last vertices, which loses nothing if all edges are there.
  const std::size_t edge_count = (records.ends.size() - loops) / 2;
  if (header->edge_count < edge_count || header->edge_count > edge_count + loops) {
    text.require_count(header_line, header->vertex_count, vertex, "vertices");
    text.require_count(header_line, header->edge_count, edge_count, "edges");
  }
  require_mirrored(records);
}

/// Nothing if the text does not read as METIS.
std::optional<std::size_t> count_loops(const Text& text) try {
  const ReadOptions options;
  Records trial(text.name(), options);
  read_metis(text, trial);
  return std::count_if(trial.ends.begin(), trial.ends.end(),
                       [](const Ends& ends) { return ends.u == ends.v; });
} catch (const InputError&) {
  return std::nullopt;
}

bool is_named_so(const Text& text) {
  return text.ending() == ".graph" || contains(lower_case(text.name()), ".metis");
}

/// Nothing but its consistency tells METIS from other lists of numbers.
bool is_metis(const Text& text) {
  Lines lines(text.content());
  const std::optional<Header> header = read_header(lines);
  if (!header || header->edge_count == 0) return false;
  // Rows of one width, up to that of a KONECT file, are a list of edges unless proven otherwise.
  constexpr std::size_t sample = 50;
  std::vector<std::size_t> widths;
  for (Lines ahead = lines; widths.size() < sample && ahead.next_content("%#");) {
    if (!std::all_of(ahead.words().begin(), ahead.words().end(), parse_real)) return false;
    widths.push_back(ahead.words().size());
  }
  if (widths.empty()) return false;
  const std::size_t usual = widths[widths.size() / 2];
  const auto unusual = widths.size() - std::count(widths.begin(), widths.end(), usual);
  if (is_named_so(text) && (unusual > 1 || usual > 4))
    return true;  // so that a fault gets its message
  if (unusual == 0 && widths.size() == sample) {
    // Spares a large list of edges the trial: it has far more lines than vertices.
    const auto line_count = std::count(lines.rest().begin(), lines.rest().end(), '\n');
    if (static_cast<std::uint64_t>(line_count) / 5 * 4 > header->vertex_count + sample &&
        lines.rest().find('%') == std::string_view::npos) {
      return false;
    }
  }
  return count_loops(text).has_value();
}

/// METIS itself forbids loops. They are read, but a text that needs them to fit, and has the shape
/// of a counted list or of a table, is far likelier to be that.
bool yields(const Text& text) {
  std::vector<std::size_t> widths;
  for (Lines lines(text.content()); lines.next_content("%");)
    widths.push_back(lines.words().size());
  const auto rows_of = [&](std::size_t width) {
    return std::count(widths.begin(), widths.end(), width);
  };
  const bool has_pair = widths.size() > 2 && widths.back() == 2;
  const bool is_counted = widths[0] == 2 && rows_of(3) == std::ssize(widths) - (has_pair ? 2 : 1);
  const bool is_table = rows_of(widths[0]) == std::ssize(widths);
  return ((is_counted && has_pair) || ((is_counted || is_table) && !is_named_so(text))) &&
         count_loops(text) > 0U;
}

}  // namespace

constexpr Format metis_format{.name = "metis",
                              .recognises = is_metis,
                              .read = read_metis,
                              .is_guess = true,
                              .yields = yields};

}  // namespace nonsep::detail
