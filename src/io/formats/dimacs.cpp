// A line "p KIND n m", then one record a line: "a u v length" for the kind sp, "e u v" for edge and
// col, and a bare "u v" for PACE's kinds. Comments start with "c".
#include <algorithm>
#include <array>

#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

constexpr std::string_view dimacs_comments = "c#%";

/// The KIND of the problem line, if the text starts with one.
std::string problem_kind(Lines& lines) {
  if (!lines.next_content(dimacs_comments)) return {};
  const auto& words = lines.words();
  return words.size() >= 4 && words[0] == "p" ? lower_case(words[1]) : std::string();
}

bool is_edge_kind(std::string_view kind) {
  return kind == "edge" || kind == "edges" || kind == "col";
}

bool is_dimacs(const Text& text) {
  Lines lines(text.content());
  const std::string kind = problem_kind(lines);
  return kind == "sp" || is_edge_kind(kind) || kind == "cnf" || kind == "max" || kind == "min";
}

bool is_pace(const Text& text) {
  constexpr std::array<std::string_view, 7> kinds{"tw", "td", "tdp", "tww", "cep", "ds", "vc"};
  Lines lines(text.content());
  return std::find(kinds.begin(), kinds.end(), problem_kind(lines)) != kinds.end();
}

void read_dimacs(const Text& text, Records& records) {
  Lines lines(text.content());
  const std::string kind = problem_kind(lines);
  const std::size_t header_line = lines.number();
  if (kind == "cnf")
    text.fail(header_line, lines.line(), "this is a formula", "`nonsep reduce` makes it a graph");
  if (kind.empty() || kind == "max" || kind == "min" || lines.words().size() != 4) {
    text.expected(header_line, "'p sp n m', 'p edge n m' or 'p tw n m'", lines.line(),
                  "correct it, or give another " + setting("format"));
  }
  number_vertices(text, records, header_line, lines.words()[2]);
  const std::uint64_t promised = text.count(header_line, lines.words()[3], "edges");
  records.directed = kind == "sp";
  records.directed_if_mirrored = is_edge_kind(kind);
  std::string tag = is_edge_kind(kind) ? "e" : "";
  if (records.directed) tag = "a";

  EdgeColumn* lengths = records.directed ? &records.columns.insert_length("length") : nullptr;
  const std::size_t first = tag.empty() ? 0 : 1;
  while (lines.next_content(dimacs_comments)) {
    const auto& words = lines.words();
    // The edge format has optional lines about vertices and geometry.
    if (tag == "e" && (words[0] == "n" || words[0] == "v" || words[0] == "d" || words[0] == "x")) {
      continue;
    }
    if (words.size() < first + 2 || words.size() > first + 3 || (first == 1 && words[0] != tag)) {
      text.expected(
          lines.number(),
          "'" + tag + (first == 1 ? " " : "") + (records.directed ? "u v length'" : "u v'"),
          lines.line(), "correct or remove the line");
    }
    const Vertex u = records.numbered_vertex(lines.number(), words[first]);
    records.add(lines.number(), u, records.numbered_vertex(lines.number(), words[first + 1]));
    if (words.size() == first + 2) continue;
    if (lengths == nullptr) lengths = &records.columns.insert_length("length");
    records.set(*lengths, lines.number(), words.back());
  }
  if (tag.empty()) text.require_count(header_line, promised, records.ends.size(), "edges");
  records.promise_edges(header_line, promised, records.directed ? "arcs" : "edges");
}

}  // namespace

constexpr Format dimacs_format{"dimacs", is_dimacs, read_dimacs};
constexpr Format pace_format{"pace", is_pace, read_dimacs};

}  // namespace nonsep::detail
