// "SECTION Graph", "Nodes n", "Edges m", m lines "E u v length", "END". Other sections are skipped.
#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

bool starts_graph_section(Lines& lines) {
  const auto& words = lines.words();
  return words.size() == 2 && lower_case(words[0]) == "section" && lower_case(words[1]) == "graph";
}

bool is_stp(const Text& text) {
  Lines lines(text.content());
  return lines.next_content("#") &&
         (lower_case(lines.words()[0]) == "33d32945" || starts_graph_section(lines));
}

void read_stp(const Text& text, Records& records) {
  Lines lines(text.content());
  while (lines.next_content("#") && !starts_graph_section(lines)) {
  }
  EdgeColumn& lengths = records.columns.insert_length("length");
  std::size_t header_line = lines.number();
  std::uint64_t promised = 0;
  while (lines.next_content("#")) {
    const auto& words = lines.words();
    const std::string key = lower_case(words[0]);
    if (key == "end") {
      text.require_count(header_line, promised, records.ends.size(), "edges");
      return;
    }
    if (key == "nodes" && words.size() == 2 && records.ends.empty()) {
      number_vertices(text, records, lines.number(), words[1]);
    } else if ((key == "edges" || key == "arcs") && words.size() == 2) {
      header_line = lines.number();
      promised = text.count(header_line, words[1], "edges");
      records.directed = key == "arcs";
    } else if ((key == "e" || key == "a") && words.size() == 4) {
      const Vertex u = records.numbered_vertex(lines.number(), words[1]);
      records.add(lines.number(), u, records.numbered_vertex(lines.number(), words[2]));
      records.set(lengths, lines.number(), words[3]);
    } else {
      text.expected(lines.number(), "'E u v length'", lines.line(), "correct or remove the line");
    }
  }
  text.fail(lines.number(), {}, "there is no 'SECTION Graph' with an 'END'",
            "the file may be truncated");
}

}  // namespace

constexpr Format stp_format{"stp", is_stp, read_stp};

}  // namespace nonsep::detail
